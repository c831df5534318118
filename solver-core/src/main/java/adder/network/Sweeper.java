package adder.network;

import adder.kernel.Kernel;
import adder.model.Costs;

/**
 * Runs min-plus sweeps over an arc's table: pick rows, which are values of the neighbour, each with
 * a weight, and get for every live value of the variable the least current cost plus weight.
 */
public final class Sweeper {
  /** Up to this many cells, a plain loop beats setting up a kernel call. */
  private static final int FEW_CELLS = 24;

  private final Network network;
  private final Kernel kernel;
  private final int[] rows;
  private final long[] weights;
  private final int[] narrowWeights;
  private final int[] narrowOut;
  private final long[] out;

  Sweeper(Network network, Kernel kernel, int largestDomain) {
    this.network = network;
    this.kernel = kernel;
    int width = Kernel.padded(largestDomain, true);
    rows = new int[width];
    weights = new long[width];
    narrowWeights = new int[width];
    narrowOut = new int[width];
    out = new long[width];
  }

  public Kernel kernel() {
    return kernel;
  }

  /**
   * The last sweep's result for a live value. Where every pair was forbidden, it is at least {@link
   * Costs#LIMIT} above any finite one.
   */
  public long least(int value) {
    return out[value];
  }

  /**
   * Sweeps over all live values of the neighbour, weighted by their unary costs or not at all.
   *
   * @return whether any result is other than 0
   */
  public boolean sweep(Arc arc, boolean withUnaries) {
    long[] cells = network.trail.cells;
    int[] values = network.values;
    int base = network.first[arc.neighbour];
    int count = network.size(arc.neighbour);
    int offsets = arc.reverse.offsets;
    int stride = arc.matrix.stride;
    long unaryMask = withUnaries ? -1 : 0;
    long span = 0;
    for (int k = 0; k < count; k++) {
      int b = values[base + k];
      long weight = (cells[base + b] & unaryMask) - cells[offsets + b];
      span |= setRow(k, b * stride, weight);
    }
    return run(arc, count, span);
  }

  /** Sweeps over the first {@code count} of {@code chosen}, at least one, without weights. */
  public boolean sweep(Arc arc, int[] chosen, int count) {
    long[] cells = network.trail.cells;
    int offsets = arc.reverse.offsets;
    int stride = arc.matrix.stride;
    long span = 0;
    for (int k = 0; k < count; k++) {
      span |= setRow(k, chosen[k] * stride, -cells[offsets + chosen[k]]);
    }
    return run(arc, count, span);
  }

  /** Returns bits that, or-ed together, tell whether all weights fit {@code int} lanes. */
  private long setRow(int k, int row, long weight) {
    rows[k] = row;
    weights[k] = weight;
    narrowWeights[k] = (int) weight;
    return weight + Matrix.NARROW_LIMIT;
  }

  private boolean run(Arc arc, int count, long span) {
    Matrix matrix = arc.matrix;
    int size = network.size(arc.variable);
    network.addWork(20 + 2L * (count + size) + (count * matrix.stride >> 3));
    boolean few = matrix.columns < Matrix.SHORTEST_VECTOR_ROW || count * size <= FEW_CELLS;
    if (few || (matrix.isNarrow && span >>> 29 != 0)) {
      return sweepLivePairs(arc, count, size);
    } else if (matrix.isNarrow) {
      kernel.minPlus(matrix.narrow, matrix.stride, rows, narrowWeights, count, narrowOut);
      return finishNarrow(arc, size);
    } else {
      kernel.minPlus(matrix.wide, matrix.stride, rows, weights, count, out);
      return finishWide(arc, size);
    }
  }

  private boolean sweepLivePairs(Arc arc, int count, int size) {
    long[] cells = network.trail.cells;
    int base = network.first[arc.variable];
    long any = 0;
    for (int i = 0; i < size; i++) {
      int a = network.values[base + i];
      long least = Long.MAX_VALUE;
      for (int k = 0; k < count; k++) {
        least = Math.min(least, arc.matrix.at(rows[k] + a) + weights[k]);
      }
      out[a] = least - cells[arc.offsets + a];
      any |= out[a];
    }
    return any != 0;
  }

  private boolean finishNarrow(Arc arc, int size) {
    long[] cells = network.trail.cells;
    int base = network.first[arc.variable];
    long any = 0;
    for (int i = 0; i < size; i++) {
      int a = network.values[base + i];
      int least = narrowOut[a];
      out[a] = least >= 2 * Matrix.NARROW_LIMIT ? Costs.FORBIDDEN : least - cells[arc.offsets + a];
      any |= out[a];
    }
    return any != 0;
  }

  private boolean finishWide(Arc arc, int size) {
    long[] cells = network.trail.cells;
    int base = network.first[arc.variable];
    long any = 0;
    for (int i = 0; i < size; i++) {
      int a = network.values[base + i];
      out[a] -= cells[arc.offsets + a];
      any |= out[a];
    }
    return any != 0;
  }
}
