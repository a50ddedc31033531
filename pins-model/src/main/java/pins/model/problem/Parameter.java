package pins.model.problem;

import java.util.Optional;
import pins.model.expr.Expr;

/**
 * A number that the data gives.
 *
 * @param value a function of other parameters; empty when the model leaves it to the data file
 */
public record Parameter(String name, Optional<Expr> value, Origin origin) {}
