package pins.core.solution;

/** Keeps a user's name one cell of plain text in a result file. */
final class Labels {
  private static final String FORMULA_STARTS = "=+-@'";

  private Labels() {}

  /** Replaces tabs, line ends and other control characters with spaces. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }

  /** A spreadsheet takes a cell with a leading apostrophe as text, never as a formula. */
  static String encode(String label) {
    String text = oneLine(label).strip();
    if (startsLikeFormula(text)) {
      text = "'" + text;
    }
    return text.contains("\"") || text.contains("#")
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }

  static String decode(String cell) {
    String text = cell.strip();
    if (text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
      text = text.substring(1, text.length() - 1).replace("\"\"", "\"");
    }
    return text.startsWith("'") && startsLikeFormula(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean startsLikeFormula(String text) {
    return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
  }
}
