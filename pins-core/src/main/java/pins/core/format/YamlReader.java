package pins.core.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import pins.core.data.Container;
import pins.core.data.DataLimits;
import pins.core.data.Value;
import pins.core.error.PinsException;
import pins.core.error.Place;

/** Builds values straight from SnakeYAML's events, so that no tag can ever construct an object. */
final class YamlReader {
  // SnakeYAML's time grows with the square of a token's length.
  private static final int LONGEST_LINE = 1 << 20;
  private static final String STANDARD_TAG = "tag:yaml.org,2002:";
  private static final Set<String> TEXT_TAGS = Set.of("!", "!!str", "!ruby/sym", "!ruby/symbol");
  private static final Set<String> DATA_TAGS =
      Set.of(
          "",
          "!!map",
          "!!seq",
          "!!int",
          "!!float",
          "!!bool",
          "!!null",
          "!!python/tuple",
          "!ruby/hash:Mechatronix::Container");

  private final String text;
  private final String file;
  private final boolean keepSymbols;
  private final Parser parser;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private final Set<String> openAnchors = new HashSet<>();
  private long count;
  private int deepest;

  /** An alias counts towards the limits as if its value were written out. */
  private record Anchored(Value value, long size, int height) {}

  YamlReader(String text, String file, boolean keepSymbols) {
    this.keepSymbols = keepSymbols;
    this.text = text;
    this.file = file;
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    this.parser = new ParserImpl(new StreamReader(text), options);
  }

  Value document() {
    if (text.length() > LONGEST_LINE && text.lines().anyMatch(s -> s.length() > LONGEST_LINE)) {
      throw new PinsException("a line is longer than the limit of " + LONGEST_LINE + " characters")
          .at(Place.of(file));
    }
    try {
      parser.getEvent();
      Value document = new Value.Nothing();
      while (parser.getEvent().is(Event.ID.DocumentStart)) {
        Event start = parser.peekEvent();
        Value next = value("", 0);
        if (!(next instanceof Value.Nothing)) {
          if (!(document instanceof Value.Nothing)) {
            throw new PinsException("expected one YAML document, found a second").at(place(start));
          }
          document = next;
        }
        parser.getEvent();
      }
      return document;
    } catch (MarkedYAMLException e) {
      String context = e.getContext() == null ? "" : " " + e.getContext();
      String problem = String.valueOf(e.getProblem());
      throw new PinsException("invalid YAML" + context + ": " + problem, e)
          .at(place(e.getProblemMark(), 1))
          .withHint(problem.contains("TAB") ? "indent with spaces" : null);
    } catch (YAMLException e) {
      throw new PinsException("invalid YAML: " + e.getMessage(), e).at(Place.of(file));
    }
  }

  private Value value(String key, int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    if (event instanceof AliasEvent) {
      return alias(event, key, depth);
    }
    String anchor = event.getAnchor();
    if (anchor == null) {
      return content(event, key, depth);
    }
    long countBefore = count;
    int deepestBefore = deepest;
    deepest = depth;
    openAnchors.add(anchor);
    Value value = content(event, key, depth);
    openAnchors.remove(anchor);
    anchors.put(anchor, new Anchored(value, count - countBefore, deepest - depth));
    deepest = Math.max(deepest, deepestBefore);
    return value;
  }

  private Value alias(NodeEvent event, String key, int depth) {
    if (openAnchors.contains(event.getAnchor())) {
      throw DataLimits.cyclic(key).at(place(event));
    }
    Anchored anchored = anchors.get(event.getAnchor());
    if (anchored == null) {
      throw new PinsException("no anchor &" + event.getAnchor() + " comes before this alias")
          .at(place(event));
    }
    account(event, key, anchored.size(), depth + anchored.height());
    return anchored.value();
  }

  private Value content(NodeEvent event, String key, int depth) {
    if (event instanceof ScalarEvent scalar) {
      account(event, key, 1, depth);
      String tag = checkedTag(event, scalar.getTag());
      boolean isText = tag.isEmpty() ? !scalar.isPlain() : TEXT_TAGS.contains(tag);
      String written = scalar.getValue();
      if (!keepSymbols && written.startsWith(":")) {
        return new Value.Text(YamlScalars.withoutColon(written));
      }
      return isText ? new Value.Text(written) : YamlScalars.resolve(written);
    }
    account(event, key, 1, depth + 1);
    CollectionStartEvent start = (CollectionStartEvent) event;
    checkedTag(event, start.getTag());
    Value value =
        event.is(Event.ID.MappingStart)
            ? map(key, depth + 1, start.isFlow())
            : list(key, depth + 1);
    parser.getEvent();
    return value;
  }

  private Value list(String key, int depth) {
    List<Value> items = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(Container.join(key, Integer.toString(items.size())), depth));
    }
    return new Value.Items(items);
  }

  private Value map(String key, int depth, boolean inBraces) {
    Map<String, Value> entries = new LinkedHashMap<>();
    Set<String> written = new HashSet<>();
    while (!parser.checkEvent(Event.ID.MappingEnd)) {
      Event event = parser.getEvent();
      if (!(event instanceof ScalarEvent scalar)) {
        throw new PinsException("expected a name as the key").at(place(event));
      }
      checkedTag(event, scalar.getTag());
      String name =
          scalar.isPlain() ? YamlScalars.withoutColon(scalar.getValue()) : scalar.getValue();
      String path = Container.join(key, name);
      boolean bare = parser.peekEvent() instanceof ScalarEvent next && isOmitted(next);
      Value value = value(path, depth);
      if (scalar.isPlain() && "<<".equals(name)) {
        inherit(entries, value, event);
      } else if (inBraces && bare) {
        // {a: 0,5} and {a:1} are valid YAML, for something that nobody means.
        throw new PinsException("'" + name + "' stands here as a key with no value")
            .at(place(event))
            .withHint("write 'key: value' with a space, and numbers with a decimal point");
      } else if (written.add(name)) {
        entries.put(name, value);
      } else {
        throw new PinsException(path + " is given twice").at(place(event)).withKey(path);
      }
    }
    return new Container(entries);
  }

  private static boolean isOmitted(ScalarEvent scalar) {
    return scalar.isPlain() && scalar.getValue().isEmpty();
  }

  private void inherit(Map<String, Value> entries, Value from, Event event) {
    for (Value parent : from instanceof Value.Items list ? list.items() : List.of(from)) {
      if (!(parent instanceof Container map)) {
        throw new PinsException("'<<' takes a map, not " + parent.kind()).at(place(event));
      }
      map.entries().forEach(entries::putIfAbsent);
    }
  }

  private String checkedTag(Event event, @Nullable String fullTag) {
    String tag = fullTag == null ? "" : fullTag.replace(STANDARD_TAG, "!!");
    if (!DATA_TAGS.contains(tag) && !TEXT_TAGS.contains(tag)) {
      throw new PinsException("the tag " + tag + " is not allowed: data holds no objects")
          .at(place(event));
    }
    return tag;
  }

  private void account(Event event, String key, long values, int depth) {
    count += values;
    deepest = Math.max(deepest, depth);
    if (depth > DataLimits.MAX_DEPTH) {
      throw DataLimits.tooDeep(key).at(place(event));
    }
    if (count > DataLimits.MAX_VALUES) {
      throw DataLimits.tooMany(key).at(place(event));
    }
  }

  private Place place(Event event) {
    Mark start = event.getStartMark();
    return place(start, event.getEndMark().getIndex() - start.getIndex());
  }

  private Place place(@Nullable Mark mark, int length) {
    return mark == null
        ? Place.of(file)
        : Place.in(file, text, mark.getLine() + 1, mark.getColumn() + 1, length);
  }
}
