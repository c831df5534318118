package adder.reduce;

import adder.consistency.Level;
import adder.model.Costs;
import adder.network.Arc;
import adder.network.DenseWide;
import adder.network.Differences;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Slice;
import adder.network.Wide;
import java.util.Arrays;

/**
 * One variable with its functions, in the form that all the rules read.
 *
 * <p>The neighbours' unary costs are counted into the binary functions, and each row's minimum, its
 * <em>base</em>, is taken out into the value's <em>floor</em>. A solution then costs at least the
 * lower bound, plus the floor, plus one entry from each row. So an entry that reaches the value's
 * {@link #room} is in no better solution, and since every row has a zero, replacing one value by
 * another saves at most the difference of their floors.
 */
final class Star {
  /** A function with more live tuples than this is not copied into rows. */
  private static final int LONGEST_ROW = 1 << 13;

  private static final int MOST_CELLS = 1 << 20;
  private static final int UNREAD = -1;

  /** The rows that have been read. It is replaced as it grows, so take it after {@link #row}. */
  long[] cells = new long[256];

  private final Network network;
  private final Functions functions;
  private final Differences differences;
  private final boolean directional;
  private final int[] ranked;
  private final long[] floors;
  private Slice[] slices = new Slice[0];
  private Wide[] bulky = new Wide[0];

  // By function and value.
  private long[] bases = new long[0];
  private int[] rows = new int[0];
  private int[] cheapest = new int[0];

  private int variable;
  private int domainSize;
  private int size;
  private int sliceCount;
  private int bulkyCount;
  private int cellCount;

  Star(Network network, Level level, Differences differences) {
    this.network = network;
    this.differences = differences;
    functions = network.functions();
    directional = level != Level.NC && level != Level.AC;
    ranked = new int[functions.largestDomain()];
    floors = new long[functions.largestDomain()];
  }

  /** The network must be at a fixpoint. The star holds for as long as only its variable shrinks. */
  void load(int centre) {
    variable = centre;
    domainSize = network.domainSize(centre);
    size = network.size(centre);
    aimSlices();
    if (bases.length < sliceCount * domainSize) {
      bases = new long[sliceCount * domainSize];
      rows = new int[bases.length];
      cheapest = new int[bases.length];
    }
    for (int rank = 0; rank < size; rank++) {
      ranked[rank] = network.value(centre, rank);
      floors[ranked[rank]] = network.unary(centre, ranked[rank]);
    }
    for (int function = 0; function < sliceCount; function++) {
      findBases(function);
    }
    forgetRows();
    sortByFloor();
    network.addWork(30 + (15 + 2L * size) * sliceCount + size * size / 2);
  }

  int variable() {
    return variable;
  }

  /** The number of values that were live at loading. */
  int size() {
    return size;
  }

  /** The values by rising floor. */
  int value(int rank) {
    return ranked[rank];
  }

  boolean isLive(int value) {
    return network.contains(variable, value);
  }

  long floor(int value) {
    return floors[value];
  }

  long room(int value) {
    return network.gap() - floors[value];
  }

  /** The number of functions that have rows. The binary ones come first. */
  int sliceCount() {
    return sliceCount;
  }

  Slice slice(int function) {
    return slices[function];
  }

  long base(int function, int value) {
    return bases[function * domainSize + value];
  }

  /** Where the value's row starts in {@link #cells}. Holds until {@link #trim}. */
  int row(int function, int value) {
    int start = rows[function * domainSize + value];
    return start != UNREAD ? start : read(function, value);
  }

  /** The tuple with the least entry in a row that has been read. */
  int cheapest(int function, int value) {
    return cheapest[function * domainSize + value];
  }

  /** Drops the rows if they have come to take much memory. */
  void trim() {
    if (cellCount > MOST_CELLS) {
      forgetRows();
    }
  }

  /** Whether some function is sparse or too large for rows. */
  boolean hasBulky() {
    return bulkyCount > 0;
  }

  /** What is left of {@code slack}, or less than 0, when the bulky functions go from b to a. */
  long afterBulky(long slack, int a, int b) {
    long left = slack;
    for (int k = 0; k < bulkyCount && left >= 0; k++) {
      left = differences.slackAfter(bulky[k], variable, b, a, left);
    }
    return left;
  }

  private void aimSlices() {
    int degree = functions.degree(variable);
    Wide[] wides = functions.widesOn(variable);
    if (slices.length < degree + wides.length) {
      int had = slices.length;
      slices = Arrays.copyOf(slices, degree + wides.length);
      bulky = new Wide[slices.length];
      for (int k = had; k < slices.length; k++) {
        slices[k] = new Slice(network);
      }
    }
    for (sliceCount = 0; sliceCount < degree; sliceCount++) {
      slices[sliceCount].aim(functions.arcs(variable)[sliceCount]);
    }
    bulkyCount = 0;
    for (Wide wide : wides) {
      if (wide.isActive() && !addSlice(wide)) {
        bulky[bulkyCount++] = wide;
      }
    }
    network.addWork(4L * wides.length);
  }

  private boolean addSlice(Wide wide) {
    if (!(wide instanceof DenseWide dense)) {
      return false;
    }
    slices[sliceCount].aim(dense, variable);
    if (slices[sliceCount].count() > LONGEST_ROW) {
      return false;
    }
    sliceCount++;
    return true;
  }

  private void findBases(int function) {
    Arc arc = slices[function].arc();
    // Directional consistency has already emptied the bases towards later variables.
    boolean any =
        arc != null
            && !(directional && arc.neighbour > variable)
            && network.sweeper().sweep(arc, true);
    for (int rank = 0; rank < size; rank++) {
      int value = ranked[rank];
      long base = any ? Math.min(network.sweeper().least(value), Costs.LIMIT) : 0;
      bases[function * domainSize + value] = base;
      floors[value] = Math.min(floors[value] + base, Costs.LIMIT);
    }
  }

  private void forgetRows() {
    Arrays.fill(rows, 0, sliceCount * domainSize, UNREAD);
    cellCount = 0;
  }

  private void sortByFloor() {
    for (int rank = 1; rank < size; rank++) {
      int value = ranked[rank];
      int place = rank;
      for (; place > 0 && floors[ranked[place - 1]] > floors[value]; place--) {
        ranked[place] = ranked[place - 1];
      }
      ranked[place] = value;
    }
  }

  private int read(int function, int value) {
    int key = function * domainSize + value;
    int start = cellCount;
    cellCount += slices[function].count();
    if (cellCount > cells.length) {
      cells = Arrays.copyOf(cells, cellCount + cellCount / 2);
    }
    cheapest[key] = slices[function].read(value, bases[key], cells, start);
    rows[key] = start;
    return start;
  }
}
