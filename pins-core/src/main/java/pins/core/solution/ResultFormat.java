package pins.core.solution;

import java.nio.file.Path;
import java.util.Locale;
import pins.core.file.AtomicFiles;

/** The forms in which a solution is saved. A file's extension chooses one. */
public enum ResultFormat {
  /** The result file, which pins reads back. */
  TEXT,
  /** The table alone, for spreadsheets. */
  CSV,
  /** The summary and the table, for programs. */
  JSON;

  /** Returns the form that a name asks for. */
  public static ResultFormat of(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".csv")) {
      return CSV;
    }
    return name.endsWith(".json") ? JSON : TEXT;
  }

  /** Writes a file whole or not at all, in the form of its name. The description may be empty. */
  public static void save(Solution solution, Path file, String description) {
    switch (of(file)) {
      case TEXT -> ResultWriter.write(solution, file, description);
      case CSV -> AtomicFiles.write(file, out -> Exports.csv(solution.columns(), out));
      case JSON -> AtomicFiles.write(file, out -> Exports.json(solution, description, out));
    }
  }
}
