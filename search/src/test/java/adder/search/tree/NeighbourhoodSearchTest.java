package adder.search.tree;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import adder.check.ExhaustiveSearch;
import adder.consistency.Level;
import adder.kernel.Kernels;
import adder.model.Costs;
import adder.model.Problem;
import adder.network.Layout;
import adder.reduce.ReduceAt;
import adder.reduce.Rule;
import adder.search.cores.AuditedBounds;
import adder.testing.RandomProblems;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;

class NeighbourhoodSearchTest {
  @Test
  void growingPatchesReachTheOptimum() {
    int improved = 0;
    for (int seed = 0; seed < 400; seed++) {
      Problem problem = RandomProblems.of(seed, 8, 3, 3);
      long optimum = ExhaustiveSearch.optimum(problem);
      AuditedBounds bounds = new AuditedBounds(problem, optimum, "seed " + seed);
      bounds.offer(new int[problem.variableCount()]);
      long first = bounds.upper();
      if (first < Costs.LIMIT && bounds.best() != null) {
        TreeSetup setup =
            new TreeSetup(
                new Layout(problem),
                Kernels.scalar(),
                Level.EDAC,
                EnumSet.allOf(Rule.class),
                ReduceAt.ADAPTIVE,
                null,
                false);
        new NeighbourhoodSearch(new Probe(setup, bounds, seed), seed).advance(1_000_000);
        assertEquals(optimum, bounds.upper());
        improved += optimum < first ? 1 : 0;
      }
    }
    assertTrue(improved > 100, improved + " improved");
  }
}
