package pins.core.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Turns Ctrl-C into a cancellation while any solve runs. At other times the signal belongs to
 * whoever had it before: the JVM, a script or the console.
 */
final class Interrupts {
  private static final int EXIT_INTERRUPTED = 130;
  private static final long PATIENCE_MS = 5000;
  private static final Signal INTERRUPT = new Signal("INT");
  private static final Object LOCK = new Object();
  private static final List<Runnable> RUNNING = new ArrayList<>();
  private static final List<Runnable> CANCELLED = new ArrayList<>();

  private static @Nullable SignalHandler previous;

  private Interrupts() {}

  static void watch(Runnable cancel) {
    synchronized (LOCK) {
      if (RUNNING.isEmpty()) {
        previous = install(Interrupts::onSignal);
      }
      RUNNING.add(cancel);
    }
  }

  /** Once this returns, {@code cancel} is not running and will not run. */
  static void forget(Runnable cancel) {
    synchronized (LOCK) {
      RUNNING.remove(cancel);
      CANCELLED.remove(cancel);
      if (RUNNING.isEmpty() && previous != null) {
        install(previous);
      }
      LOCK.notifyAll();
    }
  }

  private static @Nullable SignalHandler install(SignalHandler handler) {
    try {
      return Signal.handle(INTERRUPT, handler);
    } catch (IllegalArgumentException e) {
      // Under -Xrs the JVM leaves the signal to the system, which ends the process.
      return null;
    }
  }

  // A user's function that never returns cannot be cancelled, so the process has to go.
  private static void onSignal(Signal signal) {
    if (!cancelAndWait()) {
      System.exit(EXIT_INTERRUPTED);
    }
  }

  private static boolean cancelAndWait() {
    synchronized (LOCK) {
      if (!CANCELLED.isEmpty()) {
        return false;
      }
      CANCELLED.addAll(RUNNING);
      RUNNING.forEach(Runnable::run);
      long start = System.nanoTime();
      try {
        for (long left = PATIENCE_MS; left > 0 && !CANCELLED.isEmpty(); ) {
          LOCK.wait(left);
          left = PATIENCE_MS - (System.nanoTime() - start) / 1_000_000;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      return CANCELLED.isEmpty();
    }
  }
}
