package adder.kernel;

/**
 * The sweep that all propagation comes down to. For each {@code a < width}:
 *
 * <pre>out[a] = min over k &lt; count of table[rows[k] + a] + weights[k]</pre>
 *
 * <p>The width is {@linkplain #padded padded}, and no sum overflows. With no rows, every result is
 * its type's largest value. All kernels give identical results.
 */
public interface Kernel {
  void minPlus(int[] table, int width, int[] rows, int[] weights, int count, int[] out);

  void minPlus(long[] table, int width, int[] rows, long[] weights, int count, long[] out);

  /** The least width that holds {@code size} values and is whole vectors on every processor. */
  static int padded(int size, boolean intLanes) {
    return intLanes ? (size + 15) & -16 : (size + 7) & -8;
  }
}
