package adder.search.tree;

import org.jspecify.annotations.Nullable;

/**
 * A subproblem that is still to be searched. Its decisions are sets of root values and leave out
 * what the reductions did on the way, so it can be rebuilt anywhere: that only makes it larger.
 *
 * @param bound no solution that still has to be found here costs less
 * @param path null for the root
 */
public record OpenNode(long bound, @Nullable Decision path) implements Comparable<OpenNode> {
  /** The variable takes one of {@code values}, which are sorted; paths share their beginnings. */
  public record Decision(int variable, int[] values, int depth, @Nullable Decision earlier) {
    public static Decision after(@Nullable Decision earlier, int variable, int[] values) {
      return new Decision(variable, values, earlier == null ? 1 : earlier.depth + 1, earlier);
    }
  }

  int depth() {
    return path == null ? 0 : path.depth;
  }

  /** Least bound first, and among equals the deepest. */
  @Override
  public int compareTo(OpenNode other) {
    return bound != other.bound ? Long.compare(bound, other.bound) : other.depth() - depth();
  }
}
