package adder.presolve;

import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.Tuples;
import java.util.Arrays;
import java.util.List;

/** An eliminated variable with the tables that decide its value once the others have theirs. */
record Bucket(int variable, int size, List<DenseTable> tables) {
  /** The least that the tables can cost together, for each tuple on their other variables. */
  DenseTable eliminate(int[] neighbours, Problem problem) {
    int[] sizes = problem.sizesOf(neighbours);
    int[][] strides = new int[tables.size()][];
    int[] ownStrides = new int[tables.size()];
    for (int t = 0; t < strides.length; t++) {
      strides[t] = tables.get(t).stridesOver(neighbours);
      ownStrides[t] = tables.get(t).stridesOver(new int[] {variable})[0];
    }
    long[] result = new long[(int) Tuples.count(sizes)];
    long[] sums = new long[size];
    int[] tuple = new int[neighbours.length];
    int index = 0;
    do {
      Arrays.fill(sums, 0);
      for (int t = 0; t < strides.length; t++) {
        int base = 0;
        for (int position = 0; position < tuple.length; position++) {
          base += tuple[position] * strides[t][position];
        }
        addLine(sums, tables.get(t).costs(), base, ownStrides[t]);
      }
      result[index++] = sums[cheapest(sums)];
    } while (Tuples.next(tuple, sizes));
    return new DenseTable(neighbours, sizes, result);
  }

  /** Gives the variable its cheapest value. */
  void assign(int[] assignment) {
    long[] sums = new long[size];
    for (int value = 0; value < size; value++) {
      assignment[variable] = value;
      for (DenseTable table : tables) {
        sums[value] = Costs.add(sums[value], table.costUnder(assignment));
      }
    }
    assignment[variable] = cheapest(sums);
  }

  private static void addLine(long[] sums, long[] costs, int base, int stride) {
    for (int value = 0; value < sums.length; value++) {
      sums[value] = Costs.add(sums[value], costs[base + value * stride]);
    }
  }

  private static int cheapest(long[] sums) {
    int best = 0;
    for (int value = 1; value < sums.length; value++) {
      best = sums[value] < sums[best] ? value : best;
    }
    return best;
  }
}
