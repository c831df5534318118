package adder.network;

import adder.kernel.Kernel;
import adder.model.Costs;

/** A binary table in one orientation, laid out for the kernels: {@code int} where its costs fit. */
final class Matrix {
  /** Finite costs and sweep weights below this in size leave {@code int} sums unambiguous. */
  static final int NARROW_LIMIT = 1 << 28;

  static final int NARROW_FORBIDDEN = 1 << 30;

  /** Shorter rows are left unpadded, and swept by a plain loop. */
  static final int SHORTEST_VECTOR_ROW = 6;

  private static final int[] NO_INTS = {};
  private static final long[] NO_LONGS = {};

  final int rows;
  final int columns;
  final int stride;
  final boolean isNarrow;
  final int[] narrow;
  final long[] wide;

  Matrix(int rows, int columns, boolean isNarrow) {
    this.rows = rows;
    this.columns = columns;
    this.isNarrow = isNarrow;
    stride = columns < SHORTEST_VECTOR_ROW ? columns : Kernel.padded(columns, isNarrow);
    narrow = isNarrow ? new int[rows * stride] : NO_INTS;
    wide = isNarrow ? NO_LONGS : new long[rows * stride];
  }

  /** From costs listed row by row. Those of {@code bound} or more become forbidden. */
  static Matrix of(long[] costs, int rows, int columns, long bound) {
    Matrix matrix = new Matrix(rows, columns, columns >= SHORTEST_VECTOR_ROW && fit(costs, bound));
    for (int row = 0; row < rows; row++) {
      matrix.fillRow(row, costs, row * columns, 1, bound);
    }
    return matrix;
  }

  /** The same, but from costs listed column by column. */
  static Matrix ofTransposed(long[] costs, int rows, int columns, long bound) {
    Matrix matrix = new Matrix(rows, columns, columns >= SHORTEST_VECTOR_ROW && fit(costs, bound));
    for (int row = 0; row < rows; row++) {
      matrix.fillRow(row, costs, row, rows, bound);
    }
    return matrix;
  }

  long get(int row, int column) {
    return at(row * stride + column);
  }

  long at(int index) {
    if (!isNarrow) {
      return wide[index];
    }
    int cost = narrow[index];
    return cost == NARROW_FORBIDDEN ? Costs.FORBIDDEN : cost;
  }

  /** In a narrow matrix, a finite cost must be below {@link #NARROW_LIMIT}. */
  void set(int row, int column, long cost) {
    if (isNarrow) {
      narrow[row * stride + column] = (int) Math.min(cost, NARROW_FORBIDDEN);
    } else {
      wide[row * stride + column] = cost;
    }
  }

  private void fillRow(int row, long[] costs, int first, int step, long bound) {
    for (int column = 0; column < columns; column++) {
      long cost = costs[first + column * step];
      set(row, column, cost >= bound ? Costs.FORBIDDEN : cost);
    }
  }

  private static boolean fit(long[] costs, long bound) {
    if (bound > NARROW_LIMIT) {
      for (long cost : costs) {
        if (cost >= NARROW_LIMIT && cost < bound) {
          return false;
        }
      }
    }
    return true;
  }
}
