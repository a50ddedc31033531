package pins.model.expr;

import static pins.model.expr.Expr.ONE;
import static pins.model.expr.Expr.ZERO;

/** The derivative of one vertex by one of its operands. */
final class Partials {
  private Partials() {}

  /** The condition under which the vertex passes this operand on; true but for a choice. */
  static Expr guard(Expr y, int operand) {
    Expr first;
    if (y.is(Operator.SELECT)) {
      return operand == 1 ? y.operand(0) : y.operand(0).not();
    } else if (y.is(Operator.MIN)) {
      first = y.operand(0).less(y.operand(1));
    } else if (y.is(Operator.MAX)) {
      first = y.operand(1).less(y.operand(0));
    } else {
      return Expr.TRUE;
    }
    return operand == 0 ? first : first.not();
  }

  /** The partial derivative where the {@link #guard} holds. */
  static Expr of(Expr y, int operand) {
    return switch (y.node()) {
      case Operator operator -> ofOperator(operator, y, operand);
      case Elementary function -> ofFunction(function, y, y.operand(0));
      case Call call -> call.by(operand).of(y.operands());
      default -> ZERO;
    };
  }

  private static Expr ofOperator(Operator operator, Expr y, int operand) {
    Expr a = y.operands().getFirst();
    Expr b = y.operands().getLast();
    boolean first = operand == 0;
    return switch (operator) {
      case ADD, MIN, MAX -> ONE;
      case SUBTRACT -> first ? ONE : ONE.negate();
      case NEGATE -> ONE.negate();
      case MULTIPLY -> first ? b : a;
      case DIVIDE -> first ? ONE.over(b) : y.times(ONE.over(b)).negate();
      case POWER -> first ? b.times(a.pow(b.minus(ONE))) : y.times(Elementary.LOG.of(a));
      case ATAN2 -> (first ? b : a.negate()).times(ONE.over(a.pow(2).plus(b.pow(2))));
      case SELECT -> first ? ZERO : ONE;
      case LESS, LESS_EQUAL, EQUAL, AND, OR, NOT -> ZERO;
    };
  }

  private static Expr ofFunction(Elementary function, Expr y, Expr x) {
    return switch (function) {
      case SQRT -> ONE.over(y).times(0.5);
      case CBRT -> y.pow(-2).times(1.0 / 3);
      case EXP -> y;
      case LOG -> ONE.over(x);
      case SIN -> Elementary.COS.of(x);
      case COS -> Elementary.SIN.of(x).negate();
      case TAN -> ONE.plus(y.pow(2));
      case ASIN -> ONE.minus(x.pow(2)).pow(-0.5);
      case ACOS -> ONE.minus(x.pow(2)).pow(-0.5).negate();
      case ATAN -> ONE.over(ONE.plus(x.pow(2)));
      case SINH -> Elementary.COSH.of(x);
      case COSH -> Elementary.SINH.of(x);
      case TANH -> ONE.minus(y.pow(2));
      case ASINH -> x.pow(2).plus(ONE).pow(-0.5);
      case ACOSH -> x.pow(2).minus(ONE).pow(-0.5);
      case ATANH -> ONE.over(ONE.minus(x.pow(2)));
      case ERF -> gaussian(x);
      case ERFC -> gaussian(x).negate();
      case ABS -> Elementary.SIGN.of(x);
      case SIGN, FLOOR, CEIL, ROUND, TRUNC -> ZERO;
    };
  }

  private static Expr gaussian(Expr x) {
    return Elementary.EXP.of(x.pow(2).negate()).times(2 / Math.sqrt(Math.PI));
  }
}
