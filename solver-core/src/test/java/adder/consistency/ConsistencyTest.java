package adder.consistency;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import adder.check.Evaluator;
import adder.check.ExhaustiveSearch;
import adder.kernel.Kernel;
import adder.kernel.Kernels;
import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.Stop;
import adder.network.Extraction;
import adder.network.Layout;
import adder.network.Network;
import adder.testing.Networks;
import adder.testing.RandomProblems;
import java.util.List;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ConsistencyTest {
  @Property(tries = 6000, seed = "1")
  void holdsAndKeepsCostsAtEveryNode(@ForAll long seed, @ForAll Level level) {
    search(RandomProblems.small(seed), level, Kernels.scalar());
  }

  @Property(tries = 400, seed = "2")
  void holdsOnDomainsThatFillVectors(@ForAll long seed, @ForAll Level level, @ForAll boolean fast) {
    search(RandomProblems.of(seed, 3, 19, 3), level, fast ? Kernels.fastest() : Kernels.scalar());
  }

  @Property(tries = 2000, seed = "3")
  void extractionKeepsTheOptimum(@ForAll long seed, @ForAll Level level) {
    Problem problem = RandomProblems.small(seed);
    Network network = new Network(new Layout(problem), Kernels.scalar());
    boolean alive = Consistency.forExtraction(network, level, new Stop()).propagate();
    assertEquals(
        ExhaustiveSearch.optimum(problem),
        alive ? ExhaustiveSearch.optimum(new Extraction(network).problem()) : Costs.FORBIDDEN);
  }

  @Example
  void eachLevelSometimesBeatsTheOneBelow() {
    Level[][] pairs = {
      {Level.NC, Level.AC}, {Level.NC, Level.DAC}, {Level.AC, Level.FDAC}, {Level.FDAC, Level.EDAC}
    };
    for (Level[] pair : pairs) {
      int wins = 0;
      for (long seed = 0; seed < 400; seed++) {
        Problem problem = RandomProblems.of(seed, 10, 4, 3);
        wins += rootBound(problem, pair[1]) > rootBound(problem, pair[0]) ? 1 : 0;
      }
      assertTrue(wins > 10, pair[1] + " won " + wins + " times");
    }
  }

  @Example
  void theVerifierNoticesAMissingSupport() {
    DenseTable table = new DenseTable(new int[] {0, 1}, new int[] {2, 2}, new long[] {1, 1, 0, 0});
    Problem problem = new Problem(new int[] {2, 2}, List.of(table), 10);
    Verifier verifier = new Verifier(new Network(new Layout(problem), Kernels.scalar()));
    verifier.verify(Level.NC);
    assertThrows(AssertionError.class, () -> verifier.verify(Level.AC));
    assertThrows(AssertionError.class, () -> verifier.verify(Level.DAC));
  }

  private static long rootBound(Problem problem, Level level) {
    Network network = new Network(new Layout(problem), Kernels.scalar());
    boolean alive = new Consistency(network, level, new Stop()).propagate();
    return alive ? network.lowerBound() : Costs.FORBIDDEN;
  }

  private static void search(Problem problem, Level level, Kernel kernel) {
    Network network = new Network(new Layout(problem), kernel);
    visit(problem, network, new Consistency(network, level, new Stop()));
    assertEquals(
        Math.min(ExhaustiveSearch.optimum(problem), problem.bound()), network.upperBound());
  }

  private static void visit(Problem problem, Network network, Consistency consistency) {
    if (!consistency.propagate()) {
      return;
    }
    new Verifier(network).verify(consistency.level());
    Problem bounded = problem.withBound(network.upperBound());
    Networks.forEachLive(
        network, live -> assertEquals(Evaluator.cost(bounded, live), Networks.cost(network, live)));
    int variable = network.variableCount() - 1;
    while (variable >= 0 && network.size(variable) == 1) {
      variable--;
    }
    if (variable < 0) {
      network.tighten(network.lowerBound());
      return;
    }
    int value = network.value(variable, 0);
    network.push();
    network.remove(variable, value);
    visit(problem, network, consistency);
    network.pop();
    network.assign(variable, value);
    visit(problem, network, consistency);
  }
}
