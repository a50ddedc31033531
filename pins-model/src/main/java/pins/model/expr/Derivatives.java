package pins.model.expr;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Sparse derivatives. A gradient maps the index of a variable to a derivative that is not zero. */
public final class Derivatives {
  private Derivatives() {}

  /** The gradient of each row, by one forward sweep that carries sparse tangents. */
  public static List<SortedMap<Integer, Expr>> forward(List<Expr> rows, List<Variable> by) {
    Map<Node, Integer> columns = columns(by);
    return Graph.fold(
        rows,
        (expr, tangents) -> {
          SortedMap<Integer, Expr> gradient = new TreeMap<>();
          Integer column = columns.get(expr.node());
          if (column != null) {
            gradient.put(column, Expr.ONE);
          }
          for (int i = 0; i < tangents.size(); i++) {
            if (!tangents.get(i).isEmpty()) {
              addScaled(gradient, tangents.get(i), Partials.of(expr, i), Partials.guard(expr, i));
            }
          }
          gradient.values().removeIf(Expr::isZero);
          return gradient;
        });
  }

  private static void addScaled(
      Map<Integer, Expr> sum, Map<Integer, Expr> terms, Expr factor, Expr guard) {
    terms.forEach((column, term) ->
        sum.merge(column, new Guarded(guard, factor.times(term)).orZero(), Guarded::join));
  }

  /** The gradient of one expression, by a reverse sweep. */
  public static SortedMap<Integer, Expr> reverse(Expr root, List<Variable> by) {
    Map<Node, Integer> columns = columns(by);
    List<Expr> order = Graph.order(List.of(root));
    Set<Expr> active = new HashSet<>();
    for (Expr expr : order) {
      if (columns.containsKey(expr.node()) || !Collections.disjoint(active, expr.operands())) {
        active.add(expr);
      }
    }
    SortedMap<Integer, Expr> gradient = new TreeMap<>();
    Map<Expr, Guarded> adjoints = new HashMap<>(Map.of(root, new Guarded(Expr.TRUE, Expr.ONE)));
    for (Expr expr : order.reversed()) {
      Guarded adjoint = adjoints.remove(expr);
      if (adjoint == null || adjoint.value().isZero()) {
        continue;
      }
      Integer column = columns.get(expr.node());
      if (column != null) {
        gradient.put(column, adjoint.orZero());
      }
      for (int i = 0; i < expr.operands().size(); i++) {
        if (active.contains(expr.operand(i))) {
          Expr share = adjoint.value().times(Partials.of(expr, i));
          Expr own = Partials.guard(expr, i);
          Expr guard = own.equals(Expr.TRUE) ? adjoint.guard() : adjoint.guard().and(own);
          if (!share.isZero()) {
            adjoints.merge(expr.operand(i), new Guarded(guard, share), Guarded::plus);
          }
        }
      }
    }
    return gradient;
  }

  private static Map<Node, Integer> columns(List<Variable> by) {
    Map<Node, Integer> columns = new HashMap<>();
    for (int i = 0; i < by.size(); i++) {
      columns.put(by.get(i), i);
    }
    return columns;
  }

  /**
   * A term that counts only where its guard holds. The guard is applied last, since zero times the
   * derivative of a branch that is not taken may be NaN.
   */
  private record Guarded(Expr guard, Expr value) {
    Expr orZero() {
      return Expr.select(guard, value, Expr.ZERO);
    }

    Guarded plus(Guarded other) {
      return guard.equals(other.guard)
          ? new Guarded(guard, value.plus(other.value))
          : new Guarded(guard.or(other.guard), join(orZero(), other.orZero()));
    }

    /** The sum of two terms; one choice where both are choices on the same condition. */
    static Expr join(Expr a, Expr b) {
      if (a.is(Operator.SELECT) && b.is(Operator.SELECT) && a.operand(0).equals(b.operand(0))) {
        return Expr.select(
            a.operand(0), a.operand(1).plus(b.operand(1)), a.operand(2).plus(b.operand(2)));
      }
      return a.plus(b);
    }
  }
}
