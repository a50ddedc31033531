package pins.core.solution;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import pins.core.error.PinsException;
import pins.core.error.Place;

/** Reads the rows of a result file. There may be millions, so no line or cell becomes a string. */
final class RowReader {
  private static final int FIRST_BUFFER = 1 << 16;
  private static final int LONGEST_ROW = 1 << 26;

  private final Path file;
  private final double[][] columns;
  private char[] text = new char[FIRST_BUFFER];
  private int lineNumber;
  private int rows;

  /** Starts after the header, which has {@code width} names and stands on {@code headerLine}. */
  RowReader(Path file, int width, int headerLine) {
    this.file = file;
    this.columns = new double[width][1];
    this.lineNumber = headerLine;
  }

  /** Returns the columns, which must have {@code expectedRows} values or more. */
  List<double[]> read(Reader in, int expectedRows) throws IOException {
    int kept = 0;
    for (int count = in.read(text); count >= 0; count = in.read(text, kept, text.length - kept)) {
      kept = readLines(kept + count);
    }
    if (!new String(text, 0, kept).isBlank()) {
      // A number that has lost its last digits or its exponent is still a number.
      lineNumber++;
      readRow(0, kept);
      throw fault("the file ends in the middle of a line, so it may be cut short", 0, kept)
          .withHint("if this line is whole, end it with a line break");
    }
    if (rows < Math.max(1, expectedRows)) {
      String missing = expectedRows > 0 ? rows + " of its " + expectedRows + " rows" : "no rows";
      throw fault("the file is cut short: it has " + missing, 0, 0)
          .withHint(rows > 0 ? "if that is meant, delete its line 'num_nodes'" : null);
    }
    List<double[]> result = new ArrayList<>();
    for (int i = 0; i < columns.length; i++) {
      columns[i] = Arrays.copyOf(columns[i], rows);
      result.add(columns[i]);
    }
    return result;
  }

  /** Parses a number as C or Ruby prints it. */
  static double parse(char[] text, int start, int end) {
    if (end > start && !Character.isLetter(text[end - 1])) {
      return NumberInput.parseDouble(text, start, end - start, true);
    }
    String word = new String(text, start, end - start);
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> throw new NumberFormatException(word);
    };
  }

  /** Reads the whole lines of the buffer, moves the rest to its front and returns that length. */
  private int readLines(int filled) {
    int start = 0;
    for (int end = 0; end < filled; end++) {
      if (text[end] == '\n') {
        lineNumber++;
        readRow(start, end);
        start = end + 1;
      }
    }
    if (filled - start == LONGEST_ROW) {
      lineNumber++;
      throw fault("this line is longer than the limit of " + LONGEST_ROW + " characters", 0, 0);
    }
    if (filled - start == text.length) {
      text = Arrays.copyOf(text, 2 * text.length);
    }
    System.arraycopy(text, start, text, 0, filled - start);
    return filled - start;
  }

  private void readRow(int start, int end) {
    int cells = 0;
    for (int at = start; at < end; at++) {
      int from = at;
      while (at < end && text[at] > ' ') {
        at++;
      }
      if (at == from) {
        continue;
      }
      if (cells == 0 && text[from] == '#') {
        return;
      }
      try {
        store(cells++, parse(text, from, at));
      } catch (NumberFormatException e) {
        String cell = new String(text, from, Math.min(at - from, 60));
        throw fault("expected a number, found '" + cell + "'", start, end);
      }
    }
    if (cells != 0 && cells != columns.length) {
      throw fault("expected " + columns.length + " values in this row, found " + cells, start, end);
    }
    rows += Integer.signum(cells);
  }

  private void store(int column, double value) {
    if (column < columns.length) {
      if (rows == columns[column].length) {
        columns[column] = Arrays.copyOf(columns[column], 2 * rows);
      }
      columns[column][rows] = value;
    }
  }

  private PinsException fault(String message, int start, int end) {
    String line = new String(text, start, end - start);
    return new PinsException(message).at(new Place(file.toString(), lineNumber, 0, 0, line));
  }
}
