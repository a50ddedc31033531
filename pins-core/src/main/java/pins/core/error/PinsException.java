package pins.core.error;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A fault in a script, model, data file or build: the user's to mend, and shown with no trace. */
public class PinsException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Diagnostic diagnostic;

  /** Makes an error that has only a message. */
  public PinsException(String message) {
    this(Diagnostic.of(message), null);
  }

  /** Makes an error with a cause, which {@code --debug} shows. */
  public PinsException(String message, @Nullable Throwable cause) {
    this(Diagnostic.of(message), cause);
  }

  /** Makes an error from all its parts. */
  public PinsException(Diagnostic diagnostic) {
    this(diagnostic, null);
  }

  /** Makes an error from all its parts, with a cause. */
  public PinsException(Diagnostic diagnostic, @Nullable Throwable cause) {
    super(diagnostic.message(), cause);
    this.diagnostic = diagnostic;
  }

  /** Returns the error of a file operation, such as "cannot read x.csv: no such file". */
  public static PinsException io(String verb, Path file, IOException cause) {
    String reason =
        switch (cause) {
          case NoSuchFileException _ -> "no such file or folder";
          case AccessDeniedException _ -> "permission denied";
          case NotDirectoryException e -> e.getFile() + " is not a folder";
          case FileAlreadyExistsException e -> e.getFile() + " is in the way";
          case FileSystemException e when e.getReason() != null ->
              e.getReason().toLowerCase(Locale.ROOT);
          default -> String.valueOf(cause.getMessage());
        };
    return new PinsException("cannot " + verb + " " + file + ": " + reason, cause);
  }

  /** Returns the message with its place, hint and key. */
  public final Diagnostic diagnostic() {
    return diagnostic;
  }

  /** Returns a copy with this place. */
  public final PinsException at(@Nullable Place place) {
    return new PinsException(diagnostic.at(place), getCause());
  }

  /** Returns a copy with this hint. */
  public final PinsException withHint(@Nullable String hint) {
    return new PinsException(diagnostic.withHint(hint), getCause());
  }

  /** Returns a copy with this data key. */
  public final PinsException withKey(@Nullable String key) {
    return new PinsException(diagnostic.withKey(key), getCause());
  }
}
