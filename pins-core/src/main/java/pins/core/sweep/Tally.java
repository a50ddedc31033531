package pins.core.sweep;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How far a sweep has come.
 *
 * @param finished the cases that have an outcome, from this run and earlier ones
 * @param failed those of them that did not converge
 * @param resumed those of them that are from earlier runs
 * @param seconds the time since this run's first batch began
 */
public record Tally(int cases, int finished, int failed, int resumed, double seconds) {
  /** Returns the time that the rest will take at the pace so far, or NaN while there is none. */
  public double secondsLeft() {
    return finished > resumed ? seconds / (finished - resumed) * (cases - finished) : Double.NaN;
  }

  /** Returns the object that {@code --json} prints. */
  public Map<String, Object> summary() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("cases", cases);
    summary.put("converged", finished - failed);
    summary.put("failed", failed);
    summary.put("solved", finished - resumed);
    summary.put("resumed", resumed);
    summary.put("seconds", seconds);
    return summary;
  }
}
