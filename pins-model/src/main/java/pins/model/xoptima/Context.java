package pins.model.xoptima;

import java.util.EnumMap;
import java.util.Map;
import pins.model.expr.Expr;
import pins.model.maple.Interpreter;
import pins.model.problem.Formula;

/** What every part of the problem is built from. */
final class Context {
  private final Interpreter maple;
  private final Draft draft;
  private final Options options;
  private final Vocabulary words;
  private final Map<Scope, Lowering> lowerings = new EnumMap<>(Scope.class);

  Context(Interpreter maple, Draft draft, Options options, Vocabulary words) {
    this.maple = maple;
    this.draft = draft;
    this.options = options;
    this.words = words;
  }

  Interpreter maple() {
    return maple;
  }

  Draft draft() {
    return draft;
  }

  /** The options of {@code generateOCProblem}. */
  Options options() {
    return options;
  }

  Vocabulary words() {
    return words;
  }

  Lowering in(Scope scope) {
    return lowerings.computeIfAbsent(scope, key -> new Lowering(maple, words, key));
  }

  Formula formula(Scope scope, Item item) {
    return new Formula(in(scope).lower(item), item.origin());
  }

  Expr data(Item item) {
    return in(Scope.DATA).lower(item);
  }

  /** A setting that must be positive, which is checked here if it is a plain number. */
  Expr positive(Item item, String what) {
    Expr value = data(item);
    if (value.value() <= 0) {
      throw item.expected("a positive " + what);
    }
    return value;
  }

  void warn(Item item, String message) {
    maple.remarks().warn(item.place(), message);
  }
}
