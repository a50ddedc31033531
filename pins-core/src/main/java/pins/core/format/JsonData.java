package pins.core.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import pins.core.data.Container;
import pins.core.data.Value;

/** Data as JSON. */
public final class JsonData {
  private JsonData() {}

  /** Reads one value; {@code fileName} stands for it in errors. Empty text gives nothing. */
  public static Value parse(String text, String fileName) {
    return JsonReader.read(text, fileName);
  }

  /** Returns strict JSON on one line. It has no NaN or infinity, so those become null. */
  public static String dump(Value value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      write(value, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(Value value, JsonGenerator out) throws IOException {
    switch (value) {
      case Value.Real real when Double.isFinite(real.value()) -> out.writeNumber(real.value());
      case Value.Real _, Value.Nothing _ -> out.writeNull();
      case Value.Whole whole -> out.writeNumber(whole.value());
      case Value.Flag flag -> out.writeBoolean(flag.value());
      case Value.Text text -> out.writeString(text.value());
      case Value.Items list -> {
        out.writeStartArray();
        for (Value item : list.items()) {
          write(item, out);
        }
        out.writeEndArray();
      }
      case Container map -> {
        out.writeStartObject();
        for (Map.Entry<String, Value> entry : map.entries().entrySet()) {
          out.writeFieldName(entry.getKey());
          write(entry.getValue(), out);
        }
        out.writeEndObject();
      }
    }
  }
}
