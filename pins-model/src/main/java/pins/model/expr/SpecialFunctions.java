package pins.model.expr;

/** Functions that C has and {@link Math} lacks. */
final class SpecialFunctions {
  private static final double SERIES_LIMIT = 1.5;
  private static final int TERMS = 200;

  private SpecialFunctions() {}

  static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(Math.log1p(size + size * (size / (1 + Math.hypot(1, size)))), x);
  }

  /** erf x = 2/√π · exp(−x²) · Σ 2ⁿ x²ⁿ⁺¹ / (2n + 1)!!, whose terms all have one sign. */
  static double erf(double x) {
    if (Math.abs(x) > SERIES_LIMIT) {
      return Math.copySign(1 - erfc(Math.abs(x)), x);
    }
    double term = x;
    double sum = x;
    for (int n = 1; n < TERMS; n++) {
      term *= 2 * x * x / (2 * n + 1);
      sum += term;
    }
    return 2 / Math.sqrt(Math.PI) * StrictMath.exp(-x * x) * sum;
  }

  /** erfc x = exp(−x²)/√π / (x + (1/2) / (x + (2/2) / (x + (3/2) / ...))) for large x. */
  static double erfc(double x) {
    if (!(x > SERIES_LIMIT)) {
      return 1 - erf(x);
    }
    double fraction = x;
    for (int n = TERMS; n > 0; n--) {
      fraction = x + n / 2.0 / fraction;
    }
    return StrictMath.exp(-x * x) / Math.sqrt(Math.PI) / fraction;
  }
}
