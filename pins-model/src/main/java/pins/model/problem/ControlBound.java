package pins.model.problem;

import java.util.List;
import pins.model.expr.Call;
import pins.model.expr.Expr;

/** Keeps a control between min and max, which like scale are functions on the mesh. */
public record ControlBound(
    String label, String control, Expr min, Expr max, Expr scale, Penalty penalty, Origin origin) {

  /** What a model means by calling a bound's label with (u, min, max). */
  public static Expr call(String label, Expr u, Expr min, Expr max) {
    Expr mapped = u.times(2).minus(max.plus(min)).over(max.minus(min));
    return new Call(Call.Kind.BOUND, label).of(List.of(mapped));
  }
}
