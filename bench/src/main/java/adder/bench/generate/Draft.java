package adder.bench.generate;

import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;

/** A problem of unary and binary tables in the making. Cost formulas are called in tuple order. */
final class Draft {
  private final int[] sizes;
  private final List<CostFunction> functions = new ArrayList<>();
  private long worstTotal;

  Draft(int[] sizes) {
    this.sizes = sizes;
  }

  Draft(int variables, int values) {
    this(new int[variables]);
    Arrays.fill(sizes, values);
  }

  /** The cost of a pair of values. */
  interface PairCost {
    long of(int first, int second);
  }

  void unary(int variable, IntToLongFunction cost) {
    long[] costs = new long[sizes[variable]];
    Arrays.setAll(costs, cost);
    add(new int[] {variable}, new int[] {costs.length}, costs);
  }

  void binary(int first, int second, PairCost cost) {
    int width = sizes[second];
    long[] costs = new long[Math.multiplyExact(sizes[first], width)];
    Arrays.setAll(costs, index -> cost.of(index / width, index % width));
    add(new int[] {first, second}, new int[] {sizes[first], width}, costs);
  }

  private void add(int[] scope, int[] tableSizes, long[] costs) {
    worstTotal += Arrays.stream(costs).filter(cost -> cost != Costs.FORBIDDEN).max().orElse(0);
    functions.add(new DenseTable(scope, tableSizes, costs));
  }

  /** Its bound rules out nothing but forbidden tuples. */
  Problem problem() {
    return new Problem(sizes, functions, worstTotal + 1);
  }
}
