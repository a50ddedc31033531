package pins.model.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExprTest {
  private static final Variable X = new Variable(Variable.Kind.STATE, "x");
  private static final Variable Y = new Variable(Variable.Kind.STATE, "y");
  private final Expr x = X.expr();
  private final Expr y = Y.expr();

  private static double at(Expr expr, double x, double y) {
    return new Evaluator(variable -> variable.equals(X) ? x : y).evaluate(expr);
  }

  @Test
  void equalExpressionsAreOneObject() {
    assertThat(x.times(y).plus(Expr.ONE)).isSameAs(Expr.ONE.plus(y.times(x)));
    assertThat(x.negate().times(y.negate())).isSameAs(x.times(y));
    assertThat(x.times(2).times(3).minus(x.times(6))).isSameAs(Expr.ZERO);
    assertThat(x.minus(y)).isNotEqualTo(y.minus(x));
  }

  @Test
  void printsWithTheBracketsThatItNeeds() {
    assertThat(x.minus(y.minus(x)).over(x.times(2))).hasToString("(x - (y - x))/(2*x)");
    assertThat(x.pow(-2).pow(y).negate()).hasToString("-(x^(-2))^y");
    assertThat(Expr.constant(-2).pow(x)).hasToString("(-2)^x");
    assertThat(Stream.of(1e-9, 0.001, 250.0, 1e21).map(Printer::number))
        .containsExactly("1e-9", "0.001", "250", "1e21");
  }

  @Test
  void branchNotTakenLeavesNoTraceInDerivatives() {
    Expr root = Elementary.SQRT.of(x).times(y);
    Expr f = Expr.select(Expr.ZERO.less(x), root, x.times(y).times(3));
    Expr byX = Derivatives.reverse(f, List.of(X, Y)).getOrDefault(0, Expr.ZERO);
    assertThat(at(f.derivative(X), -1, 2)).isEqualTo(6);
    assertThat(at(byX, -1, 2)).isEqualTo(6);
    assertThat(at(byX.derivative(Y), -1, 2)).isEqualTo(3);
    assertThat(at(byX, 4, 2)).isEqualTo(0.5);
  }

  @Test
  void substitutesAllAtOnce() {
    assertThat(x.over(y).substitute(Map.of(X, y, Y, x))).isSameAs(y.over(x));
  }

  @Test
  void namesDerivativesOfOutsideFunctions() {
    Call f = new Call(Call.Kind.USER_CODE, "f");
    assertThat(f.of(List.of(x)).derivative(X).derivative(X)).hasToString("f_DD(x)");
    assertThat(f.of(List.of(x, y)).derivative(Y).derivative(X)).hasToString("f_D_1_2(x, y)");
  }

  @Test
  void deepGraphOverflowsNoStack() {
    int depth = 30_000;
    Expr sum = x;
    for (int i = 0; i < depth; i++) {
      sum = sum.plus(y);
    }
    assertThat(at(sum, 1, 2)).isEqualTo(1 + 2 * depth);
    assertThat(sum.derivative(Y).value()).isEqualTo(depth);
    assertThat(Derivatives.reverse(sum, List.of(Y))).containsEntry(0, Expr.constant(depth));
    assertThat(sum.substitute(Map.of(Y, Expr.ZERO))).isSameAs(x);
    assertThat(sum.toString()).endsWith("...");
  }

  @Test
  void specialFunctionsHaveTheirTabulatedValues() {
    assertThat(Elementary.ERF.apply(-1)).isCloseTo(-0.8427007929497149, within(1e-15));
    assertThat(Elementary.ERFC.apply(2)).isCloseTo(4.677734981047266e-3, within(1e-17));
    assertThat(Elementary.ASINH.apply(-0.75)).isCloseTo(-Math.log(2), within(1e-15));
    assertThat(Elementary.ACOSH.apply(1.25)).isCloseTo(Math.log(2), within(1e-15));
    assertThat(Elementary.ATANH.apply(0.6)).isCloseTo(Math.log(2), within(1e-15));
    assertThat(Elementary.ROUND.apply(-2.5)).isEqualTo(-3);
  }
}
