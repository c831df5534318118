package adder.search.decomposition;

import adder.search.prover.Bounds;

/**
 * Runs AND/OR search under rising limits. A poor incumbent then costs little, each pass proves a
 * higher bound, and the cache spares most of the repeated work.
 */
final class Deepening {
  /** The step grows while a pass takes less than this multiple of the one before. */
  private static final double SLOW_GROWTH = 2.5;

  private final AndOrSearch search;
  private final Bounds bounds;
  private long proved;
  private long step;
  private long limit;
  private long workAtPass;
  private long lastPassWork;

  Deepening(AndOrSearch search, Bounds bounds, long provedBefore) {
    this.search = search;
    this.bounds = bounds;
    long estimate = search.rootEstimate();
    proved = Math.max(estimate, provedBefore);
    search.offerSolution();
    bounds.prove(proved);
    step = Math.max(1, Math.min(bounds.upper() - proved, proved) / 256);
  }

  long proved() {
    return proved;
  }

  /** Returns the work done. */
  long run(long work) {
    long before = search.work();
    if (!search.isRunning() || limit > bounds.upper()) {
      bounds.stop().check();
      boolean nearlyThere = proved + step + step / 2 >= bounds.upper();
      limit = nearlyThere ? bounds.upper() : proved + step;
      workAtPass = before;
      search.begin(limit);
    }
    search.run(work);
    if (!search.isRunning()) {
      endPass();
    }
    return search.work() - before;
  }

  private void endPass() {
    proved = search.answer();
    if (proved < limit) {
      search.offerSolution();
      if (bounds.upper() > proved) {
        throw new IllegalStateException("a solution costs more than the search made it out to");
      }
    }
    bounds.prove(proved);
    long passWork = search.work() - workAtPass;
    if (passWork < SLOW_GROWTH * lastPassWork && step < bounds.upper()) {
      step += step / 2 + 1;
    }
    lastPassWork = passWork;
  }
}
