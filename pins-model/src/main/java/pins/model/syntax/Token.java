package pins.model.syntax;

import java.util.Set;

/** A word of Maple. The text of a string or a quoted name is without its quotes and escapes. */
record Token(Kind kind, String text, Place place) {
  enum Kind {
    NAME,
    NUMBER,
    STRING,
    /** An operator, a punctuation mark or a reserved word. */
    SYMBOL,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  boolean isAny(Set<String> symbols) {
    return kind == Kind.SYMBOL && symbols.contains(text);
  }

  String describe() {
    return switch (kind) {
      case END -> "the end of the input";
      case STRING -> "a string";
      case NAME, NUMBER, SYMBOL -> "'" + text + "'";
    };
  }
}
