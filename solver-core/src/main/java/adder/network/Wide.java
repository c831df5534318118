package adder.network;

import adder.model.Costs;
import adder.model.Table;

/**
 * A table that is no {@link Arc}: it has three or more variables, or is too large to be dense. The
 * current cost of a tuple is its entry less an offset for each of its values. Offsets are summed
 * modulo 2^64, which is exact, since {@link #mayExtend} keeps every true total in range.
 */
public abstract sealed class Wide permits DenseWide, SparseWide {
  public final int id;

  final Network network;
  final int[] scope;

  /** For each position, the first cell of its values' offsets. */
  final int[] offsets;

  private final int retired;

  Wide(Network network, int id, Table table) {
    this.network = network;
    this.id = id;
    scope = table.scope();
    offsets = new int[scope.length];
    for (int position = 0; position < scope.length; position++) {
      offsets[position] = network.trail.allocate(table.size(position));
    }
    retired = network.trail.allocate(1);
  }

  /** The table's own entry, which cost moves leave alone. */
  public abstract long entry(int[] tuple);

  /**
   * Puts in {@code out}, for each live value at {@code position}, the least current cost of a live
   * tuple with it. The other values' unary costs count if asked for, which needs {@link
   * #mayExtend}.
   *
   * @return whether any of them is above 0
   */
  public abstract boolean minima(int position, boolean withUnaries, long[] out);

  /** Whether one projection onto each variable would leave nothing of it. */
  public boolean isSeparable() {
    int free = 0;
    for (int position = 0; position < scope.length && free < 2; position++) {
      free += network.size(scope[position]) > 1 ? 1 : 0;
    }
    return free < 2;
  }

  public final int arity() {
    return scope.length;
  }

  public final int variable(int position) {
    return scope[position];
  }

  /** Where a variable of the scope stands in it. */
  public final int position(int variable) {
    int position = 0;
    while (scope[position] != variable) {
      position++;
    }
    return position;
  }

  public final boolean isActive() {
    return network.trail.cells[retired] == 0;
  }

  /** The caller has projected all that was left of it. */
  public final void retire() {
    network.trail.set(retired, 1);
  }

  /** The current cost of a live tuple, in the range that {@link Functions#cost} has. */
  public final long cost(int[] tuple) {
    long cost = entry(tuple);
    if (cost != Costs.FORBIDDEN) {
      for (int position = 0; position < scope.length; position++) {
        cost -= offset(position, tuple[position]);
      }
    }
    return cost;
  }

  public final long offset(int position, int value) {
    return network.trail.cells[offsets[position] + value];
  }

  /** As {@link Functions#project}. */
  public final boolean project(int position, int value, long amount) {
    if (!network.addUnary(scope[position], value, amount)) {
      return false;
    }
    network.trail.add(offsets[position] + value, amount);
    return true;
  }

  /** Whether all the scope's unary costs could be extended into it with no risk of overflow. */
  public final boolean mayExtend() {
    long total = 0;
    for (int position = 0; position < scope.length && total < Costs.LIMIT; position++) {
      long highest = 0;
      for (int k = network.size(scope[position]) - 1; k >= 0; k--) {
        highest = Math.max(highest, weight(position, network.value(scope[position], k), true));
      }
      total += highest;
    }
    return total < Costs.LIMIT;
  }

  /** What a value adds to a tuple's entry. */
  final long weight(int position, int value, boolean withUnary) {
    return (withUnary ? network.unary(scope[position], value) : 0) - offset(position, value);
  }
}
