package adder.reduce;

import static org.junit.jupiter.api.Assertions.assertTrue;

import adder.consistency.Consistency;
import adder.consistency.Level;
import adder.kernel.Kernels;
import adder.model.CostFunction;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.Stop;
import adder.model.Tuples;
import adder.network.Differences;
import adder.network.Layout;
import adder.network.Network;
import java.util.function.ToLongFunction;

/** Applies one rule to one variable, by default with no cost moves but node consistency's. */
final class Bench {
  final Network network;
  final Merges merges;
  private final Star star;
  private final Ledger ledger;
  private final Gains gains;

  Bench(Problem problem, int variable) {
    this(problem, variable, Level.NC);
  }

  Bench(Problem problem, int variable, Level level) {
    network = new Network(new Layout(problem), Kernels.scalar());
    Differences differences = new Differences(network);
    star = new Star(network, level, differences);
    ledger = new Ledger(network, null, new Stop());
    merges = new Merges(network);
    gains = new Gains(network, differences, new Agenda(network));
    assertTrue(new Consistency(network, level, new Stop()).propagate());
    ledger.open(0, Long.MAX_VALUE);
    star.load(variable);
  }

  static CostFunction table(int[] domainSizes, ToLongFunction<int[]> cost, int... scope) {
    int[] sizes = new int[scope.length];
    for (int position = 0; position < scope.length; position++) {
      sizes[position] = domainSizes[scope[position]];
    }
    long[] costs = new long[(int) Tuples.count(sizes)];
    int[] tuple = new int[scope.length];
    for (int index = 0; index < costs.length; index++, Tuples.next(tuple, sizes)) {
      costs[index] = cost.applyAsLong(tuple);
    }
    return new DenseTable(scope, sizes, costs);
  }

  boolean isViable(int value) {
    return star.room(value) > 0;
  }

  /** Proposition 1's test. The values must have equal unary costs. */
  boolean hasNoTriangle(int a, int b) {
    return new Split(network, star).find(a, b, true, false);
  }

  boolean findsSplit(int kept, int removed, boolean search) {
    return new Split(network, star).find(kept, removed, false, search);
  }

  int[] afterSubstitution() {
    new Substitution(network, star, ledger).apply(Rule.SUBSTITUTION);
    return network.domain(star.variable());
  }

  int[] afterMerging() {
    new Merging(network, star, ledger, merges).apply(true);
    return network.domain(star.variable());
  }

  int[] afterSnakes() {
    new Snake(network, star, ledger, gains).apply();
    return network.domain(star.variable());
  }
}
