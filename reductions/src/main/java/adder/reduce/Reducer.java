package adder.reduce;

import adder.consistency.Consistency;
import adder.model.Stop;
import adder.network.Network;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the rules on one network, in turn with its consistency. They keep one optimum, not all. */
public final class Reducer {
  private static final Rule[] RULES = Rule.values();
  private static final int SUBSTITUTION = Passes.bit(Rule.SUBSTITUTION);

  // Under a budget the root starts with work in proportion to the problem, and earns more as it
  // removes values: all of the bonus for a third of them.
  private static final long ROOT_WORK = 3_000_000;
  private static final long ROOT_WORK_PER_ARC_VALUE = 60;
  private static final long ROOT_BONUS = 100_000_000;

  private final Network network;
  private final ReduceAt where;
  private final Ledger ledger;
  private final Merges merges;
  private final Schedule schedule = new Schedule();
  private final int rules;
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
    int chosen = 0;
    for (Rule rule : rules) {
      chosen |= Passes.bit(rule);
    }
    this.rules = chosen | SUBSTITUTION;
    ledger = new Ledger(network, trace, stop);
    merges = new Merges(network);
    passes = chosen == 0 ? null : new Passes(network, consistency, chosen, ledger, merges);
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
    } else if (depth == 0) {
      openRoot();
    } else {
      return runWhatPays(passes, depth);
    }
    // Substitution has its turn everywhere first, so that the dearer rules meet smaller domains.
    return passes.run(SUBSTITUTION, true) && passes.run(rules, true);
  }

  /** How many values the rule has taken away so far, backtracks notwithstanding. */
  public long removed(Rule rule) {
    return ledger.removed(rule);
  }

  public Merges merges() {
    return merges;
  }

  private void openRoot() {
    long values = 1;
    for (int variable = 0; variable < network.variableCount(); variable++) {
      values += network.size(variable);
    }
    long allowance = ROOT_WORK + ROOT_WORK_PER_ARC_VALUE * network.functions().arcValueCount();
    ledger.open(0, network.work() + allowance);
    ledger.offerBonus(ROOT_BONUS, 3 * ROOT_BONUS / values);
  }

  private boolean runWhatPays(Passes runner, int depth) {
    schedule.enter(depth, network.work());
    int due = 0;
    for (Rule rule : RULES) {
      due |= (rules & Passes.bit(rule)) != 0 && schedule.isDue(rule) ? Passes.bit(rule) : 0;
    }
    if (due == 0) {
      return true;
    }
    ledger.open(depth, network.work() + schedule.allowance());
    boolean alive = runner.run(due, false);
    for (Rule rule : RULES) {
      if ((due & Passes.bit(rule)) != 0) {
        schedule.charge(rule, runner.work(rule), runner.yieldOf(rule));
      }
    }
    return alive;
  }
}
