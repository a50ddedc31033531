package pins.core.format;

import java.nio.file.Path;
import java.util.Locale;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.PinsException;
import pins.core.error.Place;
import pins.core.file.TextFiles;

/** The data files that need no script engine. */
public final class DataFiles {
  private DataFiles() {}

  /** Tells whether the name is that of a YAML or JSON file. */
  public static boolean handles(Path file) {
    return hasExtension(file, ".yaml") || hasExtension(file, ".yml") || hasExtension(file, ".json");
  }

  /** Reads a file whose top level is a map, or that has only comments. */
  public static Container read(Path file) {
    String text = TextFiles.read(file);
    String name = file.toString();
    if (text.isBlank()) {
      throw new PinsException("the data file is empty").at(Place.of(name));
    }
    Value value =
        hasExtension(file, ".json")
            ? JsonData.parse(text, name)
            : new YamlReader(text, name, false).document();
    if (value instanceof Container data) {
      return data;
    }
    if (value instanceof Value.Nothing) {
      return Container.EMPTY;
    }
    throw new PinsException("expected a map of keys such as Parameters, found " + value.kind())
        .at(Place.of(name));
  }

  private static boolean hasExtension(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
