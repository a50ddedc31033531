package pins.model.problem;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The classes of regularised function, as {@code mapUserFunctionToRegularized} names them. */
public enum Regularization {
  CLIP_ERF("ClipIntervalWithErf"),
  CLIP_SIN_ATAN("ClipIntervalWithSinAtan"),
  POSITIVE_ERF("PositivePartRegularizedWithErf"),
  POSITIVE_SIN_ATAN("PositivePartRegularizedWithSinAtan"),
  POSITIVE_POLYNOMIAL("PositivePartRegularizedWithPolynomial"),
  NEGATIVE_ERF("NegativePartRegularizedWithErf"),
  NEGATIVE_SIN_ATAN("NegativePartRegularizedWithSinAtan"),
  NEGATIVE_POLYNOMIAL("NegativePartRegularizedWithPolynomial"),
  ABS_ERF("AbsoluteValueRegularizedWithErf"),
  ABS_SIN_ATAN("AbsoluteValueRegularizedWithSinAtan"),
  SIGN_ERF("SignRegularizedWithErf"),
  SIGN_SIN_ATAN("SignRegularizedWithSinAtan");

  private final String className;

  Regularization(String className) {
    this.className = className;
  }

  /** The one with this class name. */
  public static Optional<Regularization> named(String className) {
    return Stream.of(values()).filter(shape -> shape.className.equals(className)).findFirst();
  }

  public String className() {
    return className;
  }

  /** Three for a clip, called as clip(x, a, b); else one. */
  public int arity() {
    return this == CLIP_ERF || this == CLIP_SIN_ATAN ? 3 : 1;
  }

  /** The options and their defaults, h first. */
  public Map<String, Double> defaults() {
    Map<String, Double> defaults = new LinkedHashMap<>();
    defaults.put("h", arity() == 3 ? 0.1 : 0.01);
    if (arity() == 3) {
      defaults.put("delta", 0.0);
    } else if (this == SIGN_ERF || this == SIGN_SIN_ATAN) {
      defaults.put("epsilon", 0.01);
    }
    return defaults;
  }
}
