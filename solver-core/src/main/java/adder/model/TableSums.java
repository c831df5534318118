package adder.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Adds up the tables that have the same variables. */
public final class TableSums {
  private static final int ALWAYS_DENSE = 32;
  private static final int LARGEST_DENSE_PAIR = 1 << 21;
  private static final int LARGEST_DENSE = 1 << 16;

  private TableSums() {}

  /**
   * The same total cost, with at most one dense table on each set of variables. Sparse tables are
   * made dense where that is faster and costs little memory; the rest are left as they are.
   */
  public static List<CostFunction> byScope(List<CostFunction> functions) {
    List<CostFunction> result = new ArrayList<>(functions.size());
    Map<Variables, Integer> places = new HashMap<>();
    for (CostFunction function : functions) {
      if (function instanceof Table table && isBetterDense(table)) {
        Integer place = places.putIfAbsent(new Variables(table.scope()), result.size());
        if (place == null) {
          result.add(table.dense());
        } else {
          result.set(place, sum((DenseTable) result.get(place), table.dense()));
        }
      } else {
        result.add(function);
      }
    }
    return result;
  }

  /** The sum, on the scope of {@code whole}, which must have all the variables of {@code part}. */
  public static DenseTable sum(DenseTable whole, DenseTable part) {
    int[] sizes = whole.sizes();
    int[] steps = part.stridesOver(whole.scope());
    long[] costs = whole.costs().clone();
    int[] tuple = new int[sizes.length];
    int from = 0;
    for (int index = 0; index < costs.length; index++) {
      costs[index] = Costs.add(costs[index], part.costs()[from]);
      for (int position = sizes.length - 1; position >= 0; position--) {
        from += steps[position];
        if (++tuple[position] < sizes[position]) {
          break;
        }
        tuple[position] = 0;
        from -= steps[position] * sizes[position];
      }
    }
    return new DenseTable(whole.scope(), sizes, costs);
  }

  private static boolean isBetterDense(Table table) {
    if (!(table instanceof SparseTable sparse) || table.arity() <= 1) {
      return true;
    }
    long count = table.tupleCount();
    return table.arity() == 2
        ? count <= LARGEST_DENSE_PAIR
        : count <= Math.min(LARGEST_DENSE, Math.max(ALWAYS_DENSE, 16L * sparse.rows()));
  }

  /** A scope as a set. Not a record, whose generated methods are slow to link at start-up. */
  private static final class Variables {
    private final int[] sorted;

    Variables(int[] scope) {
      Arrays.sort(scope);
      sorted = scope;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Variables that && Arrays.equals(sorted, that.sorted);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int variable : sorted) {
        hash = (hash + variable) * 0x9E3779B9;
      }
      return hash;
    }
  }
}
