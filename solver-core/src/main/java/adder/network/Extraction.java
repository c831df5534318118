package adder.network;

import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.SparseTable;
import adder.model.Tuples;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A network written back as a problem of its own, with the current costs and without the assigned
 * variables and removed values. The network must be at a fixpoint of a consistency that was made
 * for extraction. Opaque variables stay whole, with their removed values forbidden.
 */
public final class Extraction {
  private final int[] variables;
  private final int[] newNumbers;
  private final int[][] values;
  private final Problem problem;

  public Extraction(Network network) {
    int count = network.variableCount();
    newNumbers = new int[count];
    values = new int[count][];
    int[] kept = new int[count];
    int[] sizes = new int[count];
    int keptCount = 0;
    for (int variable = 0; variable < count; variable++) {
      boolean opaque = network.functions().isOpaque(variable);
      values[variable] = opaque ? upTo(network.domainSize(variable)) : network.domain(variable);
      newNumbers[variable] = opaque || values[variable].length > 1 ? keptCount : -1;
      if (newNumbers[variable] >= 0) {
        sizes[keptCount] = values[variable].length;
        kept[keptCount++] = variable;
      }
    }
    variables = Arrays.copyOf(kept, keptCount);
    problem =
        new Problem(Arrays.copyOf(sizes, keptCount), functions(network), network.upperBound());
  }

  public Problem problem() {
    return problem;
  }

  /** For each variable of the problem, the network's. To be read only. */
  public int[] variables() {
    return variables;
  }

  /** For each variable of the network, the values kept, in their new order. To be read only. */
  public int[][] values() {
    return values;
  }

  private List<CostFunction> functions(Network network) {
    List<CostFunction> result = new ArrayList<>();
    result.add(new DenseTable(new int[0], new int[0], new long[] {network.lowerBound()}));
    for (int variable : variables) {
      result.add(unary(network, variable));
    }
    Functions functions = network.functions();
    for (int id = 0; id < functions.arcCount(); id += 2) {
      Arc arc = functions.arcById(id);
      if (arc.position < functions.degree(arc.variable)) {
        addUnlessZero(result, binary(network, arc));
      }
    }
    for (Wide wide : functions.wides()) {
      if (wide.isActive() && wide instanceof SparseWide sparse) {
        result.add(sparse(sparse));
      } else if (wide.isActive()) {
        addUnlessZero(result, dense(wide));
      }
    }
    for (CostFunction function : functions.propagated()) {
      result.add(new Renamed(function, newScope(function.scope())));
    }
    return result;
  }

  private DenseTable unary(Network network, int variable) {
    long[] costs = new long[values[variable].length];
    for (int k = 0; k < costs.length; k++) {
      int value = values[variable][k];
      costs[k] =
          network.contains(variable, value) ? network.unary(variable, value) : Costs.FORBIDDEN;
    }
    return table(new int[] {variable}, costs);
  }

  private DenseTable binary(Network network, Arc arc) {
    int[] rows = values[arc.variable];
    int width = values[arc.neighbour].length;
    long[] costs = new long[rows.length * width];
    for (int k = 0; k < rows.length; k++) {
      if (network.contains(arc.variable, rows[k])) {
        copyRow(network, arc, rows[k], costs, k * width);
      }
    }
    return table(new int[] {arc.variable, arc.neighbour}, costs);
  }

  private void copyRow(Network network, Arc arc, int a, long[] costs, int start) {
    int[] columns = values[arc.neighbour];
    long gap = network.gap();
    for (int k = 0; k < columns.length; k++) {
      if (network.contains(arc.neighbour, columns[k])) {
        long cost = network.functions().cost(arc, a, columns[k]);
        costs[start + k] = cost >= gap ? Costs.FORBIDDEN : cost;
      }
    }
  }

  private DenseTable dense(Wide wide) {
    Network network = wide.network;
    int[] sizes = new int[wide.arity()];
    for (int position = 0; position < sizes.length; position++) {
      sizes[position] = values[wide.scope[position]].length;
    }
    long[] costs = new long[(int) Tuples.count(sizes)];
    int[] cursor = new int[sizes.length];
    int[] tuple = new int[sizes.length];
    int index = 0;
    do {
      boolean live = true;
      for (int position = 0; position < sizes.length; position++) {
        tuple[position] = values[wide.scope[position]][cursor[position]];
        live &= network.contains(wide.scope[position], tuple[position]);
      }
      long cost = live ? wide.cost(tuple) : 0;
      costs[index++] = cost >= network.gap() ? Costs.FORBIDDEN : cost;
    } while (Tuples.next(cursor, sizes));
    return table(wide.scope, costs);
  }

  private SparseTable sparse(SparseWide wide) {
    SparseTable table = wide.table();
    IntArrayList tuples = new IntArrayList();
    LongArrayList costs = new LongArrayList();
    for (int row = 0; row < table.rows(); row++) {
      int start = tuples.size();
      boolean live = true;
      for (int position = 0; position < table.arity() && live; position++) {
        int variable = table.variable(position);
        int value = Arrays.binarySearch(values[variable], table.value(row, position));
        live = value >= 0;
        if (newNumbers[variable] >= 0) {
          tuples.add(value);
        }
      }
      if (live) {
        costs.add(table.rowCost(row));
      } else {
        tuples.size(start);
      }
    }
    int[] scope = newScope(wide.scope);
    return SparseTable.of(
        scope, sizesOf(scope), table.defaultCost(), tuples.toIntArray(), costs.toLongArray());
  }

  /** Dropping a variable of one value from a dense table moves no entry. */
  private DenseTable table(int[] oldScope, long[] costs) {
    int[] scope = newScope(oldScope);
    return new DenseTable(scope, sizesOf(scope), costs);
  }

  private int[] newScope(int[] oldScope) {
    int[] scope = new int[oldScope.length];
    int arity = 0;
    for (int variable : oldScope) {
      if (newNumbers[variable] >= 0) {
        scope[arity++] = newNumbers[variable];
      }
    }
    return Arrays.copyOf(scope, arity);
  }

  private int[] sizesOf(int[] newScope) {
    int[] sizes = new int[newScope.length];
    for (int position = 0; position < sizes.length; position++) {
      sizes[position] = values[variables[newScope[position]]].length;
    }
    return sizes;
  }

  private static void addUnlessZero(List<CostFunction> functions, DenseTable table) {
    for (long cost : table.costs()) {
      if (cost != 0) {
        functions.add(table);
        return;
      }
    }
  }

  private static int[] upTo(int size) {
    int[] all = new int[size];
    for (int value = 0; value < size; value++) {
      all[value] = value;
    }
    return all;
  }
}
