package pins.build.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pins.core.Locations;

/** The machine that code is compiled for. */
final class Processor {
  private static final String ARCHITECTURE = System.getProperty("os.arch", "");
  private static final Pattern TRAIT = Pattern.compile("(model name|flags|Features|CPU part)\\s*:");
  private static final int FIRST_CORE_LINES = 28;

  /** Tells apart machines that share a home folder, and with it a cache. */
  static final String IDENTITY = System.getProperty("os.name") + ARCHITECTURE + traits();

  private Processor() {}

  static List<String> nativeFlags() {
    return switch (ARCHITECTURE) {
      case "amd64", "x86_64" -> List.of("-march=native");
      case "aarch64" -> Locations.isMac() ? List.of() : List.of("-mcpu=native");
      default -> List.of();
    };
  }

  private static String traits() {
    try (var reader = Files.newBufferedReader(Path.of("/proc/cpuinfo"))) {
      return reader
          .lines()
          .limit(FIRST_CORE_LINES)
          .filter(line -> TRAIT.matcher(line).lookingAt())
          .collect(Collectors.joining());
    } catch (IOException | UncheckedIOException e) {
      // Only Linux has the file.
      return "";
    }
  }
}
