package pins.script.js;

import java.util.Optional;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.SourceSection;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;
import pins.core.error.PinsException;
import pins.core.error.Place;
import pins.script.host.Host;

/** Turns an exception that JavaScript code did not catch into an error at the user's line. */
record JsErrors(Host host) {
  PinsException describe(PolyglotException error) {
    Place place = place(error).orElse(null);
    Value thrown = error.getGuestObject();
    Value origin = thrown != null && thrown.hasMembers() ? thrown.getMember("origin") : null;
    if (origin != null
        && origin.isHostObject()
        && origin.asHostObject() instanceof Origin(var ours)) {
      return ours.diagnostic().place() == null ? ours.at(place) : ours;
    }
    String message = String.valueOf(error.getMessage());
    if (error.isSyntaxError()) {
      // The engine adds the place and a quotation, which the layout of errors has too.
      String first = message.lines().findFirst().orElse("");
      message = first.replaceFirst("^SyntaxError: .*?:\\d+:\\d+ ", "syntax error: ");
    }
    return new PinsException(message, error).at(place);
  }

  /** The host's error behind an {@code OCPError}. */
  record Origin(PinsException error) {}

  private Optional<Place> place(PolyglotException error) {
    Optional<Place> place = place(error.getSourceLocation());
    for (PolyglotException.StackFrame frame : error.getPolyglotStackTrace()) {
      place = place.or(() -> place(frame.getSourceLocation()));
    }
    return place;
  }

  private Optional<Place> place(@Nullable SourceSection section) {
    if (section == null || !section.isAvailable()) {
      return Optional.empty();
    }
    // A required file is wrapped in a function, whose head shifts the columns of the first line.
    int column = section.getStartLine() == 1 ? 0 : section.getStartColumn();
    return host.place(section.getSource().getName(), section.getStartLine(), column);
  }
}
