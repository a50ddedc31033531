package pins.build.emit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import pins.model.expr.Derivatives;
import pins.model.expr.Evaluator;
import pins.model.expr.Expr;
import pins.model.expr.Variable;

class DerivativesTest {
  private static final double STEP = 1e-6;
  private static final List<Variable> COLUMNS =
      Stream.of("a", "b", "c").map(name -> new Variable(Variable.Kind.STATE, name)).toList();

  private static double at(Expr expr, double[] point, int column, double shift) {
    return new Evaluator(
            v -> point[COLUMNS.indexOf(v)] + (v.equals(COLUMNS.get(column)) ? shift : 0))
        .evaluate(expr);
  }

  private static void assertSlope(long seed, Expr f, Expr slope, double[] point, int column) {
    double expected = (at(f, point, column, STEP) - at(f, point, column, -STEP)) / (2 * STEP);
    assertThat(at(slope, point, 0, 0))
        .as("seed %d: %s by %s", seed, f, COLUMNS.get(column).name())
        .isNotNaN()
        .isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
  }

  @Test
  void bothSweepsAndTheHessianAgreeWithDifferences() {
    for (long seed = 0; seed < 300; seed++) {
      RandomExpressions random = new RandomExpressions(seed, COLUMNS);
      Expr f = random.next(12);
      double[] point = {random.number(), random.number(), random.number()};
      Map<Integer, Expr> gradient = Derivatives.reverse(f, COLUMNS);
      Sparse hessian = Sparse.hessian(f, COLUMNS);
      for (int i = 0; i < COLUMNS.size(); i++) {
        Expr slope = gradient.getOrDefault(i, Expr.ZERO);
        assertSlope(seed, f, f.derivative(COLUMNS.get(i)), point, i);
        assertSlope(seed, f, slope, point, i);
        for (int j = 0; j <= i; j++) {
          int index = hessian.pattern().indexOf(new Entry(i, j));
          assertSlope(seed, slope, index < 0 ? Expr.ZERO : hessian.values().get(index), point, j);
        }
      }
    }
  }
}
