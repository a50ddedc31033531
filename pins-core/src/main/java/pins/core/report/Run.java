package pins.core.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One result or trajectory, as traces.js takes it.
 *
 * @param rows how many rows the page holds
 * @param data open to further members
 */
record Run(int rows, Map<String, Object> data) {
  private static final int PAGE_VALUES = 1_500_000;
  private static final int LEAST_VALUES = 50_000;
  private static final int LEAST_ROWS = 1000;

  /** Packs columns against a rising x, thinned to their share of a page with {@code runs} runs. */
  static Run of(String label, double[] x, Map<String, double[]> columns, int runs) {
    int values = Math.max(LEAST_VALUES, PAGE_VALUES / runs);
    int budget = Math.max(LEAST_ROWS, values / (columns.size() + 1));
    Thinning thinning = new Thinning(x, List.copyOf(columns.values()), budget);
    List<Map<String, Object>> packed = new ArrayList<>();
    columns.forEach((name, column) ->
        packed.add(
            Map.of("name", name, "values", thinning.of(column), "error", thinning.error(column))));
    return new Run(
        thinning.rows(),
        new HashMap<>(Map.of("label", label, "x", thinning.of(x), "columns", packed)));
  }

  /** Tells whether values never fall. The two nodes of a joint may differ by a rounding error. */
  static boolean rises(double[] x) {
    double slack = x.length == 0 ? 0 : 1e-12 * Math.abs(x[x.length - 1] - x[0]);
    for (int i = 1; i < x.length; i++) {
      if (!(x[i] >= x[i - 1] - slack)) {
        return false;
      }
    }
    return Double.isFinite(slack);
  }
}
