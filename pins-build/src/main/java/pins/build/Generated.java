package pins.build;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What generating did.
 *
 * @param written the files that are new or have changed
 * @param boundaryValueProblem present when the model asks for nothing but this text
 */
public record Generated(
    String name, Path folder, List<Path> written, Optional<String> boundaryValueProblem) {

  /** Copies the list. */
  public Generated {
    written = List.copyOf(written);
  }
}
