package pins.model.expr;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** Writes an expression as a line of text, with no more brackets than it needs. */
public class Printer {

  /** Maple's notation, for messages and comments. */
  public static final Printer MAPLE = new Printer();

  private static final int SUM = 4;
  private static final int PRODUCT = 5;
  private static final int POWER = 6;
  private static final int ATOM = 7;

  protected Printer() {}

  /** The text, cut short with "..." past a length: written out, a graph can be enormous. */
  public final String print(Expr root, int limit) {
    StringBuilder text = new StringBuilder();
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty() && text.length() <= limit) {
      Object next = pending.pop();
      if (next instanceof Expr expr) {
        pieces(expr).reversed().forEach(pending::push);
      } else {
        text.append(next);
      }
    }
    return text.length() > limit ? text.substring(0, limit) + "..." : text.toString();
  }

  /** The shortest text that reads back as the same number. */
  public static String number(double value) {
    if (value % 1 == 0 && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    if (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15) {
      return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
    return Double.toString(value).replace(".0E", "E").replace('E', 'e');
  }

  /** The text of a leaf, or the name of a function. */
  protected String name(Expr expr) {
    return switch (expr.node()) {
      case Node.Constant constant -> number(constant.value());
      case Variable variable ->
          switch (variable.kind()) {
            case STATE_RIGHT -> variable.name() + "(zeta_right)";
            case RATE -> variable.name() + "'";
            case MULTIPLIER -> "lambda[" + variable.name() + "]";
            default -> variable.name();
          };
      case Call call -> call.derivativeName(expr.operands().size());
      case Operator operator when operator == Operator.SELECT -> "piecewise";
      case Operator operator when operator == Operator.ATAN2 -> "arctan";
      default -> expr.node().toString().toLowerCase(Locale.ROOT);
    };
  }

  /** The text between the operands of an operator; empty where it is written as a function. */
  protected String infix(Operator operator) {
    return switch (operator) {
      case ADD -> " + ";
      case SUBTRACT -> " - ";
      case MULTIPLY -> "*";
      case DIVIDE -> "/";
      case POWER -> "^";
      case LESS -> " < ";
      case LESS_EQUAL -> " <= ";
      case EQUAL -> " = ";
      case AND -> " and ";
      case OR -> " or ";
      default -> "";
    };
  }

  private List<Object> pieces(Expr expr) {
    List<Object> pieces = new ArrayList<>();
    int level = level(expr);
    if (expr.is(Operator.NEGATE)) {
      pieces.add("-");
      bracket(pieces, expr.operand(0), PRODUCT);
    } else if (expr.node() instanceof Operator operator && !infix(operator).isEmpty()) {
      bracket(pieces, expr.operand(0), level == POWER ? ATOM : level);
      pieces.add(infix(operator));
      bracket(pieces, expr.operand(1), level + 1);
    } else if (expr.node() instanceof Variable || expr.isConstant()) {
      pieces.add(name(expr));
    } else {
      pieces.add(name(expr) + "(");
      for (int i = 0; i < expr.operands().size(); i++) {
        pieces.add(i == 0 ? "" : ", ");
        pieces.add(expr.operand(i));
      }
      pieces.add(")");
    }
    return pieces;
  }

  private static void bracket(List<Object> pieces, Expr operand, int least) {
    pieces.addAll(level(operand) < least ? List.of("(", operand, ")") : List.of(operand));
  }

  private static int level(Expr expr) {
    if (!(expr.node() instanceof Operator operator)) {
      return expr.value() < 0 ? SUM : ATOM;
    }
    return switch (operator) {
      case OR -> 1;
      case AND -> 2;
      case LESS, LESS_EQUAL, EQUAL -> 3;
      case ADD, SUBTRACT, NEGATE -> SUM;
      case MULTIPLY, DIVIDE -> PRODUCT;
      case POWER -> POWER;
      default -> ATOM;
    };
  }
}
