package adder.search.tree;

import adder.consistency.Consistency;
import adder.network.Network;
import adder.reduce.Reducer;
import adder.reduce.Rule;
import adder.search.prover.Bounds;
import adder.search.tree.DecisionStack.Frame;
import adder.search.tree.OpenNode.Decision;
import java.util.Arrays;
import java.util.List;

/**
 * Depth-first branch and bound below one open node, a node at a time. A left branch opens a level
 * of the network; a right branch, being the last, works on its parent's.
 */
public final class Probe {
  private final Network network;
  private final Consistency consistency;
  private final Reducer reducer;
  private final Branching branching;
  private final DecisionStack stack;
  private final Bounds bounds;
  private final int[] assignment;
  private OpenNode start = new OpenNode(0, null);
  private boolean active;

  /** The bound that the current node inherits. Its decision is made but not yet propagated. */
  private long bound;

  private long backtracks;
  private long replayed;

  public Probe(TreeSetup setup, Bounds bounds, long seed) {
    this.bounds = bounds;
    network = new Network(setup.layout(), setup.kernel());
    consistency = new Consistency(network, setup.level(), bounds.stop());
    reducer =
        new Reducer(network, consistency, setup.rules(), setup.at(), setup.trace(), bounds.stop());
    branching = new Branching(network, consistency, setup.fixedOrder(), seed);
    stack = new DecisionStack(network, reducer.merges());
    assignment = new int[network.variableCount()];
  }

  /** To be read only. */
  public Network network() {
    return network;
  }

  public Bounds bounds() {
    return bounds;
  }

  public long removed(Rule rule) {
    return reducer.removed(rule);
  }

  public long replayed() {
    return replayed;
  }

  long backtracks() {
    return backtracks;
  }

  boolean isActive() {
    return active;
  }

  /**
   * Brings the root up to date with the upper bound. No rule runs here: workers would break ties
   * differently, and between them lose every copy of the optimum.
   *
   * @return false if no better solution exists
   */
  public boolean propagateRoot() {
    network.tighten(bounds.upper());
    return consistency.propagate();
  }

  /** Makes all of a node's decisions, before any rule runs. The root must be propagated. */
  void begin(OpenNode node) {
    start = node;
    bound = node.bound();
    active = true;
    network.push();
    for (Decision decision = node.path(); decision != null; decision = decision.earlier()) {
      for (int k = network.size(decision.variable()) - 1; k >= 0; k--) {
        int value = network.value(decision.variable(), k);
        if (Arrays.binarySearch(decision.values(), value) < 0) {
          network.remove(decision.variable(), value);
        }
      }
    }
    replayed += node.depth();
    network.addWork(50L * node.depth());
  }

  /** What is left to search. */
  List<OpenNode> rest() {
    return active ? stack.open(start, bound) : List.of();
  }

  /** Goes back to the root, dropping what is left. */
  void abandon() {
    while (stack.height() > 0) {
      stack.pop();
    }
    while (network.trail().level() > 0) {
      network.pop();
    }
    active = false;
  }

  /** Deals with the current node, and moves to the next. */
  void step() {
    network.tighten(bounds.upper());
    int depth = start.depth() + stack.height();
    if (!consistency.propagate() || (depth > 0 && !reducer.reduce(depth))) {
      if (stack.height() > 0) {
        branching.conflictAt(stack.top().variable);
      }
      backtrack();
      return;
    }
    bound = Math.max(bound, network.lowerBound());
    int variable = branching.chooseVariable();
    if (variable < 0) {
      report();
      backtrack();
      return;
    }
    bounds.countNode();
    branching.chooseValues(variable, bounds.best());
    Frame frame = stack.push(variable, branching.lowest, branching.highest, bound);
    network.push();
    take(frame);
  }

  private void report() {
    for (int variable = 0; variable < assignment.length; variable++) {
      assignment[variable] = consistency.support(variable);
    }
    reducer.merges().lift(assignment);
    bounds.offer(assignment);
    if (bounds.upper() > network.lowerBound()) {
      throw new IllegalStateException("a solution costs more than the search made it out to");
    }
  }

  private void backtrack() {
    backtracks++;
    bounds.countBacktrack();
    while (stack.height() > 0) {
      Frame frame = stack.top();
      if (!frame.onRight) {
        network.pop();
        frame.onRight = true;
        bound = frame.bound;
        if (bound < bounds.upper()) {
          bounds.countNode();
          take(frame);
          return;
        }
      }
      stack.pop();
    }
    abandon();
  }

  private void take(Frame frame) {
    for (int k = network.size(frame.variable) - 1; k >= 0; k--) {
      int value = network.value(frame.variable, k);
      if ((frame.lowest <= value && value <= frame.highest) == frame.onRight) {
        network.remove(frame.variable, value);
      }
    }
    network.addWork(200);
  }
}
