package adder.network;

import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.SparseTable;
import adder.model.Table;
import adder.model.TableSums;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** A problem's tables, sorted by kind and laid out for search. Read only: threads share it. */
public final class Layout {
  /** A binary function: {@code toFirst} has a row for each value of its second variable. */
  record Edge(DenseTable table, Matrix toFirst, Matrix toSecond) {}

  final Problem problem;
  final List<DenseTable> unaries = new ArrayList<>();
  final List<Edge> edges = new ArrayList<>();
  final List<Table> wides = new ArrayList<>();
  final List<CostFunction> propagated = new ArrayList<>();
  long constant;

  /** Every function must be a {@link Table} or {@link Propagated}. */
  public Layout(Problem problem) {
    this.problem = problem;
    Map<long[], Edge> laidOut = new IdentityHashMap<>();
    for (CostFunction function : TableSums.byScope(problem.functions())) {
      if (function.arity() == 0) {
        constant = Costs.add(constant, function.cost(new int[0]));
      } else if (!(function instanceof Table table)) {
        propagated.add(function);
      } else if (table instanceof SparseTable || table.arity() > 2) {
        wides.add(table);
      } else if (table.arity() == 1) {
        unaries.add(table.dense());
      } else {
        edges.add(edge(table.dense(), laidOut));
      }
    }
  }

  public Problem problem() {
    return problem;
  }

  private Edge edge(DenseTable table, Map<long[], Edge> laidOut) {

    long[] costs = table.costs();
    Edge twin = laidOut.get(costs);
    if (twin != null && twin.toFirst.columns == table.size(0)) {
      return new Edge(table, twin.toFirst, twin.toSecond);
    }
    Matrix toFirst = Matrix.ofTransposed(costs, table.size(1), table.size(0), problem.bound());
    Matrix toSecond = Matrix.of(costs, table.size(0), table.size(1), problem.bound());
    Edge edge = new Edge(table, toFirst, toSecond);
    laidOut.put(costs, edge);
    return edge;
  }
}
