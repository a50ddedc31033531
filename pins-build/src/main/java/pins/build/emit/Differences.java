package pins.build.emit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import pins.build.usercode.UserSources;
import pins.model.expr.Call;
import pins.model.expr.Elementary;
import pins.model.expr.Expr;
import pins.model.expr.Graph;

/** Puts central differences in place of the derivatives that an outside function lacks. */
record Differences(UserSources sources) {

  /** The relative step that balances rounding and truncation, for one, two or more differences. */
  private static final double[] STEPS = {6e-6, 1e-4, 1e-3};

  List<Expr> complete(List<Expr> roots) {
    return Graph.rewrite(
        roots,
        expr -> {
          if (expr.node() instanceof Call call && !exists(call, expr.operands().size())) {
            int missing = missing(call, expr.operands().size());
            return difference(call, expr.operands(), STEPS[Math.min(missing, STEPS.length) - 1]);
          }
          return expr;
        });
  }

  private boolean exists(Call call, int arity) {
    if (call.kind() != Call.Kind.USER_CODE) {
      return call.derivative().size() <= 2;
    }
    return call.derivative().isEmpty() || sources.defines(call.derivativeName(arity));
  }

  /** How many differences it takes to reach a derivative from one that exists. */
  private int missing(Call call, int arity) {
    return exists(call, arity) ? 0 : 1 + missing(without(call, cheapest(call, arity)), arity);
  }

  private int cheapest(Call call, int arity) {
    return call.derivative().stream()
        .distinct()
        .min(Comparator.comparingInt(argument -> missing(without(call, argument), arity)))
        .orElseThrow();
  }

  private static Call without(Call call, int argument) {
    List<Integer> rest = new ArrayList<>(call.derivative());
    rest.remove(Integer.valueOf(argument));
    return new Call(call.kind(), call.name(), rest);
  }

  private Expr difference(Call call, List<Expr> arguments, double relativeStep) {
    if (exists(call, arguments.size())) {
      return call.of(arguments);
    }
    int by = cheapest(call, arguments.size());
    Expr x = arguments.get(by);
    Expr step = Elementary.ABS.of(x).plus(Expr.ONE).times(relativeStep);
    List<Expr> moved = new ArrayList<>(arguments);
    moved.set(by, x.plus(step));
    Expr above = difference(without(call, by), moved, relativeStep);
    moved.set(by, x.minus(step));
    return above.minus(difference(without(call, by), moved, relativeStep)).over(step.times(2));
  }
}
