package pins.model.problem;

import pins.model.expr.Expr;

/** An expression and the place where the model states it. */
public record Formula(Expr expr, Origin origin) {

  /** What a model gets by saying nothing. */
  public static final Formula ZERO = new Formula(Expr.ZERO, Origin.NONE);
}
