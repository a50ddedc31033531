package pins.build.emit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import pins.model.expr.Derivatives;
import pins.model.expr.Expr;
import pins.model.expr.Graph;
import pins.model.expr.Operator;
import pins.model.expr.Variable;

/** The entries that are not zero of a Jacobian, or of the lower triangle of a Hessian. */
record Sparse(List<Entry> pattern, List<Expr> values) {

  /** Sweeps forwards or backwards, whichever adds less to what is computed anyway. */
  static Sparse jacobian(List<Expr> rows, List<Variable> columns, List<Expr> anyway) {
    Sparse forward = of(Derivatives.forward(rows, columns));
    Sparse reverse = of(rows.stream().map(row -> Derivatives.reverse(row, columns)).toList());
    return forward.cost(rows, anyway) < reverse.cost(rows, anyway) ? forward : reverse;
  }

  /** A forward sweep over the reverse one. */
  static Sparse hessian(Expr scalar, List<Variable> columns) {
    Map<Integer, Expr> gradient = Derivatives.reverse(scalar, columns);
    List<Expr> dense =
        IntStream.range(0, columns.size())
            .mapToObj(i -> gradient.getOrDefault(i, Expr.ZERO))
            .toList();
    List<SortedMap<Integer, Expr>> full = Derivatives.forward(dense, columns);
    return of(IntStream.range(0, full.size()).mapToObj(i -> full.get(i).headMap(i + 1)).toList());
  }

  private static Sparse of(List<SortedMap<Integer, Expr>> rows) {
    Sparse matrix = new Sparse(new ArrayList<>(), new ArrayList<>());
    for (int row = 0; row < rows.size(); row++) {
      for (Map.Entry<Integer, Expr> entry : rows.get(row).entrySet()) {
        matrix.pattern.add(new Entry(row, entry.getKey()));
        matrix.values.add(entry.getValue());
      }
    }
    return matrix;
  }

  private long cost(List<Expr> rows, List<Expr> anyway) {
    List<Expr> all = Stream.of(rows, anyway, values).flatMap(List::stream).toList();
    return Graph.order(all).stream().filter(e -> !e.isData() && !e.is(Operator.NEGATE)).count();
  }
}
