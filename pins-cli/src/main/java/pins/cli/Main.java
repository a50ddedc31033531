package pins.cli;

import pins.core.Version;

/** The entry point of the {@code pins} command. */
public final class Main {
  private Main() {}

  /** Runs the command. */
  public static void main(String[] args) {
    System.out.println("pins " + Version.current());
  }
}
