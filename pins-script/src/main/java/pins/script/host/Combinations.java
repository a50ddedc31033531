package pins.script.host;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.PinsException;

/** The cases of a parametric analysis. */
final class Combinations {
  static final int MOST_CASES = 1_000_000;

  private Combinations() {}

  /** A script gets all cases in memory. */
  static void requireFew(long count) {
    if (count > MOST_CASES) {
      throw new PinsException("the analysis has more than the limit of " + MOST_CASES + " cases");
    }
  }

  /** Returns {@code names} and {@code rows}: every choice of values, the last name's fastest. */
  static Map<String, Object> of(Container parameters) {
    List<List<Value>> axes = new ArrayList<>();
    long count = parameters.entries().isEmpty() ? 0 : 1;
    for (Value values : parameters.entries().values()) {
      axes.add(values instanceof Value.Items list ? list.items() : List.of(values));
      count *= axes.getLast().size();
      requireFew(count);
    }
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<@Nullable Object> row = new ArrayList<>();
      int rest = i;
      for (List<Value> axis : axes.reversed()) {
        row.addFirst(axis.get(rest % axis.size()).toPlain());
        rest /= axis.size();
      }
      rows.add(row);
    }
    Map<String, Object> table = new LinkedHashMap<>();
    table.put("names", List.copyOf(parameters.entries().keySet()));
    table.put("rows", rows);
    return table;
  }
}
