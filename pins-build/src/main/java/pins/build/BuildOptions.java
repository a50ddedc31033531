package pins.build;

import java.util.Optional;

/**
 * How to build a project.
 *
 * @param name the problem's name, where the caller knows it
 * @param force whether to compile the project's sources even if nothing has changed
 * @param fromModel whether to generate in the cache, and leave {@code ocp-src} alone
 */
public record BuildOptions(Optional<String> name, boolean force, boolean fromModel) {

  /** Builds what has changed. */
  public static final BuildOptions DEFAULT = new BuildOptions(Optional.empty(), false, false);
}
