package adder.reduce;

import adder.model.Stop;
import adder.network.Network;
import org.jspecify.annotations.Nullable;

/** Where the rules hand in their removals, and ask whether they have work left to spend. */
final class Ledger {
  private final Network network;
  private final @Nullable Trace trace;
  private final Stop stop;
  private final long[] removed = new long[Rule.values().length];
  private int depth;
  private long deadline;
  private long bonusLeft;
  private long bonusPerValue;

  Ledger(Network network, @Nullable Trace trace, Stop stop) {
    this.network = network;
    this.trace = trace;
    this.stop = stop;
  }

  /** Starts a node, whose work must end when the network's count reaches {@code lastWork}. */
  void open(int nodeDepth, long lastWork) {
    depth = nodeDepth;
    deadline = lastWork;
    bonusLeft = 0;
  }

  /** Lets each removal at this node put the end of its work off, up to a total. */
  void offerBonus(long total, long perValue) {
    bonusLeft = total;
    bonusPerValue = perValue;
  }

  boolean atRoot() {
    return depth == 0;
  }

  boolean mayGoOn() {
    stop.check();
    return network.work() < deadline;
  }

  void remove(Rule rule, int variable, int value, int kept, long margin) {
    network.remove(variable, value);
    removed[rule.ordinal()]++;
    long bonus = Math.min(bonusLeft, bonusPerValue);
    bonusLeft -= bonus;
    deadline += bonus;
    if (trace != null) {
      trace.step(rule, depth, variable, value, kept, margin);
    }
  }

  long removed(Rule rule) {
    return removed[rule.ordinal()];
  }
}
