package adder.search.cores;

import adder.model.CostFunction;
import adder.model.Problem;
import adder.model.Table;
import adder.search.prover.Bounds;
import adder.search.prover.Prover;
import org.jspecify.annotations.Nullable;

/**
 * Core-guided search on a clausal encoding. It raises the lower bound on the whole problem, and
 * between times improves the best solution by solving neighbourhoods of it in the same way.
 */
public final class CoreSearch implements Prover {
  private static final long MOST_LITERALS = 4_000_000;

  /** Easy problems are proved before neighbourhoods get any work. */
  private static final long HEAD_START = 200_000_000;

  private static final long STEP = 5_000_000;

  final Tally tally = new Tally();

  private final Problem problem;
  private final Bounds bounds;
  private final long seed;
  private final long headStart;
  private @Nullable Encoder encoder;
  private @Nullable CoreLoop whole;
  private @Nullable Neighbourhoods neighbourhoods;

  /** Work owed to neighbourhoods; they earn a share of the proof's, and more by success. */
  private long credit;

  /** For a problem that it {@link #suits}. */
  public CoreSearch(Problem problem, Bounds bounds, long seed) {
    this(problem, bounds, seed, HEAD_START);
  }

  CoreSearch(Problem problem, Bounds bounds, long seed, long headStart) {
    this.problem = problem;
    this.bounds = bounds;
    this.seed = seed;
    this.headStart = headStart;
  }

  /** Whether the problem consists of tables whose encoding is of moderate size. */
  public static boolean suits(Problem problem) {
    long literals = 0;
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      long size = problem.domainSize(variable);
      literals += size * Math.min(size, 16);
    }
    for (CostFunction function : problem.functions()) {
      if (!(function instanceof Table table) || literals > MOST_LITERALS) {
        return false;
      }
      literals += Math.min(Encoder.size(table), MOST_LITERALS) * table.arity();
    }
    return literals <= MOST_LITERALS;
  }

  @Override
  public boolean advance(long work) {
    if (encoder == null) {
      encoder = new Encoder(problem, bounds.upper());
    }
    if (whole == null) {
      if (encoder.advance(work)) {
        return true;
      }
      whole = new CoreLoop(encoder.formula(), new int[0], bounds, tally);
    }
    long left = work;
    do {
      int[] best = bounds.best();
      if (credit > 0 && best != null && whole.work() > headStart) {
        left -= improve(encoder.formula(), best);
      } else {
        long before = whole.work();
        whole.advance(Math.max(1, Math.min(left, STEP)));
        left -= whole.work() - before;
        credit = Math.min(credit + (whole.work() - before + 3) / 4, 20 * STEP);
      }
      bounds.prove(whole.lower());
    } while (left > 0 && !whole.finished());
    return !whole.finished();
  }

  /** Searches one neighbourhood, and returns the work that took. */
  private long improve(Formula formula, int[] best) {
    if (neighbourhoods == null) {
      neighbourhoods = new Neighbourhoods(problem, seed);
    }
    long upper = bounds.upper();
    CoreLoop part = new CoreLoop(formula, neighbourhoods.fix(best, formula), bounds, tally);
    part.advance(4 * STEP + 4 * part.work());
    neighbourhoods.adapt(part.finished());
    credit -= part.work();
    if (bounds.upper() < upper) {
      tally.improvements++;
      credit += 20 * STEP;
    }
    return part.work();
  }
}
