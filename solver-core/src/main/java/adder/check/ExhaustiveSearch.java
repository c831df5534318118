package adder.check;

import adder.model.Costs;
import adder.model.Problem;
import adder.model.Tuples;
import java.util.function.ObjLongConsumer;

/** The oracle: tries every assignment. */
public final class ExhaustiveSearch {
  private ExhaustiveSearch() {}

  /** The least cost of a solution, or {@link Costs#FORBIDDEN} if there is none. */
  public static long optimum(Problem problem) {
    long[] best = {Costs.FORBIDDEN};
    forEachSolution(problem, (assignment, cost) -> best[0] = Math.min(best[0], cost));
    return best[0];
  }

  /** Visits each solution with its cost. The array is reused from one call to the next. */
  public static void forEachSolution(Problem problem, ObjLongConsumer<int[]> visitor) {
    int[] sizes = problem.domainSizes();
    int[] assignment = new int[sizes.length];
    do {
      long cost = Evaluator.cost(problem, assignment);
      if (cost != Costs.FORBIDDEN) {
        visitor.accept(assignment, cost);
      }
    } while (Tuples.next(assignment, sizes));
  }
}
