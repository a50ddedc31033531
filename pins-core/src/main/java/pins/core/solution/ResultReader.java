package pins.core.solution;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import pins.core.error.PinsException;
import pins.core.error.Place;
import pins.core.file.TextFiles;

/** Reads a result file of pins or of the original PINS. */
public final class ResultReader {
  private static final Pattern ENTRY = Pattern.compile("([^:=]+)[:=](.*)");

  private final Path file;
  private final BufferedReader in;
  private final Map<String, String> settings = new HashMap<>();
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private String line = "";
  private int lineNumber;

  private ResultReader(Path file, BufferedReader in) {
    this.file = file;
    this.in = in;
  }

  /** Reads a file. A number that its comments lack is NaN, or 0 for a count. */
  public static Solution read(Path file) {
    try (BufferedReader in = TextFiles.open(file)) {
      return new ResultReader(file, in).solution();
    } catch (IOException e) {
      throw PinsException.io("read", file, e);
    }
  }

  private Solution solution() throws IOException {
    readComments();
    if (setting("format_version") > ResultWriter.FORMAT_VERSION) {
      throw new PinsException(file + " has a newer format than this version of pins reads");
    }
    boolean converged = "YES".equals(settings.get("converged"));
    return new Solution(
        settings.getOrDefault("Model name", ""),
        converged,
        converged ? "converged" : "not converged",
        new Solution.Target(
            setting("Lagrange target"),
            setting("Mayer target"),
            setting("Penalties"),
            setting("Control Penalties")),
        new Solution.Effort(
            (int) setting("num_equations"),
            (int) setting("iterations"),
            setting("cpu_time"),
            (int) setting("max_iter"),
            (int) setting("max_step_iter"),
            (int) setting("max_accumulated_iter"),
            setting("tolerance")),
        parameters,
        readTable(),
        null);
  }

  private void readComments() throws IOException {
    boolean inParameters = false;
    while (nextLine()) {
      // The original once wrote its parameters with no comment sign.
      String text = Labels.decode(line).replaceFirst("^#", "").strip();
      if ("SOLUTION".equals(text)) {
        return;
      }
      Matcher entry = ENTRY.matcher(text);
      int colon = text.lastIndexOf(':');
      if (inParameters && colon > 0) {
        parameters.put(text.substring(0, colon), number(text.substring(colon + 1)));
      } else if (entry.matches()) {
        settings.put(entry.group(1).strip(), entry.group(2).strip());
      }
      inParameters = "Parameters:".equals(text) || (inParameters && colon > 0);
    }
    throw new PinsException(file + " is not a result file: it has no line '# SOLUTION'");
  }

  private Columns readTable() throws IOException {
    if (!nextLine()) {
      throw fault("the file ends before its table");
    }
    String separator = line.strip().contains("\t") ? "\t" : " +";
    List<String> headers = Arrays.stream(cells(separator)).map(Labels::decode).toList();
    List<DoubleStream.Builder> columns = new ArrayList<>();
    headers.forEach(_ -> columns.add(DoubleStream.builder()));
    while (nextLine()) {
      if (line.startsWith("#")) {
        continue;
      }
      String[] cells = cells(separator);
      if (cells.length != headers.size()) {
        throw fault("expected " + headers.size() + " values in this row, found " + cells.length);
      }
      for (int i = 0; i < cells.length; i++) {
        columns.get(i).add(number(cells[i]));
      }
    }
    return new Columns(headers, columns.stream().map(c -> c.build().toArray()).toList());
  }

  private String[] cells(String separator) {
    return line.strip().split(separator, -1);
  }

  private boolean nextLine() throws IOException {
    for (String next = in.readLine(); next != null; next = in.readLine()) {
      lineNumber++;
      if (!next.isBlank()) {
        line = next;
        return true;
      }
    }
    return false;
  }

  private double setting(String key) {
    String text = settings.getOrDefault(key, "nan").replaceFirst(" *ms$", "");
    try {
      return parse(text);
    } catch (NumberFormatException e) {
      throw new PinsException(key + ": expected a number, found '" + text + "'", e)
          .at(Place.of(file.toString()));
    }
  }

  private double number(String text) {
    try {
      return parse(text);
    } catch (NumberFormatException e) {
      throw fault("expected a number, found '" + text.strip() + "'");
    }
  }

  private static double parse(String cell) {
    String text = cell.strip();
    if (text.isEmpty() || !Character.isLetter(text.charAt(text.length() - 1))) {
      return Double.parseDouble(text);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> throw new NumberFormatException(text);
    };
  }

  private PinsException fault(String message) {
    return new PinsException(message).at(new Place(file.toString(), lineNumber, 0, 0, line));
  }
}
