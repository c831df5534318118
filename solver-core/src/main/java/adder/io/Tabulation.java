package adder.io;

import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.SparseTable;
import adder.model.Table;
import adder.model.Tuples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A problem as the writers need it: tables only, and a finite number for "forbidden". */
final class Tabulation {
  /** The most tuples that all the functions in intension together may be written as. */
  static final int KEYWORD_TUPLES = 10_000_000;

  private final List<Table> tables = new ArrayList<>();
  private final long bound;
  private int keywords;

  Tabulation(Problem problem) throws IOException {
    long tuples = 0;
    for (CostFunction function : problem.functions()) {
      if (!(function instanceof Table)) {
        keywords++;
        tuples = Costs.add(tuples, Tuples.count(problem.sizesOf(function.scope())));
      }
    }
    if (tuples > KEYWORD_TUPLES) {
      throw new IOException(
          "as tables, the functions in intension would pass the limit of "
              + KEYWORD_TUPLES
              + " tuples");
    }
    long reach = 0;
    for (CostFunction function : problem.functions()) {
      Table table =
          function instanceof Table given
              ? given
              : DenseTable.of(function, problem.sizesOf(function.scope()));
      tables.add(table.arity() == 0 ? table.dense() : table);
      reach = Costs.add(reach, largestFinite(table));
    }
    // Our limit is above what toulbar2 accepts, so it is not written where less will do.
    bound = problem.bound() < Costs.LIMIT ? problem.bound() : Math.min(reach + 1, Costs.LIMIT);
  }

  List<Table> tables() {
    return tables;
  }

  long bound() {
    return bound;
  }

  /** How many of the tables were functions in intension. */
  int keywords() {
    return keywords;
  }

  /** The number to write for a cost. */
  long finite(long cost) {
    return Math.min(cost, bound);
  }

  /** The table as a default cost and the tuples that differ from it. */
  static SparseTable listed(Table table) {
    if (table instanceof SparseTable sparse) {
      return sparse;
    }
    long[] costs = table.dense().costs();
    long common = commonCost(costs);
    int[] sizes = table.sizes();
    int[] tuple = new int[sizes.length];
    Rows rows = new Rows();
    for (long cost : costs) {
      if (cost != common) {
        for (int value : tuple) {
          rows.addValue(value);
        }
        rows.addCost(cost);
      }
      Tuples.next(tuple, sizes);
    }
    return SparseTable.of(table.scope(), sizes, common, rows.takeValues(), rows.takeCosts());
  }

  /** Boyer and Moore's vote: the cost that most tuples have, if there is one. */
  private static long commonCost(long[] costs) {
    long candidate = 0;
    int lead = 0;
    for (long cost : costs) {
      candidate = lead == 0 ? cost : candidate;
      lead += cost == candidate ? 1 : -1;
    }
    return candidate;
  }

  private static long largestFinite(Table table) {
    long largest = 0;
    if (table instanceof SparseTable sparse) {
      largest = larger(largest, sparse.defaultCost());
      for (int row = 0; row < sparse.rows(); row++) {
        largest = larger(largest, sparse.rowCost(row));
      }
    } else {
      for (long cost : table.dense().costs()) {
        largest = larger(largest, cost);
      }
    }
    return largest;
  }

  private static long larger(long largest, long cost) {
    return cost == Costs.FORBIDDEN ? largest : Math.max(largest, cost);
  }
}
