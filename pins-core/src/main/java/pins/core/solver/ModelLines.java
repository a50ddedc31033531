package pins.core.solver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import pins.core.error.Diagnostic;
import pins.core.error.Place;
import pins.core.file.NamedFiles;
import pins.core.file.TextFiles;

/** Quotes the model's line that a library's message names, as in {@code sqrt(x) (Cart.mpl:7)}. */
public final class ModelLines {
  private static final Pattern PLACE = Pattern.compile(" \\(([^()/:]+\\.\\w+):(\\d{1,9})\\)");

  private ModelLines() {}

  /** Adds the place, if the model lies in one of the folders or in its {@code model/}. */
  public static Diagnostic quote(String message, List<Path> folders) {
    Diagnostic diagnostic = Diagnostic.of(message);
    Matcher place = PLACE.matcher(message);
    if (!place.find()) {
      return diagnostic;
    }
    int line = Integer.parseInt(place.group(2));
    List<Path> homes = folders.stream().flatMap(f -> Stream.of(f.resolve("model"), f)).toList();
    return NamedFiles.find(place.group(1), homes)
        .filter(file -> Files.isRegularFile(file) && Files.isReadable(file))
        .map(file -> diagnostic.at(Place.in(shown(file), TextFiles.read(file), line, 0, 0)))
        .orElse(diagnostic);
  }

  private static String shown(Path file) {
    Path here = Path.of("").toAbsolutePath();
    return (file.startsWith(here) ? here.relativize(file) : file).toString();
  }
}
