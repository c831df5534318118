package adder.lowering;

import adder.keyword.Linear;
import adder.keyword.Penalty;
import adder.keyword.Penalty.Growth;
import adder.keyword.Target;
import java.util.Arrays;

/** Lowers a sum to conflicts between pairs, a table, a chain, or the linear propagator. */
final class Sums {
  /** The most states of a chain where the linear relaxation would do well, and where not. */
  private static final int FEW_STATES = 8;

  private static final int MANY_STATES = 128;

  private final Draft draft;
  private final Conflicts conflicts;

  Sums(Draft draft, Conflicts conflicts) {
    this.draft = draft;
    this.conflicts = conflicts;
  }

  void add(Linear linear) {
    Extent extent = new Extent(linear, draft.sizesOf(linear.scope()));
    if (linear.penalty().cost() == 0
        || linear.target().covers(extent.lowFrom(0), extent.highFrom(0))) {
      return;
    }
    long tolerance = tolerance(linear.penalty());
    boolean oneSided = binds(linear, extent, true) != binds(linear, extent, false);
    if (oneSided && tolerance == 0 && addAsConflicts(linear, extent)) {
      return;
    }
    long mostTuples = linear.arity() == 2 ? draft.limits().pairTuples() : draft.limits().tuples();
    boolean relaxesWell =
        oneSided && (tolerance == 0 || linear.penalty().growth() == Growth.LINEAR);
    int mostStates = relaxesWell ? FEW_STATES : MANY_STATES;
    if (!draft.addAsTable(linear, mostTuples)
        && !Chain.add(draft, linear.scope(), new SumSteps(draft, linear, extent), mostStates)) {
      draft.add(
          new Intension(
              linear, (network, scope) -> new LinearPropagator(network, scope, linear, tolerance)));
    }
  }

  /** Whether some sum is above the target's range, or below it. */
  private static boolean binds(Linear linear, Extent extent, boolean above) {
    Target target = linear.target();
    return !target.excluded()
        && (above ? extent.highFrom(0) > target.most() : extent.lowFrom(0) < target.least());
  }

  /** The largest gap that a solution can pay for. */
  private long tolerance(Penalty penalty) {
    long tolerance = 0;
    for (long step = Target.OPEN; step > 0; step /= 2) {
      tolerance += draft.forbids(penalty.of(tolerance + step)) ? 0 : step;
    }
    return tolerance;
  }

  /** Succeeds if any two variables that leave their best weights break the sum together. */
  private boolean addAsConflicts(Linear linear, Extent extent) {
    boolean above = binds(linear, extent, true);
    Target target = linear.target();
    long slack = above ? target.most() - extent.lowFrom(0) : extent.highFrom(0) - target.least();
    long[][] losses = new long[linear.arity()][];
    long[] smallest = new long[linear.arity()];
    for (int position = 0; position < losses.length; position++) {
      int at = position;
      long best = above ? extent.lightest(at) : extent.heaviest(at);
      losses[at] = new long[draft.size(linear.variable(at))];
      Arrays.setAll(losses[at], value -> Math.abs(linear.weight(at, value) - best));
      smallest[at] = Arrays.stream(losses[at]).filter(loss -> loss > 0).min().orElse(Target.OPEN);
    }
    Arrays.sort(smallest);
    if (smallest.length < 2 || smallest[0] + smallest[1] <= slack) {
      return false;
    }
    return conflicts.add(linear.scope(), losses, slack);
  }
}
