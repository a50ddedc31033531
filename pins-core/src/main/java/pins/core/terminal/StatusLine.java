package pins.core.terminal;

import java.io.PrintStream;
import java.util.function.LongSupplier;

/** One line that rewrites itself while long work goes on, and leaves nothing behind. */
public final class StatusLine {
  private static final long FIRST_DELAY_NANOS = 300_000_000;
  private static final long DELAY_NANOS = 100_000_000;
  private static final String ERASE = "\r\u001b[K";

  // A line that wrapped could not be erased, so the terminal is told to cut it short.
  private static final String NO_WRAP = "\u001b[?7l";
  private static final String WRAP = "\u001b[?7h";

  private final PrintStream out;
  private final boolean enabled;
  private final LongSupplier clock;
  private final long start;
  private long due;
  private boolean shown;

  StatusLine(PrintStream out, boolean enabled, LongSupplier clock) {
    this.out = out;
    this.enabled = enabled;
    this.clock = clock;
    this.start = clock.getAsLong();
    this.due = start + FIRST_DELAY_NANOS;
  }

  /** Returns a line that shows only if standard error is a terminal. */
  public static StatusLine onStandardError() {
    return new StatusLine(System.err, Terminals.standardErrorIsOne(), System::nanoTime);
  }

  /** Tells whether {@link #show} would draw now. Short work never draws. */
  public synchronized boolean isDue() {
    return enabled && clock.getAsLong() - due >= 0;
  }

  /** Draws the text and the time so far, at most ten times a second. */
  public synchronized void show(String text) {
    if (isDue()) {
      showNow(text + ", " + (clock.getAsLong() - start) / 1_000_000_000 + " s");
    }
  }

  /** Draws the text at once, for work that will not report again until it ends. */
  public synchronized void showNow(String text) {
    if (enabled) {
      out.print(ERASE + NO_WRAP + text.replaceAll("\\p{Cc}", "?") + WRAP);
      out.flush();
      due = clock.getAsLong() + DELAY_NANOS;
      shown = true;
    }
  }

  /** Erases the line. Call it before any other output, and at the end. */
  public synchronized void clear() {
    if (shown) {
      out.print(ERASE);
      out.flush();
      shown = false;
    }
  }
}
