package pins.model.expr;

import static pins.model.expr.Operator.ADD;
import static pins.model.expr.Operator.DIVIDE;
import static pins.model.expr.Operator.MULTIPLY;
import static pins.model.expr.Operator.NEGATE;
import static pins.model.expr.Operator.NOT;
import static pins.model.expr.Operator.POWER;
import static pins.model.expr.Operator.SELECT;
import static pins.model.expr.Operator.SUBTRACT;

import java.util.List;

/**
 * The rules by which expressions simplify as they are made. Each looks a fixed depth into its
 * operands. Signs move outwards and numbers to the front, so that more subexpressions are shared.
 */
final class Algebra {
  private Algebra() {}

  static Expr operate(Operator operator, List<Expr> operands) {
    if (allConstant(operands)) {
      return Expr.constant(operator.apply(operands.stream().mapToDouble(Expr::value).toArray()));
    }
    Expr a = operands.getFirst();
    Expr b = operands.getLast();
    return switch (operator) {
      case ADD -> add(a, b);
      case SUBTRACT -> subtract(a, b);
      case MULTIPLY -> multiply(a, b);
      case DIVIDE -> divide(a, b);
      case NEGATE -> a.is(NEGATE) ? a.operand(0) : Expr.intern(NEGATE, operands);
      case POWER -> power(a, b);
      case MIN, MAX -> a.equals(b) ? a : Expr.intern(operator, operands);
      case AND -> connect(operator, condition(a), condition(b), Expr.TRUE);
      case OR -> connect(operator, condition(a), condition(b), Expr.FALSE);
      case NOT -> a.is(NOT) ? a.operand(0) : not(a);
      case SELECT -> select(condition(a), operands.get(1), b);
      case ATAN2, LESS, LESS_EQUAL, EQUAL -> Expr.intern(operator, operands);
    };
  }

  static Expr elementary(Elementary function, Expr x) {
    if (x.isConstant()) {
      return Expr.constant(function.apply(x.value()));
    }
    if (!x.is(NEGATE)) {
      return Expr.intern(function, List.of(x));
    }
    return switch (function) {
      case COS, COSH, ABS -> function.of(x.operand(0));
      case SIN, TAN, ASIN, ATAN, SINH, TANH, ERF, SIGN -> function.of(x.operand(0)).negate();
      default -> Expr.intern(function, List.of(x));
    };
  }

  private static boolean allConstant(List<Expr> operands) {
    for (Expr operand : operands) {
      if (!operand.isConstant()) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNegative(Expr x) {
    return x.is(NEGATE) || x.value() < 0;
  }

  private static Expr add(Expr a, Expr b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b : a;
    }
    if (isNegative(b)) {
      return a.minus(b.negate());
    }
    if (isNegative(a)) {
      return b.minus(a.negate());
    }
    return a.equals(b) ? a.times(2) : commutative(ADD, a, b);
  }

  private static Expr subtract(Expr a, Expr b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b.negate() : a;
    }
    if (a.equals(b)) {
      return Expr.ZERO;
    }
    if (isNegative(b)) {
      return a.plus(b.negate());
    }
    return isNegative(a) ? a.negate().plus(b).negate() : Expr.intern(SUBTRACT, List.of(a, b));
  }

  private static Expr multiply(Expr a, Expr b) {
    if (b.isConstant()) {
      return multiply(b, a);
    }
    if (a.isZero() || a.value() == 1) {
      return a.isZero() ? a : b;
    }
    if (isNegative(a)) {
      return a.negate().times(b).negate();
    }
    if (isNegative(b)) {
      return a.times(b.negate()).negate();
    }
    if (a.isConstant() && b.is(MULTIPLY) && b.operand(0).isConstant()) {
      double factor = a.value() * b.operand(0).value();
      if (factor >= Double.MIN_NORMAL && Double.isFinite(factor)) {
        return b.operand(1).times(factor);
      }
    }
    return commutative(MULTIPLY, a, b);
  }

  private static Expr divide(Expr a, Expr b) {
    if (a.isZero() || b.value() == 1) {
      return a;
    }
    if (isNegative(a)) {
      return a.negate().over(b).negate();
    }
    if (isNegative(b)) {
      return a.over(b.negate()).negate();
    }
    return a.equals(b) ? Expr.ONE : Expr.intern(DIVIDE, List.of(a, b));
  }

  private static Expr power(Expr base, Expr exponent) {
    double n = exponent.value();
    if (n == 0 || base.value() == 1) {
      return Expr.ONE;
    }
    if (n == 1) {
      return base;
    }
    if (n == -1) {
      return Expr.ONE.over(base);
    }
    if (n == 0.5) {
      return Elementary.SQRT.of(base);
    }
    if (n % 1 == 0 && base.is(NEGATE)) {
      Expr magnitude = base.operand(0).pow(n);
      return n % 2 == 0 ? magnitude : magnitude.negate();
    }
    // The square of a norm is smooth where the norm is not.
    if (n % 2 == 0 && n > 0 && base.is(Elementary.SQRT) && !base.operand(0).is(Elementary.SQRT)) {
      return base.operand(0).pow(n / 2);
    }
    if (n % 2 == 0 && base.is(Elementary.ABS)) {
      return Expr.intern(POWER, List.of(base.operand(0), exponent));
    }
    return Expr.intern(POWER, List.of(base, exponent));
  }

  private static Expr commutative(Operator operator, Expr a, Expr b) {
    boolean inOrder = rank(a) == rank(b) ? a.fingerprint() <= b.fingerprint() : rank(a) < rank(b);
    return Expr.intern(operator, inOrder ? List.of(a, b) : List.of(b, a));
  }

  private static int rank(Expr x) {
    if (x.isConstant()) {
      return 0;
    }
    return x.isData() ? 1 : 2;
  }

  /** A number counts as true unless it is zero. */
  private static Expr condition(Expr x) {
    if (x.isConstant()) {
      return x.isZero() ? Expr.FALSE : Expr.TRUE;
    }
    return x.isCondition() ? x : x.equalTo(Expr.ZERO).not();
  }

  private static Expr not(Expr x) {
    return x.isCondition() ? Expr.intern(NOT, List.of(x)) : x.equalTo(Expr.ZERO);
  }

  private static Expr connect(Operator operator, Expr a, Expr b, Expr neutral) {
    if (a.equals(neutral) || a.equals(b)) {
      return b;
    }
    if (b.equals(neutral)) {
      return a;
    }
    if (a.isConstant() || b.isConstant() || a.equals(b.not())) {
      return neutral.not();
    }
    return commutative(operator, a, b);
  }

  private static Expr select(Expr condition, Expr then, Expr otherwise) {
    if (condition.isConstant() || then.equals(otherwise)) {
      return condition.isZero() ? otherwise : then;
    }
    if (condition.is(NOT)) {
      return select(condition.operand(0), otherwise, then);
    }
    return Expr.intern(SELECT, List.of(condition, then, otherwise));
  }
}
