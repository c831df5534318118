package adder.reduce;

import adder.network.Arc;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Slice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The base of a triangle: whether tuples of two functions can stand in one solution. */
final class Compatibility {
  private final Network network;
  private final Functions functions;

  /** By variable, made on demand: each arc's neighbour and id in one number, sorted. */
  private final long[][] neighbours;

  private int lastFrom = -1;
  private int lastTo = -1;
  private @Nullable Arc lastArc;

  Compatibility(Network network) {
    this.network = network;
    functions = network.functions();
    neighbours = new long[network.variableCount()][];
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
    if (x != lastFrom || y != lastTo) {
      lastFrom = x;
      lastTo = y;
      lastArc = find(x, y);
    }
    return lastArc == null ? 0 : functions.cost(lastArc, c, e);
  }

  private @Nullable Arc find(int x, int y) {
    if (neighbours[x] == null) {
      Arc[] arcs = functions.arcs(x);
      neighbours[x] = new long[arcs.length];
      for (int k = 0; k < arcs.length; k++) {
        neighbours[x][k] = (long) arcs[k].neighbour << 32 | arcs[k].id;
      }
      Arrays.sort(neighbours[x]);
    }
    long[] keys = neighbours[x];
    int found = Arrays.binarySearch(keys, (long) y << 32);
    int place = found >= 0 ? found : -found - 1;
    network.addWork(20);
    return place < keys.length && keys[place] >> 32 == y
        ? functions.arcById((int) keys[place])
        : null;
  }
}
