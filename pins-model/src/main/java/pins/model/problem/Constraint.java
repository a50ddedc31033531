package pins.model.problem;

import java.util.List;
import java.util.Optional;
import pins.model.expr.Call;
import pins.model.expr.Expr;

/**
 * Keeps a function on the mesh positive, or within a range.
 *
 * @param range present when the constraint is bilateral
 */
public record Constraint(
    String label,
    Expr value,
    Optional<Range> range,
    Expr scale,
    Penalty penalty,
    boolean active,
    Origin origin) {

  /** The limits are data, so functions of parameters alone. */
  public record Range(Expr min, Expr max) {}

  /** What a model means by calling a constraint's label. */
  public static Expr call(String label, Expr value) {
    return new Call(Call.Kind.CONSTRAINT, label).of(List.of(value));
  }
}
