package pins.build.emit;

import java.util.List;
import java.util.stream.Stream;

/** The parameters of a generated function, as C declares them. */
enum Signature {
  VALUES("const pins_batch *restrict in, pins_vec *restrict rows"),
  DERIVATIVES(
      "const pins_batch *restrict in, const pins_vec *restrict weights,\n"
          + "    pins_vec *restrict rows, pins_vec *restrict jacobian, pins_vec *restrict hessian"),
  CONSTANTS("const pins_env *env"),
  PHASE("const pins_env *env, double progress, double *results"),
  FOR_USER_CODE("const pins_env *env, const double *arguments, double *results");

  private final String parameters;

  Signature(String parameters) {
    this.parameters = parameters;
  }

  String parameters() {
    return parameters;
  }

  List<String> names() {
    return Stream.of(parameters.split(",", -1))
        .map(parameter -> parameter.replaceFirst("(?s).*[ *]", ""))
        .toList();
  }

  /** Whether the function runs on cells, and so takes what it can from the constants. */
  boolean onBatch() {
    return this == VALUES || this == DERIVATIVES;
  }

  String env() {
    return onBatch() ? "in->env" : "env";
  }
}
