package pins.core.data;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pins.core.error.PinsException;

/** Converts between values and Java's own collections. */
final class PlainData {
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
  private int count;

  Value toValue(@Nullable Object plain, String key) {
    if (++count > DataLimits.MAX_VALUES) {
      throw DataLimits.tooMany(key);
    }
    if (plain == null) {
      return new Value.Nothing();
    } else if (plain instanceof Value value) {
      return value;
    } else if (plain instanceof Number number) {
      return number(number);
    } else if (plain instanceof Boolean flag) {
      return new Value.Flag(flag);
    } else if (plain instanceof CharSequence text) {
      return new Value.Text(text.toString());
    } else if (plain instanceof double[] numbers) {
      return new Value.Items(Arrays.stream(numbers).<Value>mapToObj(Value.Real::new).toList());
    }
    if (!open.add(plain)) {
      throw DataLimits.cyclic(key);
    }
    if (open.size() > DataLimits.MAX_DEPTH) {
      throw DataLimits.tooDeep(key);
    }
    Value value = collection(plain, key);
    open.remove(plain);
    return value;
  }

  private Value collection(Object plain, String key) {
    if (plain instanceof Map<?, ?> map) {
      Map<String, Value> entries = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        String name = String.valueOf(entry.getKey());
        entries.put(name, toValue(entry.getValue(), Container.join(key, name)));
      }
      return new Container(entries);
    }
    if (plain instanceof Iterable<?> list) {
      List<Value> items = new ArrayList<>();
      for (Object item : list) {
        // A number cannot be at fault, which spares a long table a key for each item.
        String itemKey = item instanceof Number ? key : Container.join(key, "" + items.size());
        items.add(toValue(item, itemKey));
      }
      return new Value.Items(items);
    }
    throw new PinsException(key + " holds a " + plain.getClass().getSimpleName() + ", not data")
        .withHint("data is made of numbers, flags, text, lists and maps")
        .withKey(key);
  }

  private static Value number(Number number) {
    boolean whole =
        number instanceof Long
            || number instanceof Integer
            || number instanceof Short
            || number instanceof Byte
            || (number instanceof BigInteger big && big.bitLength() < Long.SIZE);
    return whole ? new Value.Whole(number.longValue()) : new Value.Real(number.doubleValue());
  }

  static @Nullable Object fromValue(Value value) {
    return switch (value) {
      case Value.Real real -> real.value();
      case Value.Whole whole -> whole.value();
      case Value.Flag flag -> flag.value();
      case Value.Text text -> text.value();
      case Value.Nothing _ -> null;
      case Value.Items items -> {
        List<@Nullable Object> list = new ArrayList<>(items.items().size());
        items.items().forEach(item -> list.add(fromValue(item)));
        yield list;
      }
      case Container container -> container.toMap();
    };
  }
}
