package adder.search.tree;

import adder.search.prover.Bounds;
import adder.search.prover.Prover;

/**
 * One worker of the tree search. As hybrid best-first search (Allouche et al., CP 2015) it probes
 * the frontier's best node for a number of backtracks and hands back the rest, so that the lower
 * bound rises. Without that it hands back only to feed other workers.
 */
public final class TreeSearch implements Prover {
  /** Probes are made longer or shorter to keep rebuilding near this share of the work. */
  private static final int WORK_PER_REBUILD = 20;

  private static final long FIRST_RESTART = 3_000_000;
  private static final long LAST_RESTART = 30_000_000;

  private final Probe probe;
  private final Frontier frontier;
  private final int worker;
  private final Bounds bounds;
  private final boolean bestFirst;
  private long backtracksPerProbe = 1;
  private long nextRestart = FIRST_RESTART;
  private long probeEnd;
  private long workAtBegin;
  private long rebuildWork;

  public TreeSearch(Probe probe, Frontier frontier, int worker, boolean bestFirst) {
    this.probe = probe;
    this.frontier = frontier;
    this.worker = worker;
    bounds = probe.bounds();
    this.bestFirst = bestFirst;
  }

  @Override
  public boolean advance(long work) {
    if (bestFirst && worker == 0 && work() >= nextRestart && nextRestart <= LAST_RESTART) {
      restart();
    }
    long end = work() + work;
    try {
      while (work() < end && (probe.isActive() || beginNext())) {
        if (probe.isActive()) {
          probe.step();
        }
        if (bestFirst && probe.isActive() && probe.backtracks() >= probeEnd) {
          endProbe();
        }
      }
      if (probe.isActive() && frontier.isRunningDry()) {
        release();
      }
    } finally {
      // Also on a stop, so that a checkpoint has all that was done.
      frontier.hold(worker, probe.rest());
      bounds.prove(Math.min(frontier.lowerBound(), bounds.upper()));
    }
    return true;
  }

  /** The first splits were chosen knowing nothing, and would shape the tree for good. */
  private void restart() {
    nextRestart *= 3;
    backtracksPerProbe = 1;
    frontier.restart();
    probe.abandon();
  }

  private boolean beginNext() {
    if (!probe.propagateRoot()) {
      bounds.prove(probe.network().upperBound());
      return false;
    }
    OpenNode node = frontier.take(worker, bounds.upper());
    if (node == null) {
      return false;
    }
    workAtBegin = work();
    probeEnd = probe.backtracks() + backtracksPerProbe;
    probe.begin(node);
    probe.step();
    rebuildWork = work() - workAtBegin;
    return true;
  }

  private void endProbe() {
    if (rebuildWork * WORK_PER_REBUILD > work() - workAtBegin) {
      backtracksPerProbe *= 2;
    } else if (rebuildWork * WORK_PER_REBUILD * 2 < work() - workAtBegin) {
      backtracksPerProbe = (backtracksPerProbe + 1) / 2;
    }
    if (frontier.isFull()) {
      probeEnd = Long.MAX_VALUE;
    } else {
      release();
    }
  }

  private void release() {
    frontier.release(worker, probe.rest());
    probe.abandon();
  }

  private long work() {
    return probe.network().work();
  }
}
