package adder.compare;

import adder.model.Costs;
import adder.reduce.Rule;
import adder.search.Statistics;
import java.util.Arrays;

/**
 * One run.
 *
 * @param cost of its solution as {@link adder.check.Evaluator} has it, or {@link Costs#FORBIDDEN}
 * @param price the same in the file's units, or empty
 */
public record Trial(
    String instance,
    Variant variant,
    long seed,
    boolean proved,
    long cost,
    String price,
    double seconds,
    Statistics statistics) {

  long nodes() {
    return statistics.nodes();
  }

  long removed(Rule rule) {
    return statistics.removedAtRoot()[rule.ordinal()]
        + statistics.removedInSearch()[rule.ordinal()];
  }

  boolean removedNothing() {
    return Arrays.stream(Rule.values()).allMatch(rule -> removed(rule) == 0);
  }

  double searchSecondsPerNode() {
    return (seconds - statistics.rootNanos() / 1e9) / nodes();
  }

  String status() {
    if (cost == Costs.FORBIDDEN) {
      return proved ? "INFEASIBLE" : "UNKNOWN";
    }
    return proved ? "OPTIMAL" : "FEASIBLE";
  }
}
