package pins.build.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import pins.model.expr.Elementary;
import pins.model.expr.Expr;
import pins.model.expr.Variable;

/** Seeded expressions of every operator and function, finite and of moderate size everywhere. */
final class RandomExpressions {
  private static final double[] EXPONENTS = {-3, -1.5, -0.7, -0.5, 0.3, 1.5, 2, 2.3, 2.5, 3, 5};
  private static final Expr TWO = Expr.constant(2);

  private final Random random;
  private final List<Expr> made = new ArrayList<>();

  RandomExpressions(long seed, List<Variable> variables) {
    random = new Random(seed);
    variables.forEach(variable -> made.add(variable.expr()));
    made.add(Expr.constant(0.37));
    made.add(Expr.constant(-1.21));
  }

  /** An expression that shares parts with those made before. */
  Expr next(int steps) {
    for (int i = 0; i < steps; i++) {
      made.add(random.nextInt(3) == 0 ? unary(pick()) : binary(pick(), pick()));
    }
    return made.getLast().plus(pick().times(pick()));
  }

  double number() {
    return random.nextDouble(-1, 1);
  }

  private Expr pick() {
    return made.get(random.nextInt(made.size()));
  }

  private static Expr positive(Expr x) {
    return Elementary.SIN.of(x).plus(TWO);
  }

  private Expr unary(Expr x) {
    Elementary function = Elementary.values()[random.nextInt(Elementary.values().length)];
    return switch (function) {
      case SQRT, CBRT, LOG, ACOSH -> function.of(positive(x).plus(Expr.ONE));
      case ASIN, ACOS, ATANH, TAN, EXP, SINH, COSH -> function.of(Elementary.COS.of(x).times(0.8));
      case SIGN, FLOOR, CEIL, ROUND, TRUNC, ABS -> function.of(x.plus(Expr.constant(number())));
      default -> function.of(x);
    };
  }

  private Expr binary(Expr a, Expr b) {
    Expr shifted = b.plus(Expr.constant(number()));
    return switch (random.nextInt(12)) {
      case 0 -> a.plus(b);
      case 1 -> a.minus(b);
      case 2 -> a.times(Elementary.TANH.of(b));
      case 3 -> a.over(positive(b));
      case 4 -> positive(a).times(0.5).pow(EXPONENTS[random.nextInt(EXPONENTS.length)]);
      case 5 -> positive(a).pow(Elementary.COS.of(b));
      case 6 -> Expr.atan2(a, positive(b));
      case 7 -> a.min(shifted);
      case 8 -> a.max(shifted).negate();
      case 9 -> {
        Expr condition = a.less(shifted).and(pick().lessEqual(Expr.constant(number())).not());
        yield Expr.select(condition.or(a.equalTo(TWO.pow(9))), pick(), b);
      }
      case 10 -> {
        // The branch that is not taken is NaN, and so are its derivatives.
        Expr taken = Elementary.LOG.of(shifted.plus(Expr.ONE)).times(Elementary.SIN.of(a));
        yield Expr.select(Expr.ZERO.less(shifted), taken, a);
      }
      default -> a.times(number()).times(Elementary.COS.of(b));
    };
  }
}
