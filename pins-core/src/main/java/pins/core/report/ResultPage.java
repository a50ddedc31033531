package pins.core.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pins.core.solution.Columns;
import pins.core.solution.Iteration;
import pins.core.solution.Solution;

/** The page of one or more solutions. Each is thinned as it is added, and then let go. */
final class ResultPage {
  private static final String MESH = "cell width";

  private final int count;
  private final ResultCards cards = new ResultCards();
  private final Set<String> models = new LinkedHashSet<>();
  private final Set<String> variables = new LinkedHashSet<>();
  private final Map<String, Group> groups = new LinkedHashMap<>();
  private final List<Map<String, Object>> runs = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private int converged;

  ResultPage(int count) {
    this.count = count;
  }

  void add(String label, Solution solution) {
    Columns table = solution.columns();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (int i = 0; i < table.headers().size(); i++) {
      columns.put(table.headers().get(i), table.column(i));
    }
    Map<String, Group> own = Group.of(List.copyOf(columns.keySet()));
    columns.keySet().stream()
        .filter(own::containsKey)
        .forEach(name -> groups.putIfAbsent(name, own.get(name)));
    double[] x = columns.get("zeta");
    if (x != null && Run.rises(x)) {
      variables.add("zeta");
      columns.putIfAbsent(MESH, cellWidths(x));
    } else {
      variables.add("row");
      x = IntStream.range(0, table.rows()).asDoubleStream().toArray();
    }
    Run run = Run.of(label, x, columns, count);
    run.data().put("history", history(solution.history()));
    runs.add(run.data());
    if (run.rows() < table.rows()) {
      notes.add(
          "%s: the charts hold the %s of its %s rows that shape the curves."
              .formatted(label, Html.text(run.rows()), Html.text(table.rows())));
    }
    cards.add(label, solution);
    models.add(solution.model().isEmpty() ? label : solution.model());
    converged += solution.converged() ? 1 : 0;
  }

  Page page() {
    String verdict = converged == 1 ? "converged" : "not converged";
    Map<String, Object> data =
        Map.of(
            "runs", runs,
            "variable", String.join(" or ", variables),
            "groups", sections(),
            "pair", firstPair(),
            "mesh", MESH);
    return new Page(
        String.join(", ", models),
        count == 1 ? verdict : converged + " of " + count + " converged",
        converged == count,
        Stream.concat(cards.remarks().stream(), notes.stream()).toList(),
        cards.cards(),
        List.of("traces.js", "result.js"),
        data);
  }

  private List<Map<String, Object>> sections() {
    List<Map<String, Object>> sections = new ArrayList<>();
    for (Group group : Group.values()) {
      List<Map<String, Object>> panels =
          names(group)
              .sorted(Comparator.comparing(name -> !name.endsWith(Group.VALUE)))
              .map(ResultPage::panel)
              .toList();
      if (!panels.isEmpty()) {
        sections.add(
            Map.of("title", group.title(), "open", group != Group.DERIVATIVES, "panels", panels));
      }
    }
    return sections;
  }

  private static Map<String, Object> panel(String name) {
    String title = Group.without(name, Group.VALUE);
    List<String> limits = Group.LIMITS.stream().map(ending -> title + ending).toList();
    return Map.of("name", name, "title", title, "limits", limits);
  }

  private List<String> firstPair() {
    List<String> names =
        Stream.of(Group.STATES, Group.CONTROLS, Group.OUTPUTS).flatMap(this::names).toList();
    return names.size() < 2
        ? Stream.concat(Stream.of("zeta"), names.stream()).toList()
        : names.subList(0, 2);
  }

  private Stream<String> names(Group group) {
    return groups.keySet().stream().filter(name -> groups.get(name) == group);
  }

  private static Map<String, Object> history(List<Iteration> iterations) {
    Map<String, ToDoubleFunction<Iteration>> figures = new LinkedHashMap<>();
    figures.put("error of the equations", Iteration::primal);
    figures.put("error of stationarity", Iteration::dual);
    figures.put("softening of the penalties", Iteration::barrier);
    figures.put("cells", Iteration::cells);
    List<Map<String, Object>> columns = new ArrayList<>();
    figures.forEach((name, figure) -> {
      double[] values = iterations.stream().mapToDouble(figure).toArray();
      if (Arrays.stream(values).anyMatch(value -> value > 0 && value != values[0])) {
        columns.add(Map.of("name", name, "values", values));
      }
    });
    double[] numbers = iterations.stream().mapToDouble(Iteration::number).toArray();
    return Map.of("x", numbers, "columns", columns);
  }

  // A node has the width of the cell to its right, and the last of a segment that to its left.
  private static double[] cellWidths(double[] zeta) {
    double[] widths = new double[zeta.length];
    double width = Double.NaN;
    for (int i = 0; i < zeta.length; i++) {
      double next = i + 1 < zeta.length ? zeta[i + 1] - zeta[i] : 0;
      double noise = 8 * Math.ulp(Math.abs(zeta[i]) + Math.abs(zeta[0]) + next);
      if (next > noise && !(Math.abs(next - width) <= noise + 1e-9 * next)) {
        width = next;
      }
      widths[i] = width;
    }
    return widths;
  }
}
