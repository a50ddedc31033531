package pins.core.table;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The way one table writes its numbers: with a decimal point, or a decimal comma. */
enum Numerals {
  POINT('.', ','),
  COMMA(',', '.');

  private static final int LONGEST = 400;

  private final char decimal;
  private final char grouping;
  private final Pattern shape;

  Numerals(char decimal, char grouping) {
    this.decimal = decimal;
    this.grouping = grouping;
    String whole = "(?:[1-9]\\d{0,2}(?:[ '\u2019" + grouping + "]\\d{3})+|\\d+)";
    String mark = "[" + decimal + "]";
    this.shape =
        Pattern.compile(
            "[-+\u2212]?(?:"
                + whole
                + "(?:"
                + mark
                + "\\d*)?|"
                + mark
                + "\\d+)"
                + "(?:[eEdD][-+\u2212]?\\d+)?");
  }

  static boolean isNumber(String cell) {
    return POINT.reads(cell) || COMMA.reads(cell);
  }

  /**
   * Decides from the cells that only one convention can read. If there is none, 1.234 and 1,234 may
   * each mean two numbers, and are taken only where the separator makes the convention plain.
   */
  static Numerals of(Sheet sheet, List<Sheet.Row> rows, @Nullable String declared) {
    if (declared != null) {
      return ".".equals(declared) ? POINT : COMMA;
    }
    for (Sheet.Row row : rows) {
      for (String cell : row.cells()) {
        if (POINT.reads(cell) != COMMA.reads(cell)) {
          return POINT.reads(cell) ? POINT : COMMA;
        }
      }
    }
    Numerals usual = sheet.separator() == ';' ? COMMA : POINT;
    for (Sheet.Row row : rows) {
      for (int i = 0; i < row.cells().size(); i++) {
        if (usual.reads(row.cell(i)) && row.cell(i).indexOf(usual.grouping) >= 0) {
          throw sheet
              .fault(row, i, "'" + row.cell(i) + "' may have a decimal mark or a thousands mark")
              .withHint("set 'decimal' to \".\" or \",\" beside 'file'");
        }
      }
    }
    return usual;
  }

  double read(Sheet sheet, Sheet.Row row, int index) {
    String cell = row.cell(index);
    if (!reads(cell)) {
      String found = cell.isEmpty() ? "an empty cell" : "'" + cell + "'";
      String mixed = "this table's decimal mark is '" + decimal + "'";
      throw sheet
          .fault(row, index, "expected a number, found " + found)
          .withHint(isNumber(cell) ? mixed : null);
    }
    StringBuilder plain = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == decimal) {
        plain.append('.');
      } else if (c == '\u2212') {
        plain.append('-');
      } else if (Character.isLetter(c)) {
        plain.append('e');
      } else if (c == '-' || c == '+' || Character.isDigit(c)) {
        plain.append(c);
      }
    }
    double number = Double.parseDouble(plain.toString());
    if (Double.isInfinite(number)) {
      throw sheet.fault(row, index, "'" + cell + "' is too large a number");
    }
    return number;
  }

  private boolean reads(String cell) {
    return cell.length() <= LONGEST && shape.matcher(cell).matches();
  }
}
