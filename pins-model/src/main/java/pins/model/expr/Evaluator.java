package pins.model.expr;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * Computes expressions in Java, with IEEE arithmetic.
 *
 * @param variables the value of each variable
 * @param calls the value of an outside function for its arguments
 */
public record Evaluator(
    ToDoubleFunction<Variable> variables, BiFunction<Call, List<Double>, Double> calls) {

  /** An evaluator for which every outside function is NaN. */
  public Evaluator(ToDoubleFunction<Variable> variables) {
    this(variables, (call, arguments) -> Double.NaN);
  }

  /** The value of one expression. */
  public double evaluate(Expr expr) {
    return evaluate(List.of(expr)).getFirst();
  }

  /** The values of several expressions. */
  public List<Double> evaluate(List<Expr> roots) {
    return Graph.fold(roots, this::apply);
  }

  private Double apply(Expr expr, List<Double> x) {
    return switch (expr.node()) {
      case Node.Constant constant -> constant.value();
      case Variable variable -> variables.applyAsDouble(variable);
      case Operator operator -> operator.apply(x.stream().mapToDouble(v -> v).toArray());
      case Elementary function -> function.apply(x.getFirst());
      case Call call -> calls.apply(call, x);
    };
  }
}
