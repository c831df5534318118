package adder.reduce;

import adder.model.Costs;
import adder.network.Network;
import adder.network.Rewriter;
import adder.network.Slice;
import java.util.Arrays;

/**
 * Merges two values that have no soft broken triangle, in functions of any arity and after cost
 * moves (Cooper, Jguirim and Cohen, CP 2018, Sections 2 and 3). The merged value keeps the number
 * of the one with the lower floor, and takes the smaller of the two costs under each tuple.
 */
final class Merging {
  private final Network network;
  private final Star star;
  private final Ledger ledger;
  private final Merges merges;
  private final Split split;
  private final Rewriter rewriter;

  /** The values that have taken another in, and whose rows in the star are out of date. */
  private final boolean[] isSpent;

  /** The merged rows, end to end. */
  private long[] merged = new long[64];

  /** By function: what to add to the merged row so that its least current cost is 0. */
  private long[] bases = new long[0];

  private boolean[] isChanged = new boolean[0];

  Merging(Network network, Star star, Ledger ledger, Merges merges) {
    this.network = network;
    this.star = star;
    this.ledger = ledger;
    this.merges = merges;
    split = new Split(network, star);
    rewriter = new Rewriter(network);
    isSpent = new boolean[network.functions().largestDomain()];
  }

  /**
   * Merges disjoint pairs of the star's values, to which substitution must have been applied.
   *
   * @param thorough also try the costs as they stand, and at the root search for a split
   * @return whether it merged any, which leaves the star out of date
   */
  boolean apply(boolean thorough) {
    if (star.hasBulky()) {
      return false;
    }
    for (int rank = 0; rank < star.size(); rank++) {
      isSpent[star.value(rank)] = !star.isLive(star.value(rank));
    }
    boolean any = false;
    for (int rank = 1; rank < star.size(); rank++) {
      int b = star.value(rank);
      // Values with close floors are the likeliest to have like rows.
      for (int lower = rank - 1; lower >= 0 && !isSpent[b] && ledger.mayGoOn(); lower--) {
        int a = star.value(lower);
        if (!isSpent[a] && isMergeable(a, b, thorough) && merge(a, b)) {
          isSpent[a] = true;
          isSpent[b] = true;
          any = true;
        }
      }
    }
    return any;
  }

  private boolean isMergeable(int a, int b, boolean thorough) {
    int variable = star.variable();
    return split.find(a, b, false, thorough && ledger.atRoot())
        || (thorough
            && network.unary(variable, a) == network.unary(variable, b)
            && split.find(a, b, true, false));
  }

  /** Declines if a unary cost would be negative, or a table cannot take its new row. */
  private boolean merge(int a, int b) {
    int count = star.sliceCount();
    if (bases.length < count) {
      bases = new long[count];
      isChanged = new boolean[count];
    }
    long unary = network.unary(star.variable(), a);
    for (int function = 0, at = 0; function < count; at += star.slice(function++).count()) {
      isChanged[function] = mergeRows(function, a, b, at);
      if (isChanged[function]) {
        Slice slice = star.slice(function);
        bases[function] = -least(slice, at);
        unary += star.base(function, a) - bases[function];
        if (Math.abs(unary) >= Costs.LIMIT
            || !rewriter.fits(slice, a, bases[function], merged, at)) {
          return false;
        }
      }
    }
    if (unary < 0 || unary >= network.gap()) {
      return false;
    }
    commit(a, b, unary);
    return true;
  }

  private void commit(int a, int b, long unary) {
    int variable = star.variable();
    merges.begin(variable, a, b);
    for (int function = 0, at = 0; function < star.sliceCount(); function++) {
      if (isChanged[function]) {
        record(function);
        rewriter.write(star.slice(function), a, bases[function], merged, at);
      }
      at += star.slice(function).count();
    }
    merges.end();
    network.addUnary(variable, a, unary - network.unary(variable, a));
    network.raised.add(variable);
    ledger.remove(Rule.MERGE, variable, b, a, 0);
  }

  /** Returns whether the merged row differs from a's. */
  private boolean mergeRows(int function, int a, int b, int at) {
    int tuples = star.slice(function).count();
    if (merged.length < at + tuples) {
      merged = Arrays.copyOf(merged, 2 * (at + tuples));
    }
    int rowA = star.row(function, a);
    int rowB = star.row(function, b);
    boolean changed = false;
    for (int tuple = 0; tuple < tuples; tuple++) {
      long withA = star.cells[rowA + tuple];
      long withB = star.cells[rowB + tuple] + split.share(function);
      long difference = split.difference(function, tuple);
      if (difference == Split.IMPOSSIBLE) {
        // No triangle was looked for here, so the other functions' savings must not let it in.
        merged[at + tuple] = withA == withB ? withA : Costs.FORBIDDEN;
      } else {
        merged[at + tuple] = difference < 0 ? withB : withA;
      }
      changed |= merged[at + tuple] != withA;
    }
    network.addWork(20 + 6L * tuples);
    return changed;
  }

  private long least(Slice slice, int at) {
    long least = Costs.FORBIDDEN;
    for (int tuple = 0; tuple < slice.count(); tuple++) {
      if (merged[at + tuple] != Costs.FORBIDDEN) {
        least = Math.min(least, merged[at + tuple] - slice.unary(tuple));
      }
    }
    return least;
  }

  private void record(int function) {
    Slice slice = star.slice(function);
    int count = 0;
    for (int tuple = 0; tuple < slice.count(); tuple++) {
      count += favoursRemoved(function, tuple) ? 1 : 0;
    }
    if (count == 0) {
      return;
    }
    merges.append(slice.width());
    for (int k = 0; k < slice.width(); k++) {
      merges.append(slice.other(k));
    }
    merges.append(count);
    for (int tuple = 0; tuple < slice.count(); tuple++) {
      for (int k = 0; k < slice.width() && favoursRemoved(function, tuple); k++) {
        merges.append(slice.valueIn(tuple, k));
      }
    }
  }

  private boolean favoursRemoved(int function, int tuple) {
    long difference = split.difference(function, tuple);
    return difference < 0 && difference != Split.IMPOSSIBLE;
  }
}
