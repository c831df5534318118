package adder.reduce;

import adder.consistency.Consistency;
import adder.model.Stop;
import adder.network.Network;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the rules on one network, in turn with its consistency. They keep one optimum, not all. */
public final class Reducer {
  /** What the root may spend under a budget, beside {@link #ROOT_WORK_PER_ARC_VALUE}. */
  private static final long ROOT_WORK = 60_000_000;

  private static final long ROOT_WORK_PER_ARC_VALUE = 50;

  private final Network network;
  private final ReduceAt where;
  private final int chosen;
  private final Ledger ledger;
  private final Merges merges;
  private final Schedule schedule = new Schedule();
  private final @Nullable Passes passes;

  /** To be made before the search starts, since it allocates cells on the trail. */
  public Reducer(
      Network network,
      Consistency consistency,
      Set<Rule> rules,
      ReduceAt where,
      @Nullable Trace trace,
      Stop stop) {
    this.network = network;
    this.where = where;
    int bits = 0;
    for (Rule rule : rules) {
      bits |= Passes.bit(rule);
    }
    chosen = bits;
    ledger = new Ledger(network, trace, stop);
    merges = new Merges(network);
    passes =
        chosen == 0 ? null : new Passes(network, consistency, chosen, ledger, merges, schedule);
  }

  /**
   * To be called at every node, with the network at a fixpoint of its consistency.
   *
   * @param depth the number of decisions above the node
   * @return true at a fixpoint again, or false if the node has failed and must be popped
   */
  public boolean reduce(int depth) {
    if (passes == null || (depth > 0 && where == ReduceAt.ROOT)) {
      return true;
    }
    if (where == ReduceAt.EVERY_NODE) {
      ledger.open(depth, Long.MAX_VALUE);
      return passes.exhaust();
    }
    if (depth == 0) {
      long allowance = ROOT_WORK + ROOT_WORK_PER_ARC_VALUE * network.functions().arcValueCount();
      ledger.open(depth, network.work() + allowance);
      return passes.exhaust();
    }
    return true;
  }

  /** How many values the rule has taken away so far, backtracks notwithstanding. */
  public long removed(Rule rule) {
    return ledger.removed(rule);
  }

  public Merges merges() {
    return merges;
  }
}
