package pins.build.project;

import java.util.Set;
import pins.model.expr.Expr;
import pins.model.expr.Variable;
import pins.model.problem.Parameter;
import pins.model.problem.Problem;

/** Which parameters are computed from which, in Graphviz's DOT. */
public final class ParameterGraph {
  private ParameterGraph() {}

  /** An arrow leads from a parameter to each that depends on it. */
  public static String dot(Problem problem) {
    StringBuilder text = new StringBuilder("digraph " + quote(problem.name()) + " {\n");
    text.append("  rankdir = LR;\n");
    for (Parameter parameter : problem.parameters()) {
      String name = quote(parameter.name());
      String value = parameter.value().map(formula -> " = " + formula).orElse("");
      text.append("  " + name + " [label = " + quote(parameter.name() + value) + "];\n");
      for (Variable needed : parameter.value().map(Expr::variables).orElse(Set.of())) {
        text.append("  " + quote(needed.name()) + " -> " + name + ";\n");
      }
    }
    return text + "}\n";
  }

  private static String quote(String text) {
    return '"' + text.replaceAll("[\"\\\\]", "\\\\$0").replaceAll("\\p{C}", " ") + '"';
  }
}
