package adder.reduce;

import adder.consistency.Consistency;
import adder.network.Arc;
import adder.network.Differences;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Wide;

/**
 * Substitution at a fraction of the price: only the variable's support is tried as the replacement,
 * straight on the tables, with no {@link Star}. Most pairs fail in their first function.
 */
final class LikelyPairs {
  private final Network network;
  private final Functions functions;
  private final Consistency consistency;
  private final Differences differences;
  private final Ledger ledger;

  LikelyPairs(Network network, Consistency consistency, Differences differences, Ledger ledger) {
    this.network = network;
    this.consistency = consistency;
    this.differences = differences;
    this.ledger = ledger;
    functions = network.functions();
  }

  /** Removes what it can from the variable, and credits it to {@code rule}. */
  void apply(Rule rule, int variable) {
    int a = consistency.support(variable);
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      int b = network.value(variable, k);
      long margin = b == a ? -1 : margin(variable, a, b);
      if (margin >= 0) {
        ledger.remove(rule, variable, b, a, margin);
      }
    }
    network.addWork(25);
  }

  private long margin(int variable, int a, int b) {
    long slack = network.unary(variable, b);
    Arc[] arcs = functions.arcs(variable);
    for (int k = functions.degree(variable) - 1; k >= 0 && slack >= 0; k--) {
      slack = differences.slackAfter(arcs[k], b, a, slack);
    }
    Wide[] wides = functions.widesOn(variable);
    for (int k = 0; k < wides.length && slack >= 0; k++) {
      slack = wides[k].isActive() ? differences.slackAfter(wides[k], variable, b, a, slack) : slack;
    }
    return slack;
  }
}
