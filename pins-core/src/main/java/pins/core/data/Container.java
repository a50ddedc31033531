package pins.core.data;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pins.core.error.PinsException;

/**
 * A problem's data, or any map within it. Keys keep their order. A path is keys joined with dots,
 * where a number indexes a list from 0: {@code Mesh.segments.0.n}.
 */
public record Container(Map<String, Value> entries) implements Value {
  /** The container with no keys. */
  public static final Container EMPTY = new Container(Map.of());

  /** Copies the map. */
  public Container {
    entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
  }

  /** Converts a map as {@link Value#of} does. */
  public static Container of(Map<?, ?> plain) {
    return (Container) new PlainData().toValue(plain, "");
  }

  /** Returns the path of the child {@code name} of {@code path}, which is empty for the root. */
  public static String join(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }

  /** Returns a fresh tree as {@link Value#toPlain} does. */
  public Map<String, @Nullable Object> toMap() {
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    entries.forEach((key, value) -> map.put(key, value.toPlain()));
    return map;
  }

  /** Returns the value at a path. */
  public Optional<Value> find(String path) {
    Value value = this;
    for (String name : path.split("\\.", -1)) {
      if (value instanceof Container map) {
        value = map.entries.get(name);
      } else if (value instanceof Items(List<Value> items) && index(name) < items.size()) {
        value = items.get(index(name));
      } else {
        return Optional.empty();
      }
    }
    return Optional.ofNullable(value);
  }

  /** Lays {@code over} on this: maps merge key by key, and any other value replaces. */
  public Container merge(Container over) {
    Map<String, Value> merged = new LinkedHashMap<>(entries);
    for (Map.Entry<String, Value> entry : over.entries.entrySet()) {
      merged.put(entry.getKey(), merge(merged.get(entry.getKey()), entry.getValue()));
    }
    return new Container(merged);
  }

  private static Value merge(@Nullable Value under, Value over) {
    return under instanceof Container a && over instanceof Container b ? a.merge(b) : over;
  }

  /**
   * Returns a copy with {@code value} merged in at a path. Missing maps and lists are made, and the
   * index just past the end of a list appends to it.
   */
  public Container with(String path, Value value) {
    List<String> names = List.of(path.split("\\.", -1));
    if (names.size() > DataLimits.MAX_DEPTH) {
      throw DataLimits.tooDeep(path);
    }
    if (names.contains("")) {
      throw new PinsException("the key '" + path + "' has an empty part").withKey(path);
    }
    return (Container) put(this, names, 0, value);
  }

  private static Value put(@Nullable Value old, List<String> names, int depth, Value value) {
    if (depth == names.size()) {
      return merge(old, value);
    }
    String name = names.get(depth);
    int index = index(name);
    Value parent = old;
    if (parent == null || parent instanceof Nothing) {
      parent = index == Integer.MAX_VALUE ? EMPTY : new Items(List.of());
    }
    if (parent instanceof Container map) {
      Map<String, Value> changed = new LinkedHashMap<>(map.entries);
      changed.put(name, put(changed.get(name), names, depth + 1, value));
      return new Container(changed);
    }
    String reason = "is " + parent.kind();
    if (parent instanceof Items(List<Value> items)) {
      if (index <= items.size()) {
        List<Value> changed = new ArrayList<>(items);
        if (index == items.size()) {
          changed.add(new Nothing());
        }
        changed.set(index, put(changed.get(index), names, depth + 1, value));
        return new Items(changed);
      }
      reason = "is a list of " + items.size() + ", indexed from 0";
    }
    String path = String.join(".", names);
    String parentPath = String.join(".", names.subList(0, depth));
    throw new PinsException("cannot set " + path + ": " + parentPath + " " + reason).withKey(path);
  }

  /** Returns the leaves under their paths, in order. */
  public List<Leaf> flatten() {
    return Leaf.allOf(this);
  }

  /** Returns the index that a name spells, or else one past any list. */
  private static int index(String name) {
    boolean digits = !name.isEmpty() && name.length() < 10;
    for (int i = 0; digits && i < name.length(); i++) {
      digits = name.charAt(i) >= '0' && name.charAt(i) <= '9';
    }
    return digits ? Integer.parseInt(name) : Integer.MAX_VALUE;
  }
}
