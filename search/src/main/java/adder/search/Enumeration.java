package adder.search;

import adder.check.Evaluator;
import adder.consistency.Consistency;
import adder.kernel.Kernels;
import adder.lowering.Lowering;
import adder.model.Problem;
import adder.model.Stop;
import adder.network.Layout;
import adder.network.Network;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Visits every solution below a bound, once. It uses propagation alone: the reductions and presolve
 * keep one optimum, not all. It branches only on the problem's own variables, so hidden ones cannot
 * make a solution count twice.
 */
public final class Enumeration {
  /** Hears of each solution. */
  public interface Visitor {
    /** Returns the cost that further solutions must stay below. The array is the visitor's own. */
    long visit(int[] assignment, long cost);
  }

  private final Problem problem;
  private final Settings settings;
  private final Stop stop;
  private volatile long nodes;

  public Enumeration(Problem problem, Settings settings, Stop stop) {
    this.problem = problem;
    this.settings = settings;
    this.stop = stop;
  }

  /** The branching decisions made so far. */
  public long nodes() {
    return nodes;
  }

  /** Returns false if a stop or the node limit came first. */
  public boolean run(Visitor visitor) {
    try {
      Network network = new Network(new Layout(Lowering.lower(problem)), Kernels.warming());
      network.tighten(Math.max(0, settings.upperBound));
      return search(network, new Consistency(network, settings.consistency, stop), visitor);
    } catch (Stop.Stopped stopped) {
      return false;
    }
  }

  private boolean search(Network network, Consistency consistency, Visitor visitor) {
    IntArrayList choices = new IntArrayList();
    while (true) {
      stop.check();
      boolean alive = consistency.propagate();
      int variable = alive ? mostConstrained(network, consistency) : -1;
      if (alive && variable < 0) {
        visit(network, visitor);
      }
      if (variable < 0 && choices.isEmpty()) {
        return true;
      }
      if (nodes >= settings.nodeLimit) {
        return false;
      }
      nodes++;
      if (variable >= 0) {
        int value = consistency.support(variable);
        choices.push(value);
        choices.push(variable);
        network.push();
        network.assign(variable, value);
      } else {
        network.pop();
        network.remove(choices.popInt(), choices.popInt());
      }
    }
  }

  private int mostConstrained(Network network, Consistency consistency) {
    int best = -1;
    double bestScore = -1;
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      if (network.size(variable) > 1) {
        double score = consistency.weightedDegree(variable) / network.size(variable);
        if (score > bestScore) {
          best = variable;
          bestScore = score;
        }
      }
    }
    return best;
  }

  private void visit(Network network, Visitor visitor) {
    int[] assignment = new int[problem.variableCount()];
    for (int variable = 0; variable < assignment.length; variable++) {
      assignment[variable] = network.value(variable, 0);
    }
    long cost = Evaluator.cost(problem, assignment);
    if (cost < network.upperBound()) {
      network.tighten(Math.max(0, visitor.visit(assignment, cost)));
    }
  }
}
