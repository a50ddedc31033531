package pins.script.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import pins.core.error.CancelledException;
import pins.core.error.PinsException;

/** Runs a script's shell command, for the languages whose engines cannot. */
public final class Shell {
  private Shell() {}

  /** Returns the command, ready to start in a directory on this process's own streams. */
  public static ProcessBuilder command(String line, Path directory) {
    return new ProcessBuilder("sh", "-c", line).directory(directory.toFile()).inheritIO();
  }

  /** Waits for the command and returns its {@code status} and, if captured, its {@code output}. */
  static Map<String, Object> run(String line, Path directory, boolean capture) {
    ProcessBuilder builder = command(line, directory);
    if (capture) {
      builder.redirectOutput(ProcessBuilder.Redirect.PIPE);
    }
    try {
      Process process = builder.start();
      try (InputStream output = process.getInputStream()) {
        String text = new String(output.readAllBytes(), UTF_8);
        return Map.of("output", text, "status", process.waitFor());
      }
    } catch (IOException e) {
      throw new PinsException("cannot run '" + line + "': " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancelledException();
    }
  }
}
