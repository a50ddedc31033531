package pins.build.emit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import pins.model.expr.Elementary;
import pins.model.expr.Node;
import pins.model.expr.Operator;

/**
 * A C expression.
 *
 * @param level how tightly it binds
 * @param uses the locals that it reads
 * @param cost the number of operations in it
 */
record Term(String text, Type type, int level, Set<Local> uses, int cost) {
  static final int LOGIC = 0;
  static final int SUM = 1;
  static final int PRODUCT = 2;
  static final int ATOM = 3;

  /** The three types of value, by their names in C. */
  enum Type {
    SCALAR("double"),
    VECTOR("pins_vec"),
    MASK("pins_mask");

    private final String declared;

    Type(String declared) {
      this.declared = declared;
    }

    String declared() {
      return declared;
    }
  }

  static Term of(double value) {
    return new Term(Quoting.number(value), Type.SCALAR, value < 0 ? SUM : ATOM, Set.of(), 0);
  }

  static Term of(Local local) {
    return new Term(local.name(), local.type(), ATOM, Set.of(local), 0);
  }

  /** An operator or elementary function applied to operands. */
  static Term apply(Node node, List<Term> x) {
    if (node instanceof Elementary function) {
      return call("pins_" + function.name().toLowerCase(Locale.ROOT) + "(", x);
    }
    Term a = x.getFirst();
    Term b = x.getLast();
    return switch ((Operator) node) {
      case ADD -> infix(a, " + ", b, SUM);
      case SUBTRACT -> infix(a, " - ", b, SUM);
      case MULTIPLY -> infix(a, " * ", b, PRODUCT);
      case DIVIDE -> infix(a, " / ", b, PRODUCT);
      case LESS -> infix(a, " < ", b, LOGIC);
      case LESS_EQUAL -> infix(a, " <= ", b, LOGIC);
      case EQUAL -> infix(a, " == ", b, LOGIC);
      case NEGATE -> join("-" + a.vector().within(PRODUCT), Type.VECTOR, SUM, x);
      case AND -> join(a.within(ATOM) + " & " + b.within(ATOM), Type.MASK, LOGIC, x);
      case OR -> join(a.within(ATOM) + " | " + b.within(ATOM), Type.MASK, LOGIC, x);
      case NOT -> join("~" + a.within(ATOM), Type.MASK, ATOM, x);
      case SELECT ->
          join("pins_select(" + a.text + ", " + list(x.subList(1, 3)) + ")", Type.VECTOR, ATOM, x);
      case POWER -> call("pins_pow(", x);
      case ATAN2 -> call("pins_atan2(", x);
      case MIN -> call("pins_min(", x);
      case MAX -> call("pins_max(", x);
    };
  }

  /** A call whose start, with any leading arguments, is given. */
  static Term call(String start, List<Term> arguments) {
    return join(start + list(arguments) + ")", Type.VECTOR, ATOM, arguments);
  }

  static String list(List<Term> arguments) {
    return arguments.stream().map(term -> term.vector().text).collect(Collectors.joining(", "));
  }

  private static Term infix(Term a, String operator, Term b, int level) {
    Term left = a.type == Type.SCALAR && b.type != Type.SCALAR ? a : a.vector();
    Term right = b.type == Type.SCALAR ? b : b.vector();
    String text = left.within(level) + operator + right.within(level + 1);
    return join(text, level == LOGIC ? Type.MASK : Type.VECTOR, level, List.of(a, b));
  }

  private static Term join(String text, Type type, int level, List<Term> parts) {
    Set<Local> uses = new LinkedHashSet<>();
    int cost = 1;
    for (Term part : parts) {
      uses.addAll(part.uses);
      cost += part.cost;
    }
    return new Term(text, type, level, uses, cost);
  }

  /** The same value as a pins_vec. */
  Term vector() {
    return switch (type) {
      case VECTOR -> this;
      case SCALAR -> new Term("pins_splat(" + text + ")", Type.VECTOR, ATOM, uses, cost);
      case MASK -> apply(Operator.SELECT, List.of(this, of(1), of(0)));
    };
  }

  /** The value of the first lane. */
  String scalar() {
    return type == Type.SCALAR ? text : vector().within(ATOM) + "[0]";
  }

  private String within(int least) {
    return level < least ? "(" + text + ")" : text;
  }
}
