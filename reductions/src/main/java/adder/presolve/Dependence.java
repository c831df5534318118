package adder.presolve;

import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.Tuples;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A binary table under which each value of {@code leader} allows one of the follower at most. */
record Dependence(int leader, int follower, int[] followerValues) {
  /** Null if the table does not make {@code follower} depend on its other variable. */
  static @Nullable Dependence in(DenseTable table, int follower, long bound) {
    int leaderPosition = table.variable(0) == follower ? 1 : 0;
    int leader = table.variable(leaderPosition);
    int[] strides = table.stridesOver(new int[] {leader, follower});
    // A value that allows none gets value 0, and stays forbidden through this very table.
    int[] values = new int[table.size(leaderPosition)];
    for (int a = 0; a < values.length; a++) {
      int allowed = 0;
      for (int b = 0; b < table.size(1 - leaderPosition); b++) {
        if (table.costs()[a * strides[0] + b * strides[1]] < bound) {
          values[a] = b;
          if (++allowed > 1) {
            return null;
          }
        }
      }
    }
    return new Dependence(leader, follower, values);
  }

  /** The scope with the leader in the follower's place, or just without the follower. */
  int[] rewrite(int[] scope) {
    int[] result = new int[scope.length];
    int arity = 0;
    for (int variable : scope) {
      if (variable != leader && variable != follower) {
        result[arity++] = variable;
      }
    }
    result[arity++] = leader;
    return Arrays.copyOf(result, arity);
  }

  /** A table on the follower, as one on the leader. */
  DenseTable rewrite(DenseTable table, Problem problem) {
    int[] scope = rewrite(table.scope());
    int[] sizes = problem.sizesOf(scope);
    int[] strides = table.stridesOver(scope);
    int followerStride = table.stridesOver(new int[] {follower})[0];
    int last = scope.length - 1;
    long[] costs = new long[(int) Tuples.count(sizes)];
    int[] others = new int[last];
    int index = 0;
    do {
      int base = 0;
      for (int position = 0; position < last; position++) {
        base += others[position] * strides[position];
      }
      for (int a = 0; a < followerValues.length; a++) {
        costs[index++] =
            table.costs()[base + a * strides[last] + followerValues[a] * followerStride];
      }
    } while (Tuples.next(others, sizes));
    return new DenseTable(scope, sizes, costs);
  }
}
