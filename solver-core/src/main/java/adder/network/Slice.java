package adder.network;

import adder.model.Costs;
import org.jspecify.annotations.Nullable;

/**
 * A dense table seen from one of its variables: each value has a row, with a cost for each live
 * tuple of the other variables. It can be aimed again, and holds until another variable changes.
 */
public final class Slice {
  @Nullable Arc arc;
  @Nullable DenseWide wide;

  /** The step in the table from one value's row to the next. */
  int stride;

  /** The first cell of the variable's offsets. */
  int offsets;

  /** For each tuple, its place in the row of value 0. */
  int[] indexes = new int[4];

  /** For each tuple, its values' offsets, negated, plus {@link #unary}. */
  long[] weights = new long[4];

  private final Network network;
  private int[] others = new int[2];
  private int[] otherStrides = new int[2];
  private int width;
  private int count;
  private boolean listed;

  public Slice(Network network) {
    this.network = network;
  }

  public void aim(Arc target) {
    arc = target;
    wide = null;
    stride = target.reverse.matrix.stride;
    offsets = target.offsets;
    others[0] = target.neighbour;
    width = 1;
    count = network.size(target.neighbour);
    listed = false;
  }

  public void aim(DenseWide target, int variable) {
    arc = null;
    wide = target;
    if (others.length < target.arity()) {
      others = new int[target.arity()];
      otherStrides = new int[target.arity()];
    }
    width = 0;
    count = 1;
    for (int position = 0; position < target.arity(); position++) {
      int other = target.scope[position];
      if (other == variable) {
        stride = target.strides[position];
        offsets = target.offsets[position];
      } else if (network.size(other) > 1) {
        others[width] = other;
        otherStrides[width++] = target.strides[position];
        count *= network.size(other);
      }
    }
    listed = false;
  }

  /** The function, if it is binary. Tuple {@code t} is then the neighbour's t-th live value. */
  public @Nullable Arc arc() {
    return arc;
  }

  public @Nullable Wide wide() {
    return wide;
  }

  /** The number of tuples. */
  public int count() {
    return count;
  }

  /** The number of other variables that are not assigned. */
  public int width() {
    return width;
  }

  public int other(int k) {
    return others[k];
  }

  /** The value of the {@code k}-th other variable in a tuple. Some row must have been read. */
  public int valueIn(int tuple, int k) {
    return wide == null
        ? indexes[tuple]
        : indexes[tuple] / otherStrides[k] % network.domainSize(others[k]);
  }

  /** What {@link #read} adds to the function: the neighbour's unary cost, if it is binary. */
  public long unary(int tuple) {
    return wide == null ? network.unary(others[0], indexes[tuple]) : 0;
  }

  /**
   * Copies a live value's current costs, plus {@link #unary} and less {@code base}, to {@code out}
   * from {@code at} on. Results that reach the gap become forbidden.
   *
   * @return the cheapest tuple
   */
  public int read(int value, long base, long[] out, int at) {
    if (!listed) {
      list();
    }
    long shift = base + network.trail.cells[offsets + value];
    long gap = network.gap();
    int row = value * stride;
    int cheapest = 0;
    long least = Costs.FORBIDDEN;
    for (int tuple = 0; tuple < count; tuple++) {
      long entry = entry(row + indexes[tuple]);
      long cost = entry + weights[tuple] - shift;
      cost = entry == Costs.FORBIDDEN || cost >= gap ? Costs.FORBIDDEN : cost;
      out[at + tuple] = cost;
      if (cost < least) {
        least = cost;
        cheapest = tuple;
      }
    }
    network.addWork(10 + 3L * count);
    return cheapest;
  }

  long entry(int index) {
    if (arc != null) {
      return arc.reverse.matrix.at(index);
    }
    return wide != null ? wide.entries[index] : 0;
  }

  private void list() {
    if (indexes.length < count) {
      indexes = new int[count];
      weights = new long[count];
    }
    if (arc != null) {
      listNeighbour(arc.reverse);
    } else if (wide != null) {
      listTuples(wide);
    }
    network.addWork(10 + 3L * count);
    listed = true;
  }

  private void listNeighbour(Arc reverse) {
    for (int k = 0; k < count; k++) {
      int value = network.value(reverse.variable, k);
      indexes[k] = value;
      weights[k] =
          network.unary(reverse.variable, value) - network.trail.cells[reverse.offsets + value];
    }
  }

  /** Multiplies the list by one domain after another, in place. */
  private void listTuples(DenseWide table) {
    indexes[0] = 0;
    weights[0] = 0;
    int length = 1;
    for (int position = 0; position < table.arity(); position++) {
      if (table.offsets[position] != offsets) {
        int size = network.size(table.scope[position]);
        for (int k = size - 1; k >= 0; k--) {
          int value = network.value(table.scope[position], k);
          long offset = table.offset(position, value);
          for (int tuple = 0; tuple < length; tuple++) {
            indexes[k * length + tuple] = indexes[tuple] + value * table.strides[position];
            weights[k * length + tuple] = weights[tuple] - offset;
          }
        }
        length *= size;
      }
    }
    network.addWork(8L * table.arity());
  }
}
