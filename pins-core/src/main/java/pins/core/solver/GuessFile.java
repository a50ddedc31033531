package pins.core.solver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import pins.core.data.Container;
import pins.core.data.Leaf;
import pins.core.data.Value;
import pins.core.error.Diagnostic;
import pins.core.error.PinsException;
import pins.core.file.NamedFiles;
import pins.core.solution.Columns;
import pins.core.solution.ResultReader;
import pins.core.solution.Solution;

/** Turns the result file that {@code Guess.file} names into the keys of a table guess. */
final class GuessFile {
  static final String KEY = "Guess.file";

  private final Path file;
  private final Solution result;
  private final Map<String, Value> guess = new LinkedHashMap<>();

  private GuessFile(Path file) {
    this.file = file;
    this.result = ResultReader.read(file);
  }

  /** Returns the leaves that stand for the file, in place of all under {@code Guess}. */
  static List<Leaf> leaves(
      Container data, Handle handle, List<Path> folders, Consumer<Diagnostic> warn) {
    Value name = data.find(KEY).orElse(new Value.Nothing());
    if (!(name instanceof Value.Text(String text))) {
      throw fault("expected the name of a result file, got " + name.kind());
    }
    GuessFile source = new GuessFile(NamedFiles.require(KEY, text, folders));
    source.zeta(data);
    source.variables(handle, warn);
    return Container.EMPTY.with("Guess", new Container(source.guess)).flatten();
  }

  /** A file that spans another range of zeta is stretched over the mesh. */
  private void zeta(Container data) {
    Columns columns = result.columns();
    if (!columns.headers().contains("zeta") || columns.rows() < 2) {
      throw fault(file + " needs a column zeta, and two rows or more");
    }
    double[] zeta = finite("zeta");
    for (int i = 1; i < zeta.length; i++) {
      // The original's two nodes at a joint may differ by rounding.
      if (zeta[i] < zeta[i - 1] - 1e-9 * Math.abs(zeta[zeta.length - 1] - zeta[0])) {
        throw fault("zeta falls in row " + (i + 1) + " of the table in " + file);
      }
      zeta[i] = Math.max(zeta[i], zeta[i - 1]);
    }
    double length = 0;
    for (int i = 0; data.find("Mesh.segments." + i).isPresent(); i++) {
      length += number(data, "Mesh.segments." + i + ".length");
    }
    double start = number(data, "Mesh.s0");
    double first = zeta[0];
    double span = zeta[zeta.length - 1] - first;
    double stretch = span > 0 ? length / span : 0;
    guess.put("guess_type", new Value.Text("table"));
    guess.put(
        "zeta", Value.of(Arrays.stream(zeta).map(z -> start + (z - first) * stretch).toArray()));
  }

  private static double number(Container data, String key) {
    return switch (data.find(key).orElse(Container.EMPTY)) {
      case Value.Real(double value) when Double.isFinite(value) -> value;
      case Value.Whole(long value) -> value;
      default -> 0;
    };
  }

  private void variables(Handle handle, Consumer<Diagnostic> warn) {
    List<String> states = handle.names(NameList.STATES);
    List<String> missing = section("states", states);
    if (missing.size() == states.size()) {
      throw fault(file + " has a column for none of the states " + String.join(", ", states));
    }
    // Multipliers go by the number of their equation, and mean little before convergence.
    List<String> headers = result.columns().headers();
    List<String> multipliers =
        handle.names(NameList.COLUMNS).stream().filter(c -> c.matches("lambda\\d+__xo")).toList();
    if (result.converged() && headers.stream().filter(states::contains).toList().equals(states)) {
      section("multipliers", multipliers);
    }
    missing.addAll(section("controls", handle.names(NameList.CONTROLS)));
    Map<String, Value> unknowns = new LinkedHashMap<>();
    for (String name : handle.names(NameList.UNKNOWNS)) {
      Double value = result.parameters().get(name);
      if (value != null && Double.isFinite(value)) {
        unknowns.put(name, new Value.Real(value));
      } else {
        missing.add(name);
      }
    }
    guess.put("parameters", new Container(unknowns));
    if (!missing.isEmpty()) {
      String names = String.join(", ", missing);
      String message = KEY + ": " + file + " lacks " + names + ", so the model's guess fills in";
      warn.accept(Diagnostic.of(message).withKey(KEY));
    }
  }

  /** Returns the names that the file lacks. */
  private List<String> section(String section, List<String> names) {
    Map<String, Value> found = new LinkedHashMap<>();
    List<String> missing = new ArrayList<>();
    for (String name : names) {
      if (result.columns().headers().contains(name)) {
        found.put(name, Value.of(finite(name)));
      } else {
        missing.add(name);
      }
    }
    guess.put(section, new Container(found));
    return missing;
  }

  private double[] finite(String name) {
    double[] values = result.columns().column(name);
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw fault(name + " is not finite in row " + (i + 1) + " of the table in " + file);
      }
    }
    return values;
  }

  private static PinsException fault(String problem) {
    return new PinsException(KEY + ": " + problem).withKey(KEY);
  }
}
