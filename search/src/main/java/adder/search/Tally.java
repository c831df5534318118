package adder.search;

import adder.presolve.Presolved;
import adder.reduce.Rule;
import adder.search.tree.Probe;
import java.util.ArrayList;
import java.util.List;

/** Gathers a run's counts from its parts. */
final class Tally {
  private final List<View> views = new ArrayList<>();
  private final List<Probe> probes = new ArrayList<>();
  private final List<Probe> workers = new ArrayList<>();
  private final long[] removedAtRoot = new long[Rule.values().length];
  private final long started = System.nanoTime();
  private final int variableCount;
  private long rootValues;
  private long rootBound;
  private long rootNanos;

  Tally(int variableCount) {
    this.variableCount = variableCount;
  }

  synchronized View newView(Scoreboard board, Presolved stage) {
    View view = new View(board, stage);
    views.add(view);
    return view;
  }

  /** A worker's rebuilt nodes count as replayed; a neighbourhood's fixed variables do not. */
  synchronized void add(Probe probe, boolean isWorker) {
    probes.add(probe);
    if (isWorker) {
      workers.add(probe);
    }
  }

  synchronized void countRemovedAtRoot(Rule rule, long values) {
    removedAtRoot[rule.ordinal()] += values;
  }

  /** Records the state of preprocessing; the last call stands. Hidden variables do not count. */
  synchronized void root(Presolved stage, int[] domainSizes, long bound) {
    rootValues = variableCount;
    for (int variable = 0; variable < domainSizes.length; variable++) {
      rootValues += stage.origin(variable) < variableCount ? domainSizes[variable] - 1 : 0;
    }
    rootBound = bound;
    rootNanos = System.nanoTime() - started;
  }

  synchronized Statistics statistics() {
    long nodes = 0;
    long backtracks = 0;
    for (View view : views) {
      nodes += view.nodes;
      backtracks += view.backtracks;
    }
    long replayed = 0;
    for (Probe worker : workers) {
      replayed += worker.replayed();
    }
    long[] removedInSearch = new long[removedAtRoot.length];
    for (Probe probe : probes) {
      for (Rule rule : Rule.values()) {
        removedInSearch[rule.ordinal()] += probe.removed(rule);
      }
    }
    return new Statistics(
        nodes,
        backtracks,
        replayed,
        rootValues,
        rootBound,
        rootNanos,
        removedAtRoot.clone(),
        removedInSearch);
  }
}
