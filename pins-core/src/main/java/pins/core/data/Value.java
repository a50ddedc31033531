package pins.core.data;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of the data tree. */
public sealed interface Value extends Serializable
    permits Value.Real, Value.Whole, Value.Flag, Value.Text, Value.Items, Value.Nothing, Container {
  /** A number written with a point or an exponent. */
  record Real(double value) implements Value {}

  /** A number written as an integer. The solver does not tell it from a real one. */
  record Whole(long value) implements Value {}

  /** True or false, SET or FREE. */
  record Flag(boolean value) implements Value {}

  /** A string, such as the name of a penalty type. */
  record Text(String value) implements Value {}

  /** A list. */
  record Items(List<Value> items) implements Value {
    /** Copies the list. */
    public Items {
      items = List.copyOf(items);
    }
  }

  /** Nil or null: the solver sees no such key. */
  record Nothing() implements Value {}

  /**
   * Converts a tree of {@code Map}, {@code Iterable}, {@code double[]}, {@code Number}, {@code
   * Boolean}, {@code CharSequence}, {@code Value} and null. A map's keys become text.
   *
   * @throws pins.core.error.PinsException that names the key, for any other type, a cycle, or data
   *     past the {@link DataLimits}
   */
  static Value of(@Nullable Object plain) {
    return new PlainData().toValue(plain, "");
  }

  /** Returns a fresh tree of LinkedHashMap, ArrayList, Double, Long, Boolean, String and null. */
  default @Nullable Object toPlain() {
    return PlainData.fromValue(this);
  }

  /** Names the kind of this value in a message: "a number", "a list". */
  default String kind() {
    return switch (this) {
      case Real _, Whole _ -> "a number";
      case Flag _ -> "a flag";
      case Text _ -> "text";
      case Items _ -> "a list";
      case Nothing _ -> "nothing";
      case Container _ -> "a map";
    };
  }
}
