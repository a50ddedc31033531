package pins.core.solver;

/**
 * Asks for a garbage collection when solvers have gathered much native memory. The collector sees
 * only their few bytes of heap, so a script that drops solvers unclosed would else run out first.
 */
final class NativeMemory {
  private static final long BYTES_BETWEEN_COLLECTIONS = 256L << 20;

  private static long growth;

  private NativeMemory() {}

  static synchronized void add(long bytes) {
    growth = Math.max(0, growth + bytes);
  }

  static synchronized void collectIfDue() {
    if (growth > BYTES_BETWEEN_COLLECTIONS) {
      growth = 0;
      System.gc();
    }
  }
}
