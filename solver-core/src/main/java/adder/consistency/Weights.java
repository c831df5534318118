package adder.consistency;

import adder.model.Table;
import adder.model.Tightness;
import adder.network.Arc;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Wide;
import java.util.Arrays;
import java.util.List;

/**
 * How much each function matters to search: its tightness, plus its share of the failures. Counts
 * of failures alone soon drown all else, and on soft problems they are mostly noise.
 *
 * <p>Functions are numbered binary ones first, then wide ones, then those with propagators.
 */
final class Weights {
  // What failures add to the mean weight, where tightness gives 1, by the kind of problem.
  private static final double SOFT_FAILURE_WEIGHT = 0.15;
  private static final double HARD_FAILURE_WEIGHT = 3;

  final int firstWide;
  final int firstPropagator;
  private final Network network;
  private final Functions functions;
  private final Propagators propagators;
  private final double[] tightness;
  private final long[] failures;
  private long allFailures;
  private double failureWeight;
  private double perFailure;
  private long cap = Long.MAX_VALUE;
  private long workAtNextRating;

  Weights(Network network, Propagators propagators) {
    this.network = network;
    this.propagators = propagators;
    functions = network.functions();
    firstWide = functions.arcCount() / 2;
    firstPropagator = firstWide + functions.wides().length;
    failures = new long[firstPropagator + functions.propagated().size()];
    tightness = new double[failures.length];
  }

  void countFailure(int function) {
    failures[function]++;
    perFailure = failureWeight * failures.length / (++allFailures + failures.length);
  }

  /** Positive exactly if the variable is in an active function. */
  double weightedDegree(int variable) {
    if (network.upperBound() < cap / 2 && network.work() >= workAtNextRating) {
      rate();
    }
    Arc[] arcs = functions.arcs(variable);
    double sum = 0;
    for (int k = functions.degree(variable) - 1; k >= 0; k--) {
      sum += weight(arcs[k].function());
    }
    for (Wide wide : functions.widesOn(variable)) {
      sum += wide.isActive() ? weight(firstWide + wide.id) : 0;
    }
    for (int id : propagators.on(variable)) {
      sum += weight(firstPropagator + id);
    }
    return sum;
  }

  private double weight(int function) {
    return tightness[function] + perFailure * failures[function];
  }

  /** A forbidden tuple counts as the upper bound, so ratings follow that down now and then. */
  private void rate() {
    cap = network.upperBound();
    List<Table> tables = functions.tables();
    double total = 0;
    long entries = 0;
    for (int function = 0; function < tables.size(); function++) {
      tightness[function] = Tightness.of(tables.get(function), cap);
      total += tightness[function];
      entries += Math.min(tables.get(function).tupleCount(), 1 << 16);
    }
    for (int function = 0; function < tables.size(); function++) {
      tightness[function] = 1e-3 + (total == 0 ? 0 : tightness[function] * tables.size() / total);
    }
    Arrays.fill(tightness, firstPropagator, tightness.length, 1);
    double hard = Tightness.hardShare(tables, cap);
    failureWeight =
        firstPropagator < failures.length
            ? HARD_FAILURE_WEIGHT
            : SOFT_FAILURE_WEIGHT + hard * HARD_FAILURE_WEIGHT;
    workAtNextRating = network.work() + 30 * entries;
  }
}
