package adder.reduce;

import adder.model.Costs;
import adder.network.Arc;
import adder.network.Differences;
import adder.network.Network;
import adder.network.Slice;
import adder.network.Wide;
import java.util.Arrays;

/**
 * For one function of a star, what a tuple costs with the new value if a neighbour may move too.
 *
 * <p>The neighbour in a binary function may always move. In a wider function any one variable may,
 * provided that this is all it shares with the centre: it moves together with the centre, before
 * the binary neighbours do.
 */
final class Detours {
  /** A neighbour with more live values than this stays where it is. */
  private static final int LARGEST_MOVER = 512;

  private static final long UNKNOWN = Long.MIN_VALUE;

  private final Network network;
  private final Star star;
  private final Gains gains;
  private final long[] gained;

  /** By variable: the last star in which it was met, and the last in which it was met twice. */
  private final long[] metIn;

  private final long[] sharedIn;
  private long stars;

  /** By mover and new value, then old value: the cost of the move outside the function. */
  private long[] moves = new long[0];

  private boolean[] isMeasured = new boolean[0];
  private long[] costs = new long[0];
  private Slice slice;
  private int function;
  private int a;
  private int row;
  private int largest;

  Detours(Network network, Star star, Gains gains) {
    this.network = network;
    this.star = star;
    this.gains = gains;
    gained = new long[network.functions().largestDomain()];
    metIn = new long[network.variableCount()];
    sharedIn = new long[network.variableCount()];
    slice = new Slice(network);
  }

  /** Finds the neighbours that are in more than one of the star's functions. */
  void openStar() {
    stars++;
    Wide[] wides = network.functions().widesOn(star.variable());
    for (int k = 0; wides.length > 0 && k < network.functions().degree(star.variable()); k++) {
      meet(star.slice(k).other(0));
    }
    for (Wide wide : wides) {
      for (int position = 0; wide.isActive() && position < wide.arity(); position++) {
        meet(wide.variable(position));
      }
      network.addWork(4L * wide.arity());
    }
  }

  void openFunction(int index) {
    function = index;
    slice = star.slice(index);
    largest = 0;
    for (int k = 0; k < slice.width(); k++) {
      largest = Math.max(largest, mayMove(k) ? network.size(slice.other(k)) : 0);
    }
    if (moves.length < slice.width() * largest * largest) {
      moves = new long[slice.width() * largest * largest];
    }
    if (isMeasured.length < slice.width() * largest) {
      isMeasured = new boolean[slice.width() * largest];
    }
    if (costs.length < slice.count()) {
      costs = new long[slice.count()];
    }
    Arrays.fill(isMeasured, 0, slice.width() * largest, false);
    network.addWork(20);
  }

  /** Sets the centre's new value, and measures the moves that its row allows. */
  void openValue(int value) {
    a = value;
    Arrays.fill(costs, 0, slice.count(), UNKNOWN);
    if (slice.arc() != null && sharedIn[slice.other(0)] == stars) {
      Arrays.fill(isMeasured, 0, largest, false);
    }
    row = star.row(function, a);
    for (int k = 0; k < slice.width(); k++) {
      for (int to = mayMove(k) ? network.size(slice.other(k)) - 1 : -1; to >= 0; to--) {
        boolean allowed = slice.arc() == null || star.cells[row + to] != Costs.FORBIDDEN;
        if (allowed && !isMeasured[k * largest + to]) {
          measure(k, to, k * largest + to);
        }
      }
    }
    network.addWork(10 + 2L * slice.count());
  }

  /** The least, over all moves and none, of the new value's row plus the cost of the move. */
  long cost(int tuple) {
    if (costs[tuple] == UNKNOWN) {
      long least = star.cells[row + tuple];
      for (int k = 0, step = 1; k < slice.width(); step *= network.size(slice.other(k++))) {
        if (mayMove(k)) {
          least = moving(k, row + tuple, step, tuple / step % network.size(slice.other(k)), least);
        }
      }
      costs[tuple] = least;
    }
    return costs[tuple];
  }

  private long moving(int mover, int cell, int step, int from, long toBeat) {
    int size = network.size(slice.other(mover));
    long least = toBeat;
    for (int to = 0; to < size; to++) {
      long cost = star.cells[cell + (to - from) * step];
      if (to != from && cost != Costs.FORBIDDEN) {
        least = Math.min(least, cost + moves[(mover * largest + to) * largest + from]);
      }
    }
    network.addWork(12 + 3L * size);
    return least;
  }

  private void measure(int mover, int to, int column) {
    int variable = slice.other(mover);
    int value = network.value(variable, to);
    Arc arc = slice.arc();
    Wide wide = slice.wide();
    if (arc != null) {
      int held = sharedIn[variable] == stars ? star.variable() : Differences.NONE;
      gains.towards(variable, value, arc.reverse().id, held, a, gained);
    } else if (wide != null) {
      gains.towards(variable, value, gains.number(wide), Differences.NONE, 0, gained);
    }
    for (int from = network.size(variable) - 1; from >= 0; from--) {
      int old = network.value(variable, from);
      // The row of a binary function has the unary costs in it already.
      long counted =
          arc != null ? network.unary(variable, old) - network.unary(variable, value) : 0;
      moves[column * largest + from] =
          gained[old] == Differences.BLOCKED ? Costs.FORBIDDEN : counted - gained[old];
    }
    network.addWork(10 + 3L * network.size(variable));
    isMeasured[column] = true;
  }

  private boolean mayMove(int k) {
    int variable = slice.other(k);
    return !network.functions().isOpaque(variable)
        && network.size(variable) <= LARGEST_MOVER
        && (slice.arc() != null || sharedIn[variable] != stars);
  }

  private void meet(int variable) {
    if (metIn[variable] == stars) {
      sharedIn[variable] = stars;
    }
    metIn[variable] = stars;
  }
}
