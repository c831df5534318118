package adder.kernel;

import java.util.Arrays;

/** Plain loops, for short solves and for where the Vector API is out of reach. */
final class ScalarKernel implements Kernel {
  @Override
  public void minPlus(int[] table, int width, int[] rows, int[] weights, int count, int[] out) {
    Arrays.fill(out, 0, width, Integer.MAX_VALUE);
    for (int k = 0; k < count; k++) {
      int row = rows[k];
      int weight = weights[k];
      for (int a = 0; a < width; a++) {
        out[a] = Math.min(out[a], table[row + a] + weight);
      }
    }
  }

  @Override
  public void minPlus(long[] table, int width, int[] rows, long[] weights, int count, long[] out) {
    Arrays.fill(out, 0, width, Long.MAX_VALUE);
    for (int k = 0; k < count; k++) {
      int row = rows[k];
      long weight = weights[k];
      for (int a = 0; a < width; a++) {
        out[a] = Math.min(out[a], table[row + a] + weight);
      }
    }
  }

  @Override
  public String toString() {
    return "scalar";
  }
}
