package pins.model.expr;

/** What a vertex of the expression graph does with its operands. */
public sealed interface Node permits Node.Constant, Variable, Operator, Elementary, Call {

  /** A number. */
  record Constant(double value) implements Node {}
}
