package adder.reduce;

import adder.consistency.Consistency;
import adder.model.Stop;
import adder.network.Differences;
import adder.network.Network;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the rules on one network, in turn with its consistency. They keep one optimum, not all. */
public final class Reducer {
  private final Network network;
  private final Consistency consistency;
  private final Set<Rule> rules;
  private final ReduceAt where;
  private final Ledger ledger;
  private final Merges merges;
  private final Star star;
  private final Substitution substitution;

  /** To be made before the search starts, since it allocates cells on the trail. */
  public Reducer(
      Network network,
      Consistency consistency,
      Set<Rule> rules,
      ReduceAt where,
      @Nullable Trace trace,
      Stop stop) {
    this.network = network;
    this.consistency = consistency;
    this.rules = rules;
    this.where = where;
    ledger = new Ledger(network, trace, stop);
    merges = new Merges(network);
    star = new Star(network, consistency.level(), new Differences(network));
    substitution = new Substitution(network, star, ledger);
  }

  /**
   * To be called at every node, with the network at a fixpoint of its consistency.
   *
   * @param depth the number of decisions above the node
   * @return true at a fixpoint again, or false if the node has failed and must be popped
   */
  public boolean reduce(int depth) {
    if (!rules.contains(Rule.SUBSTITUTION) || (depth > 0 && where != ReduceAt.EVERY_NODE)) {
      return true;
    }
    ledger.open(
        depth, where == ReduceAt.EVERY_NODE ? Long.MAX_VALUE : network.work() + 100_000_000);
    for (int variable = 0; variable < network.variableCount() && ledger.mayGoOn(); variable++) {
      if (network.size(variable) > 1 && !network.functions().isOpaque(variable)) {
        star.load(variable);
        substitution.apply(Rule.SUBSTITUTION);
        if (!consistency.propagate()) {
          return false;
        }
      }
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
