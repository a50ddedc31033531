package pins.build.emit;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import pins.model.expr.Elementary;
import pins.model.expr.Expr;
import pins.model.expr.Graph;
import pins.model.expr.Operator;

/** Trades powers and divisions for products, once all derivatives have been taken. */
final class Lowering {
  private static final int MAX_PRODUCT_POWER = 64;

  private Lowering() {}

  static List<Expr> lower(List<Expr> roots) {
    return divisions(powers(roots));
  }

  /** Whether the value jumps, so that the last bit of an operand matters. */
  static boolean isStep(Expr expr) {
    return expr.isCondition()
        || (expr.node() instanceof Elementary function
            && switch (function) {
              case SIGN, FLOOR, CEIL, ROUND, TRUNC -> true;
              default -> false;
            });
  }

  /** Powers of one base whose exponents are a whole number apart, as derivatives' are. */
  private record Family(Expr base, long fraction) {
    static Family of(Expr power) {
      double n = power.operand(1).value();
      return new Family(power.operand(0), Math.round((n - Math.floor(n)) * 1e14));
    }
  }

  private static List<Expr> powers(List<Expr> roots) {
    // The one power that a family computes has the least positive exponent: it is finite at zero.
    Map<Family, Double> computed = new HashMap<>();
    for (Expr expr : Graph.order(roots)) {
      if (isSmallPower(expr)) {
        computed.merge(
            Family.of(expr),
            expr.operand(1).value(),
            (a, b) -> a > 0 && b > 0 ? Math.min(a, b) : Math.max(a, b));
      }
    }
    return Graph.fold(
        roots,
        (expr, operands) ->
            isSmallPower(expr)
                ? power(
                    operands.getFirst(),
                    expr.operand(1).value(),
                    Objects.requireNonNull(computed.get(Family.of(expr))))
                : expr.withOperands(operands));
  }

  private static boolean isSmallPower(Expr expr) {
    return expr.is(Operator.POWER) && Math.abs(expr.operand(1).value()) <= MAX_PRODUCT_POWER;
  }

  private static Expr power(Expr base, double n, double computed) {
    if (n % 1 == 0) {
      return product(base, (int) n);
    }
    if (2 * n % 1 == 0) {
      Expr root = Elementary.SQRT.of(base);
      return n > 0 ? root.times(product(base, (int) n)) : product(root, (int) (2 * n));
    }
    return base.pow(computed).times(product(base, (int) Math.round(n - computed)));
  }

  private static Expr product(Expr base, int n) {
    Expr square = n < 0 ? Expr.ONE.over(base) : base;
    Expr result = Expr.ONE;
    for (int bits = Math.abs(n); bits > 0; bits /= 2) {
      result = bits % 2 == 1 ? result.times(square) : result;
      square = square.times(square);
    }
    return result;
  }

  private static List<Expr> divisions(List<Expr> roots) {
    List<Expr> order = Graph.order(roots);
    Set<Expr> exact = new HashSet<>(Graph.order(order.stream().filter(Lowering::isStep).toList()));
    Map<Expr, Long> divisors =
        order.stream()
            .filter(expr -> expr.is(Operator.DIVIDE))
            .collect(Collectors.groupingBy(expr -> expr.operand(1), Collectors.counting()));
    return Graph.fold(
        roots,
        (expr, operands) -> {
          if (expr.isData() || exact.contains(expr)) {
            return expr;
          }
          if (expr.is(Operator.DIVIDE)
              && (expr.operand(1).isData() || divisors.getOrDefault(expr.operand(1), 0L) > 1)) {
            return gatherData(operands.getFirst().times(Expr.ONE.over(operands.getLast())));
          }
          return gatherData(expr.withOperands(operands));
        });
  }

  /** a·(b·x) becomes (a·b)·x when a and b are data, which products keep in front. */
  private static Expr gatherData(Expr expr) {
    if (expr.is(Operator.MULTIPLY) && expr.operand(0).isData()) {
      Expr rest = expr.operand(1);
      if (rest.is(Operator.MULTIPLY) && rest.operand(0).isData()) {
        return expr.operand(0).times(rest.operand(0)).times(rest.operand(1));
      }
    }
    return expr;
  }
}
