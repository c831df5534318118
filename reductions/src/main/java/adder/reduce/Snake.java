package adder.reduce;

import adder.network.Network;
import java.util.Arrays;

/**
 * Snake substitution (Cooper, Jguirim and Cohen, CP 2018, Definition 6, with the neighbour's
 * <em>new</em> value beside {@code a}, as its proof needs): {@code b} goes if no solution gets
 * dearer when it becomes {@code a} and each neighbour makes its best move.
 *
 * <p>All pairs go through one function after another, so that what is learnt about a neighbour
 * serves them all, and a pass takes O(e d^3). Most pairs drop out in the first few functions.
 */
final class Snake {
  private static final int MOST_PAIRS = 1 << 18;

  private final Network network;
  private final Star star;
  private final Ledger ledger;
  private final Detours detours;

  // The pairs still standing, grouped by the value kept.
  private int[] kept = new int[16];
  private int[] removed = new int[16];
  private long[] slacks = new long[16];
  private int count;

  Snake(Network network, Star star, Ledger ledger, Gains gains) {
    this.network = network;
    this.star = star;
    this.ledger = ledger;
    detours = new Detours(network, star, gains);
  }

  /** Removes what it can from the star's variable, to which substitution must have been applied. */
  void apply() {
    listPairs();
    detours.openStar();
    for (int function = 0; function < star.sliceCount() && count > 0; function++) {
      filter(function);
    }
    for (int pair = 0; pair < count; pair++) {
      // One at a time: two values may each replace the other.
      if (star.isLive(kept[pair]) && star.isLive(removed[pair])) {
        long margin = star.afterBulky(slacks[pair], kept[pair], removed[pair]);
        if (margin >= 0) {
          ledger.remove(Rule.SNAKE, star.variable(), removed[pair], kept[pair], margin);
        }
      }
    }
  }

  private void listPairs() {
    count = 0;
    for (int lower = 0; lower < star.size() && count < MOST_PAIRS; lower++) {
      int a = star.value(lower);
      for (int rank = star.size() - 1; rank >= 0 && star.isLive(a); rank--) {
        int b = star.value(rank);
        if (star.floor(b) < star.floor(a)) {
          break;
        }
        if (b != a && star.isLive(b)) {
          add(a, b);
        }
      }
    }
    network.addWork(10 + 5L * count);
  }

  private void add(int a, int b) {
    if (count == kept.length) {
      kept = Arrays.copyOf(kept, 2 * count);
      removed = Arrays.copyOf(removed, 2 * count);
      slacks = Arrays.copyOf(slacks, 2 * count);
    }
    kept[count] = a;
    removed[count] = b;
    slacks[count++] = star.floor(b) - star.floor(a);
  }

  private void filter(int function) {
    star.trim();
    detours.openFunction(function);
    int standing = 0;
    int opened = -1;
    for (int pair = 0; pair < count; pair++) {
      int a = kept[pair];
      if (a != opened) {
        if (!ledger.mayGoOn()) {
          count = 0;
          return;
        }
        detours.openValue(a);
        opened = a;
      }
      long slack = slacks[pair] - loss(function, a, removed[pair], slacks[pair]);
      if (slack >= 0) {
        kept[standing] = a;
        removed[standing] = removed[pair];
        slacks[standing++] = slack;
      }
    }
    count = standing;
  }

  /** The most that the function can charge after the best move, or any figure above the slack. */
  private long loss(int function, int a, int b, long slack) {
    int rowA = star.row(function, a);
    int rowB = star.row(function, b);
    long[] cells = star.cells;
    long room = star.room(b);
    int tuples = star.slice(function).count();
    int tuple = star.cheapest(function, b);
    long loss = 0;
    int visited = 0;
    for (; visited < tuples && loss <= slack; visited++) {
      long before = cells[rowB + tuple];
      if (before < room && cells[rowA + tuple] - before > loss) {
        loss = Math.max(loss, detours.cost(tuple) - before);
      }
      tuple = tuple + 1 == tuples ? 0 : tuple + 1;
    }
    network.addWork(15 + 3L * visited);
    return loss;
  }
}
