package pins.core.solution;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a solution beyond its values.
 *
 * @param minimum "yes", "no" or "undecided"; null for a file that does not say
 * @param errorEstimate relative to the continuous problem's target; NaN unless it was asked for
 * @param sensitivity the target's derivative by each parameter; null unless it was asked for
 * @param trajectories the solution's derivative by each parameter that it was asked for
 * @param warnings what is suspect about the solution or the problem
 */
public record Assessment(
    @Nullable String minimum,
    double errorEstimate,
    @Nullable Map<String, Double> sensitivity,
    Map<String, Derivative> trajectories,
    List<String> warnings) {
  /** Nothing is known. */
  public static final Assessment NONE = new Assessment(null, Double.NaN, null, Map.of(), List.of());

  /** Copies the collections. */
  public Assessment {
    sensitivity =
        sensitivity == null ? null : Collections.unmodifiableMap(new LinkedHashMap<>(sensitivity));
    trajectories = Collections.unmodifiableMap(new LinkedHashMap<>(trajectories));
    warnings = List.copyOf(warnings);
  }

  /** The derivatives of the columns and of the unknown parameters, by one parameter. */
  public record Derivative(Columns columns, Map<String, Double> parameters) {}

  void summarise(Map<String, @Nullable Object> summary) {
    if (minimum != null) {
      summary.put("minimum", minimum);
    }
    if (!Double.isNaN(errorEstimate)) {
      summary.put("error_estimate", errorEstimate);
    }
    if (sensitivity != null) {
      summary.put("sensitivity", sensitivity);
    }
    if (!warnings.isEmpty()) {
      summary.put("warnings", warnings);
    }
  }

  /**
   * Returns the scripts' {@code trajectory_sensitivity}: by parameter, then by column or unknown.
   */
  public Map<String, Map<String, Object>> trajectoriesByName() {
    Map<String, Map<String, Object>> all = new LinkedHashMap<>();
    trajectories.forEach((parameter, derivative) -> {
      Map<String, Object> own = new LinkedHashMap<>();
      List<String> headers = derivative.columns().headers();
      for (int i = 0; i < headers.size(); i++) {
        own.putIfAbsent(headers.get(i), derivative.columns().column(i));
      }
      derivative.parameters().forEach(own::putIfAbsent);
      all.put(parameter, own);
    });
    return all;
  }
}
