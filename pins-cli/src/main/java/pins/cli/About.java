package pins.cli;

import java.util.ArrayList;
import java.util.List;
import pins.core.Locations;
import pins.core.Version;
import pins.core.library.ProblemLibrary;
import pins.script.LibraryFolder;
import pins.script.Scripts;

/** What {@code pins -i} prints. It starts no engine and no compiler. */
final class About {
  private About() {}

  static List<String> lines() {
    Locations locations = Locations.current();
    LibraryFolder.prepare(locations);
    List<String> lines = new ArrayList<>();
    lines.add("pins version: " + Version.current());
    lines.add("pins library path: " + locations.library());
    lines.add("pins cache path: " + locations.cache());
    lines.add("C interface version: " + ProblemLibrary.ABI_VERSION);
    lines.add("Java: " + Runtime.version() + " in " + System.getProperty("java.home"));
    Scripts.engines().forEach((language, engine) -> lines.add(language + ": " + engine));
    lines.add("Platform: " + System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    return lines;
  }
}
