package pins.model.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks over several expressions at once, visiting what they share only once. */
public final class Graph {
  private Graph() {}

  /** Every subexpression, each after its operands. */
  public static List<Expr> order(Collection<Expr> roots) {
    return order(roots, expr -> true);
  }

  /** As {@link #order(Collection)}, but only looks inside expressions that pass the test. */
  public static List<Expr> order(Collection<Expr> roots, Predicate<Expr> enter) {
    List<Expr> order = new ArrayList<>();
    Set<Expr> entered = new HashSet<>();
    Set<Expr> done = new HashSet<>();
    Deque<Expr> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Expr top = pending.getFirst();
      if (entered.add(top) && enter.test(top)) {
        for (Expr operand : top.operands().reversed()) {
          if (!done.contains(operand)) {
            pending.push(operand);
          }
        }
      } else if (done.add(pending.pop())) {
        order.add(top);
      }
    }
    return order;
  }

  /** Computes a value for each root from the values of its operands, bottom up. */
  public static <T> List<T> fold(List<Expr> roots, BiFunction<Expr, List<T>, T> rule) {
    Map<Expr, T> values = new HashMap<>();
    for (Expr expr : order(roots)) {
      values.put(expr, rule.apply(expr, lookUp(expr.operands(), values)));
    }
    return lookUp(roots, values);
  }

  private static <T> List<T> lookUp(List<Expr> keys, Map<Expr, T> values) {
    List<T> found = new ArrayList<>(keys.size());
    for (Expr key : keys) {
      found.add(Objects.requireNonNull(values.get(key)));
    }
    return found;
  }

  /** Passes every subexpression through a rule, after its operands have been. */
  public static List<Expr> rewrite(List<Expr> roots, UnaryOperator<Expr> rule) {
    return fold(roots, (expr, operands) -> rule.apply(expr.withOperands(operands)));
  }

  /** The expressions with some variables replaced, all at once. */
  public static List<Expr> substitute(List<Expr> roots, Map<Variable, Expr> values) {
    return fold(
        roots,
        (expr, operands) ->
            expr.node() instanceof Variable variable
                ? values.getOrDefault(variable, expr)
                : expr.withOperands(operands));
  }

  /** The variables that the expressions depend on, in a fixed order. */
  public static Set<Variable> variables(Collection<Expr> roots) {
    Set<Variable> variables = new LinkedHashSet<>();
    for (Expr expr : order(roots)) {
      if (expr.node() instanceof Variable variable) {
        variables.add(variable);
      }
    }
    return variables;
  }
}
