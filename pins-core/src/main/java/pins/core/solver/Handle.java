package pins.core.solver;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pins.core.data.Leaf;
import pins.core.data.Value;
import pins.core.error.PinsException;
import pins.core.library.EntryPoint;
import pins.core.library.NativeCalls;
import pins.core.library.ProblemLibrary;

/** A {@code pins_ocp}, with the functions of the C interface in Java's types. */
final class Handle {
  private final ProblemLibrary library;
  private final long ocp;
  private long bytes;

  /** Takes over one use of the library. */
  Handle(ProblemLibrary library, boolean withProgress) {
    this.library = library;
    Path file = library.path();
    long problem = NativeCalls.call(library.address(EntryPoint.PROBLEM));
    ocp = problem == 0 ? 0 : NativeCalls.call(library.address(EntryPoint.CREATE), problem);
    if (ocp == 0) {
      library.release();
      throw new PinsException(
          problem == 0 ? file + " defines no problem" : "out of memory loading " + file);
    }
    long progress = withProgress ? LogRelay.progressCallback() : 0;
    NativeCalls.call(library.address(EntryPoint.SET_CALLBACKS), ocp, LogRelay.callback(), progress);
  }

  ProblemLibrary library() {
    return library;
  }

  long address() {
    return ocp;
  }

  void destroy() {
    call(EntryPoint.DESTROY);
    NativeMemory.add(-bytes);
    library.release();
  }

  /** Calls a function of the handle alone, and returns its status if it has one. */
  int call(EntryPoint entry) {
    return (int) NativeCalls.call(library.address(entry), ocp);
  }

  /** Calls a function of the handle and up to two arguments, and returns its pointer. */
  long pointer(EntryPoint entry, long first, long second) {
    return NativeCalls.call(library.address(entry), ocp, first, second);
  }

  String message() {
    return NativeCalls.string(NativeCalls.call(library.address(EntryPoint.MESSAGE), ocp));
  }

  List<String> names(NameList list) {
    int count = (int) NativeCalls.call(library.address(EntryPoint.COUNT), ocp, list.code());
    long name = library.address(EntryPoint.NAME);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      names.add(NativeCalls.string(NativeCalls.call(name, ocp, list.code(), i)));
    }
    return names;
  }

  int set(Leaf leaf) {
    try (Arena arena = Arena.ofConfined()) {
      long key = arena.allocateFrom(leaf.key()).address();
      if (leaf.value() instanceof Value.Flag flag) {
        return set(EntryPoint.SET_FLAG, key, flag.value() ? 1 : 0, 0);
      }
      if (leaf.value() instanceof Value.Text text) {
        return set(EntryPoint.SET_TEXT, key, arena.allocateFrom(text.value()).address(), 0);
      }
      double[] numbers = leaf.numbers();
      if (leaf.value() instanceof Value.Items) {
        MemorySegment array = arena.allocateFrom(JAVA_DOUBLE, numbers);
        return set(EntryPoint.SET_ARRAY, key, array.address(), numbers.length);
      }
      long setNumber = library.address(EntryPoint.SET_NUMBER);
      return (int) NativeCalls.callWithDouble(setNumber, numbers[0], ocp, key);
    }
  }

  private int set(EntryPoint entry, long key, long value, long count) {
    return (int) NativeCalls.call(library.address(entry), ocp, key, value, count);
  }

  /** Returns the value in force for a data key, or NaN. */
  double setting(String key) {
    return number(EntryPoint.GET_NUMBER, key);
  }

  /** Returns a number of the solution, or NaN. */
  double result(String name) {
    return number(EntryPoint.RESULT, name);
  }

  private double number(EntryPoint entry, String name) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment value = arena.allocate(JAVA_DOUBLE);
      long key = arena.allocateFrom(name).address();
      int status = (int) NativeCalls.call(library.address(entry), ocp, key, value.address());
      return status == Status.OK ? value.get(JAVA_DOUBLE, 0) : Double.NaN;
    }
  }

  /** Copies what {@code COLUMN} or {@code VALUES} points to. */
  double[] array(EntryPoint entry, int which, int count) {
    if (count == 0) {
      return new double[0];
    }
    long address = NativeCalls.call(library.address(entry), ocp, which);
    if (address == 0) {
      throw new PinsException("cannot read the solution: " + message());
    }
    return NativeCalls.doubles(address, count);
  }

  /** Tells {@link NativeMemory} what the handle holds now. */
  void weigh() {
    long now = (long) result("memory_bytes");
    NativeMemory.add(now - bytes);
    bytes = now;
  }
}
