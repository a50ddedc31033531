package pins.core.error;

import java.util.List;
import org.jspecify.annotations.Nullable;
import pins.core.terminal.Terminals;

/** Lays out a diagnostic: the message, the place, the quoted line, a caret and the hint. */
public record Renderer(boolean colour) {
  private static final String RED = "1;31";
  private static final String YELLOW = "1;33";
  private static final String BLUE = "1;34";
  private static final int WIDEST_QUOTE = 120;

  /** Returns a renderer that colours only on a terminal, and never under {@code NO_COLOR}. */
  public static Renderer forStandardError() {
    boolean wanted = System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    return new Renderer(wanted && Terminals.standardErrorIsOne());
  }

  /** Returns the lines of an error, with no line end after the last. */
  public String error(Diagnostic diagnostic) {
    return render("error", RED, diagnostic);
  }

  /** Returns the lines of a warning, with no line end after the last. */
  public String warning(Diagnostic diagnostic) {
    return render("warning", YELLOW, diagnostic);
  }

  private String render(String severity, String tone, Diagnostic diagnostic) {
    List<String> lines = diagnostic.message().lines().map(Renderer::printable).toList();
    StringBuilder out = new StringBuilder(paint(tone, severity + ":"));
    out.append(' ').append(lines.isEmpty() ? "" : lines.getFirst());
    Place place = diagnostic.place();
    String hint = diagnostic.hint();
    if (place != null) {
      String gutter = " ".repeat(Math.max(2, Integer.toString(place.line()).length()));
      out.append('\n').append(gutter).append(paint(BLUE, "-->")).append(' ');
      out.append(printable(place.toString()));
      if (!place.sourceLine().isBlank()) {
        quote(out, place, gutter, tone, hint);
        hint = place.column() > 0 ? null : hint;
      }
    }
    lines.stream().skip(1).forEach(line -> out.append('\n').append(line));
    if (hint != null) {
      out.append('\n').append(paint(BLUE, "hint:")).append(' ').append(hint);
    }
    return out.toString();
  }

  private void quote(
      StringBuilder out, Place place, String gutter, String tone, @Nullable String hint) {
    String line = place.sourceLine().stripTrailing();
    int spot = Math.clamp(place.column() - 1L, 0, line.length());
    int from = line.length() <= WIDEST_QUOTE ? 0 : Math.max(0, spot - WIDEST_QUOTE / 2);
    int to = Math.min(line.length(), from + WIDEST_QUOTE);
    String before = (from > 0 ? "..." : "") + shown(line.substring(from, spot));
    String number = Integer.toString(place.line());
    out.append('\n').append(paint(BLUE, gutter.substring(number.length()) + number + " |"));
    out.append(' ').append(before).append(shown(line.substring(spot, to)));
    out.append(to < line.length() ? "..." : "");
    if (place.column() > 0) {
      String carets = "^".repeat(Math.clamp(place.length(), 1, Math.max(1, to - spot)));
      out.append('\n').append(paint(BLUE, gutter + " |")).append(' ');
      out.append(" ".repeat(before.codePointCount(0, before.length())));
      out.append(paint(tone, hint == null ? carets : carets + " " + hint));
    }
  }

  private static String shown(String source) {
    return printable(source.replace("\t", "    "));
  }

  // A control character quoted from a file must not act on the terminal.
  private static String printable(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      out.append(c != '\t' && Character.isISOControl(c) ? '?' : c);
    }
    return out.toString();
  }

  private String paint(String tone, String text) {
    return colour ? "\u001b[" + tone + "m" + text + "\u001b[0m" : text;
  }
}
