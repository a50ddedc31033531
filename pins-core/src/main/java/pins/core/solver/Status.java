package pins.core.solver;

/** The values of {@code pins_status} that need more than passing on the library's message. */
final class Status {
  static final int OK = 0;
  static final int NOT_CONVERGED = 1;
  static final int CANCELLED = 2;
  static final int UNKNOWN_KEY = 3;
  static final int BAD_DATA = 4;
  static final int BAD_GUESS = 5;
  static final int NOT_AVAILABLE = 9;

  private Status() {}
}
