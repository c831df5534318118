package adder.search.decomposition;

import adder.model.Problem;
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
  private static final double LARGEST_TABLE = 1 << 27;

  private final Problem problem;
  private final Bounds bounds;
  private final long seed;
  private final long memory;
  private @Nullable OrderSearch orders;
  private @Nullable Arrangement arrangement;
  private @Nullable MiniBuckets filling;
  private @Nullable Deepening deepening;
  private double limit;
  private long budget;
  private long searchLeft;
  private long proved;
  private long credit;

  /** An order, with what has been learnt under it, which holds from round to round. */
  private record Arrangement(Order order, PseudoTree tree, ContextCache cache, Solutions solved) {}

  /** {@code firstBudget} is the work that the first round's tables may take. */
  public DecompositionSearch(
      Problem problem, Bounds bounds, long seed, long memory, long firstBudget) {
    this.problem = problem;
    this.bounds = bounds;
    this.seed = seed;
    this.memory = memory;
    budget = firstBudget;
  }

  public static boolean suits(Problem problem) {
    return OrderSearch.isAffordable(problem);
  }

  @Override
  public boolean advance(long work) {
    credit += work;
    while (credit > 0 && bounds.lower() < bounds.upper()) {
      if (arrangement != null && filling != null) {
        fill(arrangement, filling);
      } else if (arrangement != null && deepening != null && searchLeft > 0) {
        long done = deepening.run(Math.min(credit, searchLeft));
        proved = deepening.proved();
        credit -= done;
        searchLeft -= done;
        if (arrangement.solved.isFull()) {
          return false;
        }
      } else if (!beginRound()) {
        return false;
      }
    }
    return true;
  }

  private void fill(Arrangement current, MiniBuckets buckets) {
    if (!buckets.isComplete()) {
      credit -= buckets.eliminateNext();
      return;
    }
    Estimates estimates = new Estimates(current.tree, buckets);
    AndOrSearch search =
        new AndOrSearch(current.tree, estimates, current.cache, current.solved, bounds);
    filling = null;
    deepening = new Deepening(search, bounds, proved);
    proved = deepening.proved();
  }

  private boolean beginRound() {
    Order order = improveOrder();
    if (order == null) {
      return false;
    }
    if (arrangement == null || order.entries() < 0.7 * arrangement.order.entries()) {
      PseudoTree tree = new PseudoTree(problem, order.variables());
      arrangement =
          new Arrangement(
              order, tree, new ContextCache(tree, memory / 4), new Solutions(memory / 4));
      limit = 0;
    }
    plan(arrangement.tree);
    searchLeft = budget;
    budget = Math.min(budget * GROWTH, Long.MAX_VALUE / 16);
    return true;
  }

  /** Spends a share of the budget, and less where the order in hand is cheap enough. */
  private @Nullable Order improveOrder() {
    OrderSearch search = orders != null ? orders : new OrderSearch(problem, seed, bounds.stop());
    long before = orders == null ? 0 : search.work();
    orders = search;
    Order best;
    int runs = 0;
    do {
      search.runOnce();
      best = search.best();
    } while (best != null
        && search.work() - before < best.entries()
        && (++runs < 2 || search.work() - before < Math.min(budget / 3, 1_000_000_000)));
    credit -= search.work() - before;
    return best;
  }

  /** Starts on larger tables, unless none fit, in which case the search goes on as it was. */
  private void plan(PseudoTree tree) {
    Plan chosen = null;
    Plan whole = new Plan(tree, LARGEST_TABLE);
    if (limit < LARGEST_TABLE && whole.whole && whole.work <= 3.0 * budget && fits(whole)) {
      chosen = whole;
      limit = LARGEST_TABLE;
    }
    double next = limit == 0 ? Math.max(2, budget / 16.0 / (tree.root + 1)) : 2 * limit;
    for (; next <= LARGEST_TABLE; next *= 2) {
      Plan plan = new Plan(tree, next);
      credit -= 400L * problem.functions().size();
      if (limit == 0 && !fits(plan) && next > 2) {
        next /= 8;
      } else if (limit > 0 && (plan.work > budget || !fits(plan))) {
        break;
      } else {
        chosen = plan;
        limit = Math.max(2, next);
      }
    }
    if (chosen != null) {
      deepening = null;
      filling = new MiniBuckets(tree, chosen, bounds.stop());
    }
  }

  private boolean fits(Plan plan) {
    return plan.bytes <= memory / 2.0;
  }
}
