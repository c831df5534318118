package adder.search;

import adder.model.Problem;
import adder.model.Tightness;
import adder.search.decomposition.Order;
import org.jspecify.annotations.Nullable;

/** How well a problem's structure suits each method, as its full share of the work, up to 1. */
record Promise(double tree, double decomposition, double cores, double improvers) {
  private static final double LONG_SHOT = 0.04;

  /** Eliminating every variable takes a few tenths of a second at most. */
  private static final double NARROW_ENTRIES = 1e8;

  /** Mini-buckets and clauses are strong only while a table or clause spans many variables. */
  private static final double SMALL_DOMAIN = 6;

  /**
   * @param presolved what tree search and the decomposition work on
   * @param whole the problem as it came, under the best upper bound known
   * @param conflicts whether it is a conflict graph, for which clique covers beat all else
   */
  static Promise of(Problem presolved, Problem whole, @Nullable Order order, boolean conflicts) {
    if (isNarrow(order)) {
      return new Promise(2 * LONG_SHOT, 1, LONG_SHOT, LONG_SHOT);
    }
    boolean small = meanDomain(presolved) <= SMALL_DOMAIN;
    boolean logical = Tightness.hardShare(whole.functions(), whole.bound()) >= 0.4;
    double bits =
        order == null ? Double.POSITIVE_INFINITY : Math.log(order.entries()) / Math.log(2);
    double decomposition =
        bits <= 32 ? 1 : !small ? LONG_SHOT : bits <= 40 ? 0.5 : bits <= 56 ? 0.3 : LONG_SHOT;
    double cores = !logical ? LONG_SHOT : small ? 1 : 0.3;
    double rest = conflicts ? 0.15 : 1;
    return new Promise(rest, rest * decomposition, rest * cores, rest * 0.3);
  }

  static boolean isNarrow(@Nullable Order order) {
    return order != null && order.entries() <= NARROW_ENTRIES;
  }

  /** The geometric mean. */
  private static double meanDomain(Problem problem) {
    double logs = 0;
    for (int size : problem.domainSizes()) {
      logs += Math.log(size);
    }
    return Math.exp(logs / problem.variableCount());
  }
}
