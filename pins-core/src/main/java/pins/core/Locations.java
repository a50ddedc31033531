package pins.core;

import java.nio.file.Path;
import java.util.Map;

/**
 * The user's folders. They are absolute, and need not exist yet.
 *
 * @param home holds what the user keeps: the library folder and gems
 * @param cache holds what can be made again
 */
public record Locations(Path home, Path cache) {
  /** Returns the folders of this process. */
  public static Locations current() {
    return of(System.getenv(), isMac());
  }

  /** Returns the folders that an environment selects. */
  public static Locations of(Map<String, String> environment, boolean mac) {
    Path user = folder(environment, "HOME", Path.of(System.getProperty("user.home")));
    Path data =
        mac
            ? user.resolve("Library/Application Support")
            : folder(environment, "XDG_DATA_HOME", user.resolve(".local/share"));
    Path caches =
        mac
            ? user.resolve("Library/Caches")
            : folder(environment, "XDG_CACHE_HOME", user.resolve(".cache"));
    return new Locations(
        folder(environment, "PINS_HOME", data.resolve("pins")),
        folder(environment, "PINS_CACHE", caches.resolve("pins")));
  }

  /** Returns the folder of the scripts that load by name, {@code autoload.rb} among them. */
  public Path library() {
    return home.resolve("lib");
  }

  /** Tells whether this is macOS. */
  public static boolean isMac() {
    return System.getProperty("os.name", "").startsWith("Mac");
  }

  /** Returns {@code so} or {@code dylib}. */
  public static String sharedLibraryExtension() {
    return isMac() ? "dylib" : "so";
  }

  private static Path folder(Map<String, String> environment, String variable, Path otherwise) {
    String value = environment.getOrDefault(variable, "");
    return (value.isEmpty() ? otherwise : Path.of(value)).toAbsolutePath().normalize();
  }
}
