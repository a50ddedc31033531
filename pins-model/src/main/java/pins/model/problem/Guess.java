package pins.model.problem;

import java.util.Map;
import pins.model.expr.Variable;

/**
 * The first iterate. An UNKNOWN's guess uses parameters; that of a STATE or MULTIPLIER also ZETA
 * and UNKNOWN; that of a CONTROL all of those. A guess may also use another guessed variable, which
 * then stands for its guess, as long as there is no cycle.
 *
 * @param values by variable; one that is absent starts at zero
 */
public record Guess(Map<Variable, Formula> values) {

  /** Copies the map. */
  public Guess {
    values = Map.copyOf(values);
  }

  /** The guess for one variable. */
  public Formula of(Variable variable) {
    return values.getOrDefault(variable, Formula.ZERO);
  }
}
