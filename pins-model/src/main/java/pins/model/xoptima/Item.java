package pins.model.xoptima;

import java.util.Collection;
import java.util.List;
import pins.model.ModelException;
import pins.model.SourceSpan;
import pins.model.maple.Name;
import pins.model.maple.Printer;
import pins.model.maple.Term;
import pins.model.maple.Text;
import pins.model.maple.Value;
import pins.model.problem.Origin;
import pins.model.syntax.Place;

/** A value given to a command, with the best place known for it and checks of its kind. */
record Item(Value value, Place place) {
  /** A value that belongs to this one, at its own place if it has one. */
  Item part(Value part) {
    return new Item(part, part.placeOr(place));
  }

  Item operand(int index) {
    return part(value.operand(index));
  }

  ModelException error(String message) {
    return place.error(message);
  }

  ModelException expected(String what) {
    return error("expected " + what + ", found " + Printer.quoted(value));
  }

  /** An error such as "unknown state 'vv' in the final conditions". */
  ModelException unknown(String kind, String where, Collection<String> candidates) {
    String name = name();
    return place.error("unknown " + kind + " '" + name + "'" + where, name, candidates);
  }

  Origin origin() {
    SourceSpan span = place.span();
    return new Origin(span.file().toString(), span.line());
  }

  boolean isEquation() {
    return value.is(Term.Kind.EQUAL);
  }

  /** The elements of a list, set or vector. Any other value is a list of one. */
  List<Item> items() {
    return value.elements().orElse(value.items()).stream().map(this::part).toList();
  }

  /** The elements, which must all be equations. */
  List<Item> equations(String form) {
    List<Item> items = items();
    for (Item item : items) {
      if (!item.isEquation()) {
        throw item.expected(form);
      }
    }
    return items;
  }

  /** A name or a string. */
  String text() {
    if (!(value instanceof Text) && !Name.isVariable(value)) {
      throw expected("a name or a string");
    }
    return Printer.plain(value);
  }

  /** The name of a variable written as x, "x" or x(t). */
  String name() {
    String name = value.is(Term.Kind.CALL) ? operand(0).text() : text();
    if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
      throw error("a name cannot be blank or hold a tab, a line end or another control character");
    }
    return name;
  }

  List<String> texts() {
    return items().stream().map(Item::text).toList();
  }

  boolean flag() {
    if (!value.equals(Name.TRUE) && !value.equals(Name.FALSE)) {
      throw expected("true or false");
    }
    return value.equals(Name.TRUE);
  }

  /** One of some words. */
  String choice(String kind, Collection<String> words) {
    if (!words.contains(text())) {
      throw unknown(kind, "", words);
    }
    return text();
  }
}
