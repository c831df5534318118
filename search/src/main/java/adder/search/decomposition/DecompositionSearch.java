package adder.search.decomposition;

import adder.search.prover.Bounds;
import adder.search.prover.Prover;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem along its tree decomposition, in rounds of growing budget. A round improves the
 * elimination order, fills the largest mini-buckets that the budget and the memory allow, and then
 * searches with them. A narrow problem is eliminated whole, and needs no search.
 */
public final class DecompositionSearch implements Prover {
  private static final int GROWTH = 5;

  /** Between two looks at what other threads have done. */
  private static final long SEARCH_SLICE = 1_000_000;

  private final Bounds bounds;
  private final Planner planner;
  private final Crew crew = new Crew();
  private final Deepening deepening = new Deepening();
  private @Nullable MiniBuckets filling;
  private volatile @Nullable MiniBuckets filled;
  private @Nullable Searcher searcher;
  private boolean hasHelpers;
  private long budget;
  private long searchLeft;
  private long credit;

  /** {@code firstBudget} is the work that the first round's tables may take. */
  public DecompositionSearch(OrderSearch orders, Bounds bounds, long memory, long firstBudget) {
    this.bounds = bounds;
    planner = new Planner(orders, memory, crew, bounds.stop());
    budget = firstBudget;
  }

  /** A prover for another thread, which joins in whatever this one is doing. Ask before it runs. */
  public Prover helper(Bounds helperBounds) {
    hasHelpers = true;
    return new Helper(helperBounds);
  }

  @Override
  public boolean advance(long work) {
    credit += work;
    while (credit > 0 && bounds.lower() < bounds.upper()) {
      if (filling != null) {
        fill(filling);
      } else if (searcher == null || searchLeft <= 0) {
        beginRound();
      } else {
        long done = searcher.run(Math.min(credit, SEARCH_SLICE));
        credit -= done;
        searchLeft -= hasHelpers ? 2 * done : done;
      }
      if (planner.isExhausted()) {
        return false;
      }
    }
    return bounds.lower() < bounds.upper();
  }

  private void beginRound() {
    long before = planner.work();
    filling = planner.plan(budget);
    credit -= planner.work() - before;
    if (filling != null) {
      searcher = null;
      filled = null;
    }
    searchLeft = budget;
    budget = Math.min(budget * GROWTH, Long.MAX_VALUE / 16);
  }

  private void fill(MiniBuckets buckets) {
    crew.hiring = true;
    try {
      while (credit > 0 && !buckets.isComplete()) {
        credit -= buckets.eliminateNext();
      }
    } finally {
      crew.hiring = false;
    }
    if (buckets.isComplete()) {
      filling = null;
      searcher = new Searcher(buckets, deepening, bounds, hasHelpers);
      searcher.announce();
      filled = buckets;
    }
  }

  private final class Helper implements Prover {
    private static final int WAIT_WORK = 500;

    private final Bounds own;
    private @Nullable Searcher ownSearcher;

    Helper(Bounds own) {
      this.own = own;
    }

    @Override
    public boolean advance(long work) {
      for (long left = work; left > 0 && own.lower() < own.upper(); ) {
        MiniBuckets buckets = filled;
        if (ownSearcher == null || ownSearcher.buckets != buckets) {
          ownSearcher = buckets == null ? null : new Searcher(buckets, deepening, own, true);
        }
        if (ownSearcher != null && ownSearcher.buckets.arrangement.solutions().isFull()) {
          return false;
        } else if (ownSearcher != null) {
          left -= ownSearcher.run(Math.min(left, SEARCH_SLICE));
        } else if (crew.help()) {
          left -= 3L * Projector.CHUNK;
        } else if (crew.hiring) {
          left -= WAIT_WORK;
          Thread.yield();
        } else {
          break;
        }
      }
      return true;
    }
  }
}
