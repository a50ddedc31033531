package pins.script.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The text files of this module. */
public final class Resources {
  private Resources() {}

  /** Returns the resource {@code pins/script/<name>}. */
  public static String text(String name) {
    try (InputStream in = Resources.class.getResourceAsStream("/pins/script/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
