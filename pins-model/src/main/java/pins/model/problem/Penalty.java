package pins.model.problem;

import pins.model.expr.Expr;

/**
 * The first data of a bound or a constraint. Both numbers are functions of parameters.
 *
 * @param type a name such as {@code COS_LOGARITHMIC} or {@code PENALTY_REGULAR}, without "U_"
 */
public record Penalty(String type, Expr epsilon, Expr tolerance) {}
