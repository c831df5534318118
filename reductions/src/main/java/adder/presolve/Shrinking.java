package adder.presolve;

import adder.consistency.Consistency;
import adder.consistency.DualAscent;
import adder.consistency.Level;
import adder.kernel.Kernel;
import adder.model.Stop;
import adder.network.Extraction;
import adder.network.Layout;
import adder.network.Network;
import adder.reduce.MergeLog;
import adder.reduce.ReduceAt;
import adder.reduce.Reducer;
import adder.reduce.Rule;
import adder.reduce.Trace;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shrinks domains by propagation and the reductions, and writes what is left as a problem. */
public final class Shrinking {
  /** What a shrinking needs from the run, and tells it. */
  public interface Run {
    long upper();

    /** An assignment of the stage's problem that may be a better solution. */
    void offer(Presolved stage, int[] assignment);

    void countRemoved(Rule rule, long values);
  }

  private static final int SWEEPS_PER_CHECK = 8;

  /** Ascent has stalled when a run of sweeps adds less than one part in this to its gain. */
  private static final int STALLED = 30;

  /** It is closing in while a run takes one part in this off the gap, and then gets more work. */
  private static final int CLOSING = 12;

  private final Set<Rule> rules;
  private final ReduceAt reduceAt;
  private final @Nullable Trace trace;
  private final Kernel kernel;
  private final Stop stop;
  private final Run run;

  public Shrinking(
      Set<Rule> rules, ReduceAt at, @Nullable Trace trace, Kernel kernel, Stop stop, Run run) {
    this.rules = rules;
    this.reduceAt = at;
    this.trace = trace;
    this.kernel = kernel;
    this.stop = stop;
    this.run = run;
  }

  /**
   * Returns null if no solution is left below the run's upper bound.
   *
   * @param ascentWork the usual work to spend on dual ascent first; 0 for none
   */
  public @Nullable Presolved apply(Presolved stage, Level level, long ascentWork) {
    Network network = new Network(new Layout(stage.problem().withBound(run.upper())), kernel);
    Consistency consistency = Consistency.forExtraction(network, level, stop);
    Reducer reducer =
        new Reducer(network, consistency, rules, reduceAt, OriginalTrace.of(stage, trace), stop);
    if (ascentWork > 0) {
      ascend(stage, network, ascentWork);
    }
    boolean alive = consistency.propagate() && reducer.reduce(0);
    for (Rule rule : rules) {
      run.countRemoved(rule, reducer.removed(rule));
    }
    if (!alive) {
      return null;
    }
    Extraction extraction = new Extraction(network);
    Widening back =
        new Widening(extraction.variables(), extraction.values(), reducer.merges().log());
    return stage.then(extraction.problem(), back.variables, back, back.values, back.merges);
  }

  private void ascend(Presolved stage, Network network, long work) {
    DualAscent ascent = new DualAscent(network);
    int[] guess = new int[network.variableCount()];
    long start = network.lowerBound();
    boolean goesOn = true;
    while (goesOn && !network.failed()) {
      long before = network.lowerBound();
      for (int sweep = 0; sweep < SWEEPS_PER_CHECK && network.work() < CLOSING * work; sweep++) {
        stop.check();
        ascent.sweep(guess);
      }
      long gained = network.lowerBound() - before;
      run.offer(stage, guess);
      network.tighten(run.upper());
      network.prune();
      boolean rising = gained > (network.lowerBound() - start) / STALLED && network.work() < work;
      goesOn = rising || gained > network.gap() / CLOSING;
    }
  }

  private record Widening(int[] variables, int[][] values, MergeLog merges)
      implements Presolved.Lifting {
    @Override
    public int[] lift(int[] assignment) {
      int[] lifted = new int[values.length];
      for (int variable = 0; variable < lifted.length; variable++) {
        lifted[variable] = values[variable][0];
      }
      for (int k = 0; k < variables.length; k++) {
        lifted[variables[k]] = values[variables[k]][assignment[k]];
      }
      merges.lift(lifted);
      return lifted;
    }
  }
}
