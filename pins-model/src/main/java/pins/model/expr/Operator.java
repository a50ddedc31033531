package pins.model.expr;

/** Arithmetic, comparisons and choice. A condition has the value 1 or 0. */
public enum Operator implements Node {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  POWER,
  /** Operands: y, x. */
  ATAN2,
  MIN,
  MAX,
  LESS,
  LESS_EQUAL,
  EQUAL,
  AND,
  OR,
  NOT,
  /** Operands: a condition, the value where it holds, the value elsewhere. */
  SELECT;

  /** Whether the result is true or false rather than a number. */
  public boolean isCondition() {
    return switch (this) {
      case LESS, LESS_EQUAL, EQUAL, AND, OR, NOT -> true;
      default -> false;
    };
  }

  double apply(double[] x) {
    return switch (this) {
      case ADD -> x[0] + x[1];
      case SUBTRACT -> x[0] - x[1];
      case MULTIPLY -> x[0] * x[1];
      case DIVIDE -> x[0] / x[1];
      case NEGATE -> -x[0];
      case POWER -> Math.pow(x[0], x[1]);
      case ATAN2 -> Math.atan2(x[0], x[1]);
      case MIN -> x[0] < x[1] ? x[0] : x[1];
      case MAX -> x[0] > x[1] ? x[0] : x[1];
      case LESS -> truth(x[0] < x[1]);
      case LESS_EQUAL -> truth(x[0] <= x[1]);
      case EQUAL -> truth(x[0] == x[1]);
      case AND -> truth(x[0] != 0 && x[1] != 0);
      case OR -> truth(x[0] != 0 || x[1] != 0);
      case NOT -> truth(x[0] == 0);
      case SELECT -> x[0] != 0 ? x[1] : x[2];
    };
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
