package pins.build.compile;

import java.nio.file.Path;
import java.util.List;

/**
 * A problem's two libraries in the cache.
 *
 * @param linkFlags what a program that links the archive must add
 */
public record Binaries(Path shared, Path archive, List<String> linkFlags) {

  /** Copies the list. */
  public Binaries {
    linkFlags = List.copyOf(linkFlags);
  }
}
