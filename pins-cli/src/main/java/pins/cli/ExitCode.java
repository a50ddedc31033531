package pins.cli;

/** The exit codes of pins itself. A script's own code passes through. */
final class ExitCode {
  static final int DONE = 0;
  static final int ERROR = 1;
  static final int USAGE = 2;
  static final int NOT_CONVERGED = 3;
  static final int INTERRUPTED = 130;

  private ExitCode() {}
}
