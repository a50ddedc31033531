package pins.script.ruby;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jruby.RubyArray;
import org.jruby.RubyException;
import org.jruby.RubySyntaxError;
import org.jruby.exceptions.RaiseException;
import org.jruby.runtime.ThreadContext;
import org.jruby.runtime.builtin.IRubyObject;
import pins.core.error.Diagnostic;
import pins.core.error.PinsException;
import pins.core.error.Place;
import pins.script.host.Host;

/** Turns an exception that Ruby code did not rescue into an error at the user's line. */
record RubyErrors(ThreadContext context, Host host) {
  private static final Pattern FRAME = Pattern.compile("(.+?):(\\d{1,9})(?::in .*)?");
  private static final Pattern SYNTAX = Pattern.compile("(.+?):(\\d{1,9}): (.*)");
  private static final int MOST_CALLERS = 5;

  PinsException describe(RaiseException raised) {
    RubyException error = raised.getException();
    List<Place> frames = userFrames(error);
    Place place = frames.isEmpty() ? null : frames.getFirst();
    String message = RubyValues.text(error.callMethod(context, "message").asString());
    if (RubyBridge.payload(error) instanceof PinsException ours
        && ours.diagnostic().summary().equals(message)) {
      return ours.diagnostic().place() == null ? ours.at(place) : ours;
    }
    if (error instanceof RubySyntaxError) {
      Matcher syntax = SYNTAX.matcher(message);
      if (syntax.lookingAt()) {
        Place spot = place(syntax).orElse(place);
        return new PinsException(new Diagnostic(syntax.group(3), spot, null, null), raised);
      }
    }
    String type = error.getType().getName(context);
    String first = message.lines().findFirst().orElse("");
    StringBuilder text = new StringBuilder(first.equals(type) ? type : first + " (" + type + ")");
    text.append(message, first.length(), message.length());
    frames.stream()
        .skip(1)
        .limit(MOST_CALLERS)
        .forEach(frame -> text.append("\n  called from ").append(frame));
    IRubyObject hint = context.runtime.getClassFromPath("Pins").callMethod(context, "hint", error);
    return new PinsException(
        new Diagnostic(text.toString(), place, hint.isNil() ? null : hint.toString(), null),
        raised);
  }

  private List<Place> userFrames(RubyException error) {
    List<Place> places = new ArrayList<>();
    if (error.callMethod(context, "backtrace") instanceof RubyArray<?> lines) {
      for (int i = 0; i < lines.size() && places.size() <= MOST_CALLERS; i++) {
        Matcher frame = FRAME.matcher(RubyValues.text(lines.eltOk(i).asString()));
        if (frame.matches()) {
          place(frame).filter(found -> !places.contains(found)).ifPresent(places::add);
        }
      }
    }
    return places;
  }

  private Optional<Place> place(Matcher fileAndLine) {
    return host.place(fileAndLine.group(1), Integer.parseInt(fileAndLine.group(2)), 0);
  }
}
