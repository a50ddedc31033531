package pins.core.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds out whether a person is watching. */
public final class Terminals {
  private static final boolean STANDARD_ERROR = probeStandardError();

  private Terminals() {}

  /** Tells whether standard error is a terminal that understands escape sequences. */
  public static boolean standardErrorIsOne() {
    return STANDARD_ERROR;
  }

  @SuppressWarnings("SystemConsoleNull") // From JDK 25 on it is null again off a terminal.
  private static boolean probeStandardError() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    // System.console() speaks for standard input and output, which may be redirected apart from it.
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      var console = System.console();
      return console != null && console.isTerminal();
    }
  }
}
