package pins.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The small models under src/test/resources/models, each with a .expected file beside it. */
final class TestModels {
  static final Path FOLDER =
      Path.of(System.getProperty("pins.checkout"), "pins-model/src/test/resources/models");

  static final ModelReader READER = new ModelReader(TestModels::text);

  private TestModels() {}

  static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path expectationOf(Path model) {
    return Path.of(model.toString().replaceFirst("\\.(mpl|mw)$", ".expected"));
  }

  static List<Path> all() {
    try (Stream<Path> files = Files.walk(FOLDER)) {
      return files
          .filter(file -> file.toString().matches(".*\\.(mpl|mw)"))
          .filter(file -> !FOLDER.equals(file.getParent()))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
