package pins.model.expr;

/** The elementary functions of one argument, named as in C. */
public enum Elementary implements Node {
  SQRT,
  CBRT,
  EXP,
  LOG,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  ERF,
  ERFC,
  ABS,
  SIGN,
  FLOOR,
  CEIL,
  /** Halves go away from zero. */
  ROUND,
  TRUNC;

  /** The function of an expression. */
  public Expr of(Expr x) {
    return Algebra.elementary(this, x);
  }

  /** The function of a number. */
  public double apply(double x) {
    return switch (this) {
      case SQRT -> Math.sqrt(x);
      case CBRT -> Math.cbrt(x);
      case EXP -> StrictMath.exp(x);
      case LOG -> StrictMath.log(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> StrictMath.tanh(x);
      case ASINH -> SpecialFunctions.asinh(x);
      case ACOSH -> Math.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
      case ATANH -> (Math.log1p(x) - Math.log1p(-x)) / 2;
      case ERF -> SpecialFunctions.erf(x);
      case ERFC -> SpecialFunctions.erfc(x);
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case ROUND -> Math.abs(x % 1) == 0.5 ? x + x % 1 : Math.rint(x);
      case TRUNC -> x < 0 ? Math.ceil(x) : Math.floor(x);
    };
  }
}
