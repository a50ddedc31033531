package pins.model.problem;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import pins.model.expr.Expr;

/**
 * The variables and the equations A·x' = f.
 *
 * @param unknowns the parameters that the solver determines
 * @param equations as many as there are states, in the model's order
 */
public record Dynamics(
    List<String> states, List<String> controls, List<String> unknowns, List<Equation> equations) {

  /** Copies the lists. */
  public Dynamics {
    states = List.copyOf(states);
    controls = List.copyOf(controls);
    unknowns = List.copyOf(unknowns);
    equations = List.copyOf(equations);
  }

  /** Whether A is the identity. */
  public boolean isExplicit() {
    return IntStream.range(0, equations.size())
        .allMatch(i -> equations.get(i).mass().equals(Map.of(i, Expr.ONE)));
  }
}
