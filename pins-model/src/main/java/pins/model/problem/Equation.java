package pins.model.problem;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import pins.model.expr.Derivatives;
import pins.model.expr.Elementary;
import pins.model.expr.Expr;
import pins.model.expr.Graph;
import pins.model.expr.Variable;

/**
 * Σ mass[j]·x'[j] = rightSide, all functions on the mesh.
 *
 * @param mass the coefficients that are not zero, by the index of their state
 */
public record Equation(Map<Integer, Expr> mass, Expr rightSide, Origin origin) {

  /** Copies the coefficients, in the order of the states. */
  public Equation {
    mass = Collections.unmodifiableMap(new TreeMap<>(mass));
  }

  /** Splits "residual = 0" by its RATE variables; empty when it is not linear in them. */
  public static Optional<Equation> of(Expr residual, List<String> states, Origin origin) {
    List<Variable> rates = states.stream().map(x -> new Variable(Variable.Kind.RATE, x)).toList();
    Map<Integer, Expr> mass = Derivatives.forward(List.of(residual), rates).getFirst();
    Map<Variable, Expr> atRest = new HashMap<>();
    rates.forEach(rate -> atRest.put(rate, Expr.ZERO));
    boolean stepsInRates =
        Graph.order(List.of(residual)).stream()
            .filter(expr -> expr.isCondition() || expr.node() instanceof Elementary)
            .collect(Collectors.collectingAndThen(Collectors.toList(), Graph::variables))
            .stream()
            .anyMatch(atRest::containsKey);
    if (stepsInRates || !Collections.disjoint(Graph.variables(mass.values()), rates)) {
      return Optional.empty();
    }
    return Optional.of(new Equation(mass, residual.substitute(atRest).negate(), origin));
  }
}
