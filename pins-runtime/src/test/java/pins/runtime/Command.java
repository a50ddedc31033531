package pins.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A program that has run, with all that it printed. */
record Command(List<String> words, int status, String output) {
  private static final int MINUTES_UNTIL_HUNG = 5;

  static Command run(List<String> words) {
    try {
      Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
      CompletableFuture.delayedExecutor(MINUTES_UNTIL_HUNG, TimeUnit.MINUTES)
          .execute(process::destroyForcibly);
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Command(words, process.onExit().join().exitValue(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean succeeded() {
    return status == 0;
  }

  /** The output of a program that must have succeeded. */
  String orFail() {
    assertThat(status).as("exit status of %s%n%s", String.join(" ", words), output).isZero();
    return output;
  }
}
