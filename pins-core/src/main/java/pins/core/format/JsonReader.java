package pins.core.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pins.core.data.Container;
import pins.core.data.DataLimits;
import pins.core.data.Value;
import pins.core.error.PinsException;
import pins.core.error.Place;

/** Reads JSON, with the comments and trailing commas that people add by hand. */
final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  private final String text;
  private final String file;
  private final JsonParser in;
  private int count;

  private JsonReader(String text, String file, JsonParser in) {
    this.text = text;
    this.file = file;
    this.in = in;
  }

  static Value read(String text, String file) {
    try (JsonParser in = FACTORY.createParser(text)) {
      return new JsonReader(text, file, in).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Value document() throws IOException {
    try {
      Value value = in.nextToken() == null ? new Value.Nothing() : value("", 0);
      if (in.nextToken() != null) {
        throw new PinsException("expected one JSON value, found a second").at(here());
      }
      return value;
    } catch (JsonProcessingException e) {
      // Jackson ends some messages with advice for programmers.
      String problem =
          e.getOriginalMessage()
              .replaceFirst("(?s)( \\((start marker|for \\w+ starting)|: enable |, from `).*", "");
      throw new PinsException("invalid JSON: " + problem, e).at(place(e.getLocation()));
    }
  }

  private Value value(String key, int depth) throws IOException {
    if (++count > DataLimits.MAX_VALUES) {
      throw DataLimits.tooMany(key).at(here());
    }
    JsonToken token = in.currentToken();
    if (token.isStructStart() && depth == DataLimits.MAX_DEPTH) {
      throw DataLimits.tooDeep(key).at(here());
    }
    return switch (token) {
      case START_OBJECT -> map(key, depth + 1);
      case START_ARRAY -> list(key, depth + 1);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> Value.of(in.getNumberValue());
      case VALUE_TRUE, VALUE_FALSE -> new Value.Flag(in.getBooleanValue());
      case VALUE_STRING -> string(in.getText());
      default -> new Value.Nothing();
    };
  }

  private static Value string(String string) {
    boolean flag = "SET".equals(string) || "FREE".equals(string);
    return flag ? new Value.Flag("SET".equals(string)) : new Value.Text(string);
  }

  private Value list(String key, int depth) throws IOException {
    List<Value> items = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(Container.join(key, Integer.toString(items.size())), depth));
    }
    return new Value.Items(items);
  }

  private Value map(String key, int depth) throws IOException {
    Map<String, Value> entries = new LinkedHashMap<>();
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String name = in.currentName();
      String path = Container.join(key, name);
      if (entries.containsKey(name)) {
        throw new PinsException(path + " is given twice").at(here()).withKey(path);
      }
      in.nextToken();
      entries.put(name, value(path, depth));
    }
    return new Container(entries);
  }

  private Place here() {
    return place(in.currentTokenLocation());
  }

  private Place place(@Nullable JsonLocation location) {
    JsonLocation at = location == null ? in.currentLocation() : location;
    return Place.in(file, text, at.getLineNr(), at.getColumnNr(), 1);
  }
}
