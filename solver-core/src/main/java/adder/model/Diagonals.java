package adder.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Puts a table on a scope that names a variable more than once. */
final class Diagonals {
  private final Table table;
  private final int[] scope;
  private final int[] sizes;

  /** For each position of the table, the position of its variable in the distinct scope. */
  private final int[] source;

  Diagonals(Table table, int[] repeating) {
    this.table = table;
    source = new int[repeating.length];
    Map<Integer, Integer> positions = new HashMap<>();
    for (int position = 0; position < repeating.length; position++) {
      positions.putIfAbsent(repeating[position], positions.size());
      source[position] = positions.getOrDefault(repeating[position], 0);
    }
    scope = new int[positions.size()];
    sizes = new int[positions.size()];
    for (int position = 0; position < repeating.length; position++) {
      scope[source[position]] = repeating[position];
      sizes[source[position]] = table.size(position);
    }
  }

  /** The tuples that give each variable one value, on the distinct variables. */
  Table restricted() {
    return table instanceof SparseTable sparse ? listedRows(sparse) : everyTuple();
  }

  private DenseTable everyTuple() {
    long[] costs = new long[(int) Tuples.count(sizes)];
    int[] tuple = new int[sizes.length];
    int[] spread = new int[source.length];
    for (int index = 0; index < costs.length; index++) {
      for (int position = 0; position < source.length; position++) {
        spread[position] = tuple[source[position]];
      }
      costs[index] = table.cost(spread);
      Tuples.next(tuple, sizes);
    }
    return new DenseTable(scope, sizes, costs);
  }

  private SparseTable listedRows(SparseTable sparse) {
    int[] values = new int[sparse.rows() * scope.length];
    long[] costs = new long[sparse.rows()];
    int kept = 0;
    for (int row = 0; row < sparse.rows(); row++) {
      int start = kept * scope.length;
      for (int position = 0; position < source.length; position++) {
        values[start + source[position]] = sparse.value(row, position);
      }
      boolean agrees = true;
      for (int position = 0; position < source.length; position++) {
        agrees &= values[start + source[position]] == sparse.value(row, position);
      }
      if (agrees) {
        costs[kept++] = sparse.rowCost(row);
      }
    }
    return SparseTable.of(scope, sizes, sparse.defaultCost(), values, Arrays.copyOf(costs, kept));
  }
}
