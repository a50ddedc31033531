package pins.core.format;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.emitter.Emitter;
import org.yaml.snakeyaml.events.DocumentEndEvent;
import org.yaml.snakeyaml.events.DocumentStartEvent;
import org.yaml.snakeyaml.events.ImplicitTuple;
import org.yaml.snakeyaml.events.MappingEndEvent;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceEndEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.events.StreamEndEvent;
import org.yaml.snakeyaml.events.StreamStartEvent;
import pins.core.data.Container;
import pins.core.data.Value;

/** Writes a value as YAML with no tags and no aliases. */
final class YamlWriter {
  // Whatever starts with a letter is no number, date or symbol in any version of YAML.
  private static final Pattern WORDS = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_ ./-]*");

  private final Emitter emitter;

  private YamlWriter(Emitter emitter) {
    this.emitter = emitter;
  }

  static String write(Value value) {
    StringWriter out = new StringWriter();
    Emitter emitter = new Emitter(out, new DumperOptions());
    try {
      emitter.emit(new StreamStartEvent(null, null));
      emitter.emit(new DocumentStartEvent(null, null, true, null, null));
      new YamlWriter(emitter).value(value);
      emitter.emit(new DocumentEndEvent(null, null, false));
      emitter.emit(new StreamEndEvent(null, null));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  private void value(Value value) throws IOException {
    switch (value) {
      case Value.Real real -> scalar(real(real.value()), ScalarStyle.PLAIN);
      case Value.Whole whole -> scalar(Long.toString(whole.value()), ScalarStyle.PLAIN);
      case Value.Flag flag -> scalar(Boolean.toString(flag.value()), ScalarStyle.PLAIN);
      case Value.Nothing _ -> scalar("null", ScalarStyle.PLAIN);
      case Value.Text text -> text(text.value());
      case Value.Items list -> {
        boolean nested =
            list.items().stream().anyMatch(v -> v instanceof Container || v instanceof Value.Items);
        FlowStyle style = nested ? FlowStyle.BLOCK : FlowStyle.FLOW;
        emitter.emit(new SequenceStartEvent(null, null, true, null, null, style));
        for (Value item : list.items()) {
          value(item);
        }
        emitter.emit(new SequenceEndEvent(null, null));
      }
      case Container map -> {
        emitter.emit(new MappingStartEvent(null, null, true, null, null, FlowStyle.BLOCK));
        for (Map.Entry<String, Value> entry : map.entries().entrySet()) {
          text(entry.getKey());
          value(entry.getValue());
        }
        emitter.emit(new MappingEndEvent(null, null));
      }
    }
  }

  private void text(String text) throws IOException {
    boolean plain =
        WORDS.matcher(text).matches() && YamlScalars.resolve(text) instanceof Value.Text;
    scalar(text, plain ? ScalarStyle.PLAIN : ScalarStyle.DOUBLE_QUOTED);
  }

  private void scalar(String text, ScalarStyle style) throws IOException {
    ImplicitTuple noTag = new ImplicitTuple(true, true);
    emitter.emit(new ScalarEvent(null, null, noTag, text, null, null, style));
  }

  // YAML 1.1, which Python follows, takes an exponent only with a point before it and a sign.
  private static String real(double number) {
    if (Double.isFinite(number)) {
      return Double.toString(number).replace("E-", "e-").replace("E", "e+");
    }
    if (Double.isNaN(number)) {
      return ".nan";
    }
    return number > 0 ? ".inf" : "-.inf";
  }
}
