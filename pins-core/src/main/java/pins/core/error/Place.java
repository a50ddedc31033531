package pins.core.error;

import java.io.Serializable;

/**
 * A spot in a user's file.
 *
 * @param line counts from 1; 0 means the file as a whole
 * @param column counts from 1; 0 means the line as a whole
 * @param length the number of characters to underline
 * @param sourceLine the text of the line, or empty when it is not at hand
 */
public record Place(String file, int line, int column, int length, String sourceLine)
    implements Serializable {
  /** Returns the place of a whole file. */
  public static Place of(String file) {
    return new Place(file, 0, 0, 0, "");
  }

  /** Returns a place that quotes its line from {@code text}, the content of the file. */
  public static Place in(String file, String text, int line, int column, int length) {
    String source = line < 1 ? "" : text.lines().skip(line - 1L).findFirst().orElse("");
    return new Place(file, line, column, length, source);
  }

  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "");
  }
}
