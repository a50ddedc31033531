package pins.build.compile;

import java.util.List;

/**
 * What goes into a library besides the solver, or into an executable.
 *
 * @param linkFlags follow the objects; paths in them are absolute
 */
public record Plan(List<Unit> units, List<String> linkFlags) {

  /** Copies the lists. */
  public Plan {
    units = List.copyOf(units);
    linkFlags = List.copyOf(linkFlags);
  }

  /** Whether linking needs the C++ library. */
  public boolean isCxx() {
    return units.stream().anyMatch(Unit::isCxx);
  }
}
