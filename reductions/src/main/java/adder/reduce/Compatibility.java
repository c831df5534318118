package adder.reduce;

import adder.network.Arc;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Slice;
import org.jspecify.annotations.Nullable;

/** The base of a triangle: whether tuples of two functions can stand in one solution. */
final class Compatibility {
  private final Network network;
  private final Functions functions;

  /** By neighbour of the {@link #indexed} variable, the arc to it. Other entries are stale. */
  private final int[] arcTo;

  private int indexed = -1;

  Compatibility(Network network) {
    this.network = network;
    functions = network.functions();
    arcTo = new int[network.variableCount()];
  }

  /**
   * False only if the tuples disagree on a variable, or a binary function between them costs {@code
   * room} or more. To say true when in doubt only misses a merge.
   */
  boolean holds(Slice first, int firstTuple, Slice second, int secondTuple, long room) {
    network.addWork(12L * first.width() * second.width());
    for (int k = 0; k < first.width(); k++) {
      int x = first.other(k);
      int c = first.valueIn(firstTuple, k);
      for (int l = 0; l < second.width(); l++) {
        int y = second.other(l);
        int e = second.valueIn(secondTuple, l);
        if (x == y ? c != e : cost(x, c, y, e) >= room) {
          return false;
        }
      }
    }
    return true;
  }

  private long cost(int x, int c, int y, int e) {
    Arc arc = find(x, y);
    return arc == null ? 0 : functions.cost(arc, c, e);
  }

  private @Nullable Arc find(int x, int y) {
    if (x != indexed) {
      Arc[] arcs = functions.arcs(x);
      for (Arc arc : arcs) {
        arcTo[arc.neighbour] = arc.id;
      }
      indexed = x;
      network.addWork(3L * arcs.length);
    }
    Arc arc = functions.arcCount() > 0 ? functions.arcById(arcTo[y]) : null;
    return arc != null && arc.variable == x && arc.neighbour == y ? arc : null;
  }
}
