package adder.search.clique;

import adder.model.Problem;
import adder.search.prover.Bounds;
import adder.search.prover.Prover;
import org.jspecify.annotations.Nullable;

/**
 * Solves a problem of unary costs and forbidden pairs or triples as a maximum-weight independent
 * set. Search by clique covers always runs; on a long, thin graph Russian dolls get most of the
 * work.
 */
public final class CliqueSearch implements Prover {
  @Nullable CoverSearch covers;
  @Nullable DollSearch dolls;

  private final Problem problem;
  private final Bounds bounds;
  private final long seed;

  /** For a problem that it {@link #suits}. */
  public CliqueSearch(Problem problem, Bounds bounds, long seed) {
    this.problem = problem;
    this.bounds = bounds;
    this.seed = seed;
  }

  /** Whether the problem is a conflict graph of moderate size. Reads each table at most thrice. */
  public static boolean suits(Problem problem) {
    return Recogniser.graphOf(problem) != null;
  }

  @Override
  public boolean advance(long work) {
    if (covers == null) {
      ConflictGraph graph = Recogniser.graphOf(problem);
      if (graph == null) {
        return false;
      }
      covers = new CoverSearch(graph.reordered(Orders.byDegeneracy(graph)), bounds);
      bounds.stop().check();
      dolls = dollsIfThin(graph);
    }
    if (dolls == null) {
      return covers.advance(work);
    }
    return dolls.advance(work - work / 4) && covers.advance(work / 4);
  }

  /** Thin means that a prefix touches at most two thirds of the later vertices, on average. */
  private @Nullable DollSearch dollsIfThin(ConflictGraph graph) {
    int[] order = Orders.narrow(graph, seed);
    boolean thin = 3 * Orders.boundarySum(graph, order) <= (long) graph.size * graph.size;
    return thin ? new DollSearch(graph.reordered(order), bounds) : null;
  }
}
