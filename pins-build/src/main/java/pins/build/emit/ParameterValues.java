package pins.build.emit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pins.core.error.PinsException;
import pins.model.expr.Evaluator;
import pins.model.expr.Expr;
import pins.model.expr.Variable;
import pins.model.problem.Parameter;

/** The values that a model gives its parameters, which may refer to each other in any order. */
public final class ParameterValues {
  private final Map<Variable, Double> values = new LinkedHashMap<>();

  /** Evaluates each parameter after those that it needs. */
  public ParameterValues(List<Parameter> parameters) {
    Map<Variable, List<Parameter>> waiting = new HashMap<>();
    Deque<Parameter> ready = new ArrayDeque<>(parameters);
    while (!ready.isEmpty()) {
      Parameter parameter = ready.removeFirst();
      if (parameter.value().isEmpty()) {
        continue;
      }
      Expr formula = parameter.value().get();
      Optional<Variable> needed =
          formula.variables().stream().filter(other -> !values.containsKey(other)).findFirst();
      if (needed.isPresent()) {
        waiting.computeIfAbsent(needed.get(), other -> new ArrayList<>()).add(parameter);
        continue;
      }
      double value = evaluate(formula);
      if (!Double.isFinite(value)) {
        throw new PinsException(
                "the parameter '" + parameter.name() + "' has no finite value: it is " + formula)
            .at(Places.of(parameter.origin()));
      }
      values.put(variable(parameter), value);
      ready.addAll(waiting.getOrDefault(variable(parameter), List.of()));
    }
  }

  /** The variable that stands for a parameter. */
  public static Variable variable(Parameter parameter) {
    return new Variable(Variable.Kind.PARAMETER, parameter.name());
  }

  /** The parameters that have a value, each after those that it needs. */
  public List<Variable> inOrder() {
    return List.copyOf(values.keySet());
  }

  /** The value of a function of the parameters; NaN when one of them has none. */
  public double evaluate(Expr formula) {
    return values.keySet().containsAll(formula.variables())
        ? new Evaluator(variable -> values.getOrDefault(variable, Double.NaN)).evaluate(formula)
        : Double.NaN;
  }
}
