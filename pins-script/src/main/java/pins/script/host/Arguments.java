package pins.script.host;

import java.util.List;
import pins.core.data.Container;
import pins.core.data.Value;
import pins.core.error.PinsException;

/**
 * What a script passed to a call.
 *
 * @param values each a {@link Value} or a {@link Handle}
 */
record Arguments(List<Object> values) {
  Value value(int index) {
    return index < values.size() && values.get(index) instanceof Value value
        ? value
        : new Value.Nothing();
  }

  boolean has(int index) {
    return !(value(index) instanceof Value.Nothing);
  }

  boolean flag(int index) {
    return value(index) instanceof Value.Flag(boolean flag) && flag;
  }

  String text(int index, String what) {
    if (value(index) instanceof Value.Text(String text)) {
      return text;
    }
    throw expected(index, what, "text");
  }

  double number(int index, String what) {
    if (value(index).toPlain() instanceof Number number) {
      return number.doubleValue();
    }
    throw expected(index, what, "a number");
  }

  Container map(int index, String what) {
    if (value(index) instanceof Container map) {
      return map;
    }
    throw expected(index, what, "a map");
  }

  Container mapOrNone(int index, String what) {
    return has(index) ? map(index, what) : Container.EMPTY;
  }

  List<String> texts(int index) {
    Value value = value(index);
    List<Value> items = value instanceof Value.Items list ? list.items() : List.of(value);
    return items.stream().map(item -> String.valueOf(item.toPlain())).toList();
  }

  SolverHandle solver() {
    if (!values.isEmpty() && values.getFirst() instanceof SolverHandle handle) {
      return handle;
    }
    throw new PinsException("this method must be called on an OCPSolver");
  }

  HjbHandle hjb() {
    if (!values.isEmpty() && values.getFirst() instanceof HjbHandle handle) {
      return handle;
    }
    throw new PinsException("this method must be called on an HJBSolver");
  }

  private PinsException expected(int index, String what, String kind) {
    return new PinsException(what + " must be " + kind + ", not " + value(index).kind());
  }
}
