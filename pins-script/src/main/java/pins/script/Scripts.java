package pins.script;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import pins.core.data.Container;
import pins.core.error.PinsException;

/** The ways to run a script or read a data file. */
public final class Scripts {
  private Scripts() {}

  /** Runs a script file and returns its exit code. */
  public static int runFile(Path script, List<String> arguments, Path directory) {
    throw new PinsException("no script engine yet");
  }

  /** Runs Ruby code and returns its exit code. */
  public static int runCode(String code, String name, List<String> arguments, Path directory) {
    throw new PinsException("no script engine yet");
  }

  /** Runs the Ruby console and returns its exit code. */
  public static int console(Path directory) {
    throw new PinsException("no script engine yet");
  }

  /** Returns {@code base} with data files of any language merged over it, in order. */
  public static Container loadData(List<Path> files, Container base, Path directory) {
    throw new PinsException("no script engine yet");
  }

  /** Returns the engine of each language with its version, and starts none. */
  public static Map<String, String> engines() {
    return Map.of();
  }
}
