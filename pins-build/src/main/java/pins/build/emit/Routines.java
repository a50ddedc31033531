package pins.build.emit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import pins.model.expr.Expr;
import pins.model.expr.Graph;
import pins.model.expr.Variable;

/** Makes the generated functions of one problem. */
record Routines(Symbols symbols, Differences differences) {

  /** A function with derivatives: two routines, and the patterns of what the second writes. */
  record Differentiated(
      String name,
      int rows,
      Routine values,
      Routine derivatives,
      List<Entry> jacobian,
      List<Entry> hessian) {}

  Routine of(String name, String comment, Signature signature, List<Store> stores) {
    List<Expr> values = differences.complete(stores.stream().map(Store::value).toList());
    // The rest run once for each change of the data, so they keep the model's own arithmetic.
    List<Expr> lowered = signature.onBatch() ? Lowering.lower(values) : values;
    return new Routine(name, comment, signature, Body.of(symbols, signature, stores, lowered));
  }

  Routine values(String name, String comment, List<Row> rows) {
    return of(name, comment, Signature.VALUES, Store.of(rows));
  }

  /** The Hessian is that of the weighted sum of the rows that pass the test. */
  Differentiated differentiate(
      String name,
      String comment,
      List<Row> rows,
      List<Variable> columns,
      Predicate<Integer> weighted) {
    List<Expr> values = Row.values(rows);
    Expr sum = Expr.ZERO;
    for (int i = 0; i < values.size(); i++) {
      if (weighted.test(i)) {
        Expr weight = Expr.variable(Variable.Kind.ARGUMENT, Integer.toString(i));
        sum = sum.plus(weight.times(values.get(i)));
      }
    }
    Sparse hessian = Sparse.hessian(sum, columns);
    Sparse jacobian = Sparse.jacobian(values, columns, hessian.values());
    IntFunction<String> column = i -> columns.get(i).expr().toString();
    List<Store> stores = new ArrayList<>(Store.of(rows));
    stores.addAll(stores("jacobian", jacobian, i -> rows.get(i).label() + " by ", column));
    stores.addAll(stores("hessian", hessian, i -> "by " + column.apply(i) + " and ", column));
    return new Differentiated(
        name,
        rows.size(),
        values(name + "_values", comment, rows),
        of(
            name + "_derivatives",
            "The same, with derivatives.",
            Signature.DERIVATIVES,
            scheduled(stores, values)),
        jacobian.pattern(),
        hessian.pattern());
  }

  /**
   * Puts each derivative right after the last part of the rows that it needs. Values then die
   * young, and fewer of them leave the registers.
   */
  private static List<Store> scheduled(List<Store> stores, List<Expr> rows) {
    Map<Expr, Integer> position = new HashMap<>();
    Graph.order(rows).stream()
        .filter(expr -> !expr.isData() && !expr.operands().isEmpty())
        .forEach(expr -> position.put(expr, position.size()));
    List<Integer> ready =
        Graph.fold(
            stores.stream().map(Store::value).toList(),
            (expr, operands) ->
                operands.stream().reduce(position.getOrDefault(expr, -1), Math::max));
    return IntStream.range(0, stores.size())
        .boxed()
        .sorted(Comparator.comparing(ready::get))
        .map(stores::get)
        .toList();
  }

  private static List<Store> stores(
      String array, Sparse matrix, IntFunction<String> row, IntFunction<String> column) {
    List<Store> stores = new ArrayList<>();
    for (int i = 0; i < matrix.pattern().size(); i++) {
      Entry entry = matrix.pattern().get(i);
      String comment = row.apply(entry.row()) + column.apply(entry.column());
      stores.add(new Store(array + "[" + i + "]", matrix.values().get(i), comment, false));
    }
    return stores;
  }
}
