package pins.core.solver;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import pins.core.library.EntryPoint;
import pins.core.library.NativeCalls;
import pins.core.solution.Assessment;
import pins.core.solution.Columns;
import pins.core.solution.Iteration;

/** Copies what a handle has found out about its solution out of native memory. */
record AssessmentReader(Handle handle) {
  private static final String SECTION = "Parameters.";

  /** A {@code pins_iteration} is two ints, a pointer and seven doubles. */
  private static final int ITERATION_BYTES = 72;

  Assessment read(Columns columns) {
    long slopes = handle.pointer(EntryPoint.SENSITIVITY, 0, 0);
    List<String> keys = slopes == 0 ? List.of() : handle.names(NameList.PARAMETERS);
    double[] values = NativeCalls.doubles(slopes, keys.size());
    Map<String, Double> sensitivity = new LinkedHashMap<>();
    Map<String, Assessment.Derivative> trajectories = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i).startsWith(SECTION)) {
        String name = keys.get(i).substring(SECTION.length());
        sensitivity.put(name, values[i] + 0.0);
        if (handle.pointer(EntryPoint.COLUMN_SENSITIVITY, i, 0) != 0) {
          trajectories.put(name, derivative(i, columns));
        }
      }
    }
    return new Assessment(
        NativeCalls.string(handle.pointer(EntryPoint.MINIMUM, 0, 0)),
        handle.result("error_estimate"),
        slopes == 0 ? null : sensitivity,
        trajectories,
        warnings());
  }

  private Assessment.Derivative derivative(int parameter, Columns like) {
    List<double[]> columns = new ArrayList<>();
    while (columns.size() < like.headers().size()) {
      long column = handle.pointer(EntryPoint.COLUMN_SENSITIVITY, parameter, columns.size());
      if (column == 0) {
        break;
      }
      columns.add(NativeCalls.doubles(column, like.rows()));
    }
    List<String> unknowns = handle.names(NameList.UNKNOWNS);
    long values = handle.pointer(EntryPoint.COLUMN_SENSITIVITY, parameter, like.headers().size());
    return new Assessment.Derivative(
        new Columns(like.headers().subList(0, columns.size()), columns),
        SolutionReader.named(unknowns, NativeCalls.doubles(values, unknowns.size())));
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    while (true) {
      long text = handle.pointer(EntryPoint.WARNING, warnings.size(), 0);
      if (text == 0) {
        return warnings;
      }
      warnings.add(NativeCalls.string(text));
    }
  }

  @SuppressWarnings("restricted")
  List<Iteration> history() {
    List<Iteration> history = new ArrayList<>();
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment count = arena.allocate(JAVA_INT);
      long first = handle.pointer(EntryPoint.HISTORY, count.address(), 0);
      for (long i = 0; i < count.get(JAVA_INT, 0); i++) {
        long address = first + i * ITERATION_BYTES;
        history.add(iteration(MemorySegment.ofAddress(address).reinterpret(ITERATION_BYTES)));
      }
    }
    return history;
  }

  private static Iteration iteration(MemorySegment row) {
    double[] numbers = row.asSlice(2 * Long.BYTES).toArray(JAVA_DOUBLE);
    return new Iteration(
        row.get(JAVA_INT, 0),
        NativeCalls.string(row.get(JAVA_LONG, Long.BYTES)),
        row.get(JAVA_INT, Integer.BYTES),
        numbers[0],
        numbers[1],
        numbers[2],
        numbers[3],
        numbers[4],
        numbers[5],
        numbers[6]);
  }
}
