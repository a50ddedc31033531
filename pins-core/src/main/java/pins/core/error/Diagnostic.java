package pins.core.error;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning for the user.
 *
 * @param message starts in lower case and has no full stop; further lines follow the quoted source
 * @param hint what to do about it, such as "did you mean 'v'?"
 * @param key the dotted data key at fault, which the message also names
 */
public record Diagnostic(
    String message, @Nullable Place place, @Nullable String hint, @Nullable String key)
    implements Serializable {
  /** Returns a diagnostic that has only a message. */
  public static Diagnostic of(String message) {
    return new Diagnostic(message, null, null, null);
  }

  /** Returns a copy with this place. */
  public Diagnostic at(@Nullable Place newPlace) {
    return new Diagnostic(message, newPlace, hint, key);
  }

  /** Returns a copy with this hint. */
  public Diagnostic withHint(@Nullable String newHint) {
    return new Diagnostic(message, place, newHint, key);
  }

  /** Returns a copy with this data key. */
  public Diagnostic withKey(@Nullable String newKey) {
    return new Diagnostic(message, place, hint, newKey);
  }

  /** Returns place, message and hint without the quoted source, as a script's exception has it. */
  public String summary() {
    return (place == null ? "" : place + ": ") + message + (hint == null ? "" : " (" + hint + ")");
  }
}
