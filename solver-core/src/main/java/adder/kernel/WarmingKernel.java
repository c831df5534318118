package adder.kernel;

/**
 * Scalar until the vector kernel is loaded and compiled. Vector code is very slow before the JIT
 * has seen it, so it is exercised on a thread of its own, as the JIT itself is, and only then put
 * to work. Since all kernels agree, the moment of the switch changes no result.
 */
final class WarmingKernel implements Kernel {
  private static final long CELLS_BEFORE_LOADING = 3_000_000;
  private static final int WARM_UP_SWEEPS = 6_000;

  private final Kernel scalar = new ScalarKernel();
  private volatile Kernel forInts = scalar;
  private volatile Kernel forLongs = scalar;
  private long intCells;
  private long longCells;

  @Override
  public void minPlus(int[] table, int width, int[] rows, int[] weights, int count, int[] out) {
    if (intCells < CELLS_BEFORE_LOADING && (intCells += width * count) >= CELLS_BEFORE_LOADING) {
      new WarmUp(true).start();
    }
    forInts.minPlus(table, width, rows, weights, count, out);
  }

  @Override
  public void minPlus(long[] table, int width, int[] rows, long[] weights, int count, long[] out) {
    if (longCells < CELLS_BEFORE_LOADING && (longCells += width * count) >= CELLS_BEFORE_LOADING) {
      new WarmUp(false).start();
    }
    forLongs.minPlus(table, width, rows, weights, count, out);
  }

  private final class WarmUp extends Thread {
    private final boolean ints;

    WarmUp(boolean ints) {
      super("adder-kernel-warm-up");
      this.ints = ints;
      setDaemon(true);
    }

    @Override
    public void run() {
      Kernel kernel = Kernels.fastest();
      int[] rows = new int[48];
      int[] narrow = new int[48];
      long[] wide = new long[48];
      for (int sweep = 0; sweep < WARM_UP_SWEEPS; sweep++) {
        int width = 16 * (1 + sweep % 3);
        int count = 1 + sweep % 23;
        if (ints) {
          kernel.minPlus(rows, width, rows, rows, count, narrow);
        } else {
          kernel.minPlus(wide, width, rows, wide, count, wide);
        }
      }
      if (ints) {
        forInts = kernel;
      } else {
        forLongs = kernel;
      }
    }
  }
}
