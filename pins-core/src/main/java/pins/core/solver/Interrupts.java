package pins.core.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * Turns Ctrl-C into a cancellation while any solve runs. At other times the signal belongs to
 * whoever had it before: the JVM, a script or the console.
 */
public final class Interrupts {
  private static final int EXIT_INTERRUPTED = 130;
  private static final long PATIENCE_MS = 5000;
  private static final InterruptSignal SIGNAL = new InterruptSignal(Interrupts::onSignal);
  private static final Object LOCK = new Object();
  private static final List<Runnable> RUNNING = new ArrayList<>();
  private static final List<Runnable> CANCELLED = new ArrayList<>();

  private Interrupts() {}

  /** Has Ctrl-C run {@code cancel}, and end the process unless {@link #forget} soon follows. */
  public static void watch(Runnable cancel) {
    synchronized (LOCK) {
      if (RUNNING.isEmpty()) {
        SIGNAL.take();
      }
      RUNNING.add(cancel);
    }
  }

  /** Once this returns, {@code cancel} is not running and will not run. */
  public static void forget(Runnable cancel) {
    synchronized (LOCK) {
      RUNNING.remove(cancel);
      CANCELLED.remove(cancel);
      if (RUNNING.isEmpty()) {
        SIGNAL.giveBack();
      }
      LOCK.notifyAll();
    }
  }

  // A user's function that never returns cannot be cancelled, so the process has to go.
  private static void onSignal() {
    if (!cancelAndWait()) {
      System.err.println("error: interrupted");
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
