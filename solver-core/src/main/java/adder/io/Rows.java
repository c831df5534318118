package adder.io;

import adder.model.Limits;
import adder.model.ProblemBuilder;
import adder.model.SignedTable;
import java.util.Arrays;

/**
 * Collects the numbers of one table after another. It grows with what a file holds, never with what
 * the file declares.
 */
final class Rows {
  private int[] values = new int[64];
  private long[] costs = new long[64];
  private int valueCount;
  private int costCount;

  void addValue(int value) {
    if (valueCount == values.length) {
      values = Arrays.copyOf(values, grown(valueCount));
    }
    values[valueCount++] = value;
  }

  void addCost(long cost) {
    if (costCount == costs.length) {
      costs = Arrays.copyOf(costs, grown(costCount));
    }
    costs[costCount++] = cost;
  }

  int costCount() {
    return costCount;
  }

  /** Hands over the values, and starts afresh. */
  int[] takeValues() {
    int[] taken = Arrays.copyOf(values, valueCount);
    valueCount = 0;
    return taken;
  }

  /** Hands over the costs, and starts afresh. */
  long[] takeCosts() {
    long[] taken = Arrays.copyOf(costs, costCount);
    costCount = 0;
    return taken;
  }

  /** Makes a table of the tuples and their costs, and starts afresh. */
  SignedTable takeSparse(ProblemBuilder builder, int[] sizes, long defaultCost) {
    int rows = costCount;
    valueCount = 0;
    costCount = 0;
    return builder.sparse(sizes, defaultCost, values, costs, rows);
  }

  static int grown(int length) {
    if (length >= Limits.TABLE_SIZE) {
      throw new IllegalArgumentException(
          "a table holds more than the limit of " + Limits.TABLE_SIZE + " numbers");
    }
    return Math.min(2 * length, Limits.TABLE_SIZE);
  }
}
