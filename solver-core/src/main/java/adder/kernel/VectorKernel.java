package adder.kernel;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sweeps on the Vector API. A minimum stays in a register across all rows, so there is no
 * horizontal reduction. {@link Kernels} loads this class by name, once the module is there.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;

  VectorKernel() {
    if (INTS.length() < 4 || INTS.length() > 16) {
      throw new UnsupportedOperationException("no vectors of 128 to 512 bits");
    }
  }

  @Override
  public void minPlus(int[] table, int width, int[] rows, int[] weights, int count, int[] out) {
    for (int a = 0; a < width; a += INTS.length()) {
      IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
      for (int k = 0; k < count; k++) {
        least = least.min(IntVector.fromArray(INTS, table, rows[k] + a).add(weights[k]));
      }
      least.intoArray(out, a);
    }
  }

  @Override
  public void minPlus(long[] table, int width, int[] rows, long[] weights, int count, long[] out) {
    for (int a = 0; a < width; a += LONGS.length()) {
      LongVector least = LongVector.broadcast(LONGS, Long.MAX_VALUE);
      for (int k = 0; k < count; k++) {
        least = least.min(LongVector.fromArray(LONGS, table, rows[k] + a).add(weights[k]));
      }
      least.intoArray(out, a);
    }
  }

  @Override
  public String toString() {
    return "vector (" + INTS.vectorBitSize() + " bits)";
  }
}
