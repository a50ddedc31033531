package pins.core.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One value under its dotted key, as a problem library takes it.
 *
 * @param value a number, a flag, text, or a list of numbers that is not empty
 */
public record Leaf(String key, Value value) implements Serializable {
  /** Returns the number, or the numbers of the list; none for a flag or text. */
  public double[] numbers() {
    List<Value> items = value instanceof Value.Items list ? list.items() : List.of(value);
    if (!allNumbers(items)) {
      return new double[0];
    }
    double[] numbers = new double[items.size()];
    for (int i = 0; i < numbers.length; i++) {
      Value item = items.get(i);
      numbers[i] =
          item instanceof Value.Real real ? real.value() : (double) ((Value.Whole) item).value();
    }
    return numbers;
  }

  static List<Leaf> allOf(Container data) {
    List<Leaf> leaves = new ArrayList<>();
    collect("", data, leaves);
    return List.copyOf(leaves);
  }

  private static void collect(String key, Value value, List<Leaf> leaves) {
    if (value instanceof Container map) {
      for (Map.Entry<String, Value> entry : map.entries().entrySet()) {
        collect(Container.join(key, entry.getKey()), entry.getValue(), leaves);
      }
    } else if (value instanceof Value.Items(List<Value> items)
        && (items.isEmpty() || !allNumbers(items))) {
      for (int i = 0; i < items.size(); i++) {
        collect(key + "." + i, items.get(i), leaves);
      }
    } else if (!(value instanceof Value.Nothing)) {
      leaves.add(new Leaf(key, value));
    }
  }

  private static boolean allNumbers(List<Value> items) {
    for (Value item : items) {
      if (!(item instanceof Value.Real || item instanceof Value.Whole)) {
        return false;
      }
    }
    return true;
  }
}
