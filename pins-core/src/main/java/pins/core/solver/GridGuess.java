package pins.core.solver;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import pins.core.data.Container;
import pins.core.data.Leaf;
import pins.core.data.Value;
import pins.core.error.Diagnostic;
import pins.core.error.PinsException;

/** The guess of the type {@code hjb}, which reaches a library as a table. */
public final class GridGuess {
  /** The map in a problem's data that holds the grid's settings. No library reads it. */
  public static final String KEY = "HJB";

  private static final String TYPE = "Guess.guess_type";

  private GridGuess() {}

  /** Solves on a grid. That takes a compiler, so a module above this one provides it. */
  public interface Source {
    /** Returns the content of {@code Guess}. */
    Container guess(Path library, List<Leaf> data, Container settings, SolverListener listener);
  }

  /** Returns the grid's settings in a problem's data. */
  public static Container settings(Container data) {
    return switch (data.entries().getOrDefault(KEY, Container.EMPTY)) {
      case Container settings -> settings;
      case Value.Nothing _ -> Container.EMPTY;
      case Value.Items(List<Value> items) when items.isEmpty() -> Container.EMPTY;
      case Value other ->
          throw new PinsException(KEY + ": expected a map, got " + other.kind()).withKey(KEY);
    };
  }

  /** Returns the data without one of its top-level keys. */
  public static Container without(Container data, String key) {
    Map<String, Value> rest = new LinkedHashMap<>(data.entries());
    return rest.remove(key) == null ? data : new Container(rest);
  }

  /** Tells whether the data asks for this guess. A result file to restart from comes first. */
  public static boolean isWanted(Container data) {
    return data.find(TYPE).orElse(null) instanceof Value.Text(String type)
        && "hjb".equalsIgnoreCase(type)
        && !(data.find(GuessFile.KEY).orElse(null) instanceof Value.Text);
  }

  /** Returns the data as a library can take it before the grid has been solved. */
  static Container plain(Container data) {
    return without(isWanted(data) ? without(data, "Guess") : data, KEY);
  }

  /** Returns the data with the grid's guess. {@code leaves} are those of its plain form. */
  static Container solved(
      Container data, Path library, List<Leaf> leaves, SolverListener listener) {
    Source source =
        ServiceLoader.load(Source.class, GridGuess.class.getClassLoader())
            .findFirst()
            .orElseThrow(() ->
                new PinsException(TYPE + ": 'hjb' needs pins-build on the class path")
                    .withKey(TYPE));
    boolean quiet =
        data.find("InfoLevel").map(Value::toPlain).orElse(null) instanceof Number level
            && level.doubleValue() < 2;
    SolverListener heard =
        new SolverListener() {
          @Override
          public void log(String line) {
            if (!quiet) {
              listener.log(line);
            }
          }

          @Override
          public void warn(Diagnostic warning) {
            listener.warn(warning);
          }
        };
    return plain(data).with("Guess", source.guess(library, leaves, settings(data), heard));
  }
}
