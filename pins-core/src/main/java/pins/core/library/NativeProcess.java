package pins.core.library;

import java.lang.foreign.Arena;
import java.util.function.Supplier;

/** The state of the process that a user's C code shares with Java: its output and its signals. */
public final class NativeProcess {
  private static final int STANDARD_OUTPUT = 1;
  private static final int STANDARD_ERROR = 2;
  private static final int SIGILL = 4;
  private static final int SIGABRT = 6;
  private static final int SIGACTION_BYTES = 256;
  private static final long FFLUSH = NativeCalls.system("fflush");

  private NativeProcess() {}

  /** Writes what C has buffered, so that a user's printf keeps its place among Java's lines. */
  public static void flushOutput() {
    NativeCalls.call(FFLUSH, 0);
  }

  /** Does some work with all standard output, C's and child processes' too, on standard error. */
  public static <T> T withOutputOnStandardError(Supplier<T> work) {
    long dup2 = NativeCalls.system("dup2");
    int saved = (int) NativeCalls.call(NativeCalls.system("dup"), STANDARD_OUTPUT);
    NativeCalls.call(dup2, STANDARD_ERROR, STANDARD_OUTPUT);
    try {
      return work.get();
    } finally {
      flushOutput();
      NativeCalls.call(dup2, saved, STANDARD_OUTPUT);
      NativeCalls.call(NativeCalls.system("close"), saved);
    }
  }

  /**
   * Gives SIGABRT the handler that the JVM has for SIGILL, which logs a fatal error. Left alone, a
   * failed assert ends the process with no word of where. Only the launcher sets up the report that
   * reads this log, and turns off the core dump by which the JVM would itself abort.
   */
  public static void reportAborts() {
    if (System.getenv("PINS_CRASH_LOG") != null) {
      try (Arena arena = Arena.ofConfined()) {
        long action = arena.allocate(SIGACTION_BYTES, Long.BYTES).address();
        long sigaction = NativeCalls.system("sigaction");
        if ((int) NativeCalls.call(sigaction, SIGILL, 0, action) == 0) {
          NativeCalls.call(sigaction, SIGABRT, action, 0);
        }
      }
    }
  }
}
