package adder.reduce;

import adder.network.Network;

/**
 * Soft neighbourhood substitution (Cooper, Jguirim and Cohen, CP 2018, Definition 5): {@code b}
 * goes if putting {@code a} in its place makes no solution dearer. The margin starts as the
 * difference of the floors, and each function takes its worst case from it.
 */
final class Substitution {
  private final Network network;
  private final Star star;
  private final Ledger ledger;

  /** The function that spoiled the last margin, which is likely to spoil the next. */
  private int spoiler;

  Substitution(Network network, Star star, Ledger ledger) {
    this.network = network;
    this.star = star;
    this.ledger = ledger;
  }

  /** Removes what it can from the star's variable, and credits it to {@code rule}. */
  void apply(Rule rule) {
    if (star.room(star.value(0)) <= 0) {
      network.fail();
      return;
    }
    spoiler = 0;
    for (int rank = star.size() - 1; rank >= 0 && ledger.mayGoOn(); rank--) {
      int b = star.value(rank);
      if (star.room(b) <= 0) {
        // No better solution has b, so every minimum in the margin is over nothing.
        ledger.remove(
            rule, star.variable(), b, star.value(0), star.floor(b) - star.floor(star.value(0)));
      } else {
        replace(b, rule);
      }
    }
  }

  private void replace(int b, Rule rule) {
    for (int rank = 0; rank < star.size(); rank++) {
      int a = star.value(rank);
      if (star.floor(a) > star.floor(b)) {
        return;
      }
      long margin = a != b && star.isLive(a) ? margin(a, b) : -1;
      if (margin >= 0) {
        ledger.remove(rule, star.variable(), b, a, margin);
        return;
      }
    }
  }

  /** Any negative number stands for all of them. */
  private long margin(int a, int b) {
    star.trim();
    long slack = star.floor(b) - star.floor(a);
    int count = star.sliceCount();
    int function = spoiler;
    for (int left = count; left > 0; left--) {
      slack -= loss(function, a, b, slack);
      if (slack < 0) {
        spoiler = function;
        return slack;
      }
      function = function + 1 == count ? 0 : function + 1;
    }
    return star.afterBulky(slack, a, b);
  }

  /** The most that a function can charge for going from b to a, or any figure above the slack. */
  private long loss(int function, int a, int b, long slack) {
    int rowA = star.row(function, a);
    int rowB = star.row(function, b);
    long[] cells = star.cells;
    long room = star.room(b);
    int witness = star.cheapest(function, b);
    network.addWork(10);
    if (cells[rowB + witness] == 0 && cells[rowA + witness] > slack) {
      return cells[rowA + witness];
    }
    int count = star.slice(function).count();
    long loss = 0;
    for (int tuple = 0; tuple < count; tuple++) {
      long before = cells[rowB + tuple];
      loss = Math.max(loss, before < room ? cells[rowA + tuple] - before : 0);
    }
    network.addWork(10 + 2L * count);
    return loss;
  }
}
