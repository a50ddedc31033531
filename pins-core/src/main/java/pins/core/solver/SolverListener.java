package pins.core.solver;

import pins.core.error.Diagnostic;

/**
 * Hears what a solver says, on the thread that called it. An exception thrown here ends the solve
 * and reaches that caller.
 */
public interface SolverListener {
  /** Takes a line of the solver's log, without a line end. */
  void log(String line);

  /** Takes a warning about the data, once for each key, or about a solution. */
  void warn(Diagnostic warning);

  /** Tells whether a long solve may show its progress, when standard error is a terminal. */
  default boolean showsProgress() {
    return false;
  }
}
