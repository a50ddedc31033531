package pins.cli;

import java.nio.file.Path;

/** The entry point of the {@code pins} command. */
public final class Main {
  private Main() {}

  /** Runs the command and ends the process. */
  public static void main(String[] args) {
    System.exit(run(args));
  }

  /** Runs the command on the process's own streams, and returns its exit code. */
  public static int run(String... args) {
    return new Invocation(Terminal.ofProcess(), Path.of("")).run(args);
  }
}
