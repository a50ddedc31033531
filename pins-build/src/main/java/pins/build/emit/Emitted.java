package pins.build.emit;

import java.util.Map;
import java.util.Set;

/**
 * A problem as C.
 *
 * @param files the text of each file of {@code ocp-src}, by name
 * @param parametersRead the parameters that the data must give
 * @param usesUserCode whether the library needs what is in {@code user-code}
 */
public record Emitted(
    Map<String, String> files, Set<String> parametersRead, boolean usesUserCode) {}
