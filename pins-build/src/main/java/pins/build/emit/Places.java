package pins.build.emit;

import org.jspecify.annotations.Nullable;
import pins.core.error.Place;
import pins.model.problem.Origin;

/** Where in a model a fault of generation lies. */
public final class Places {
  private Places() {}

  /** The place of an origin, if it has one. */
  public static @Nullable Place of(Origin origin) {
    return origin.file().isEmpty() ? null : new Place(origin.file(), origin.line(), 0, 0, "");
  }
}
