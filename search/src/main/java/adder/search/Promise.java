package adder.search;

import adder.model.Costs;
import adder.model.Problem;
import adder.model.Tightness;
import adder.search.decomposition.Order;
import org.jspecify.annotations.Nullable;

/** How well a problem's structure suits each method, as its full share of the work, up to 1. */
record Promise(double tree, double decomposition, double cores, double improvers) {
  private static final double LONG_SHOT = 0.025;
  private static final double IMPROVERS = 0.3;

  /** What is left to the others where clique covers apply. */
  private static final double BESIDE_CLIQUES = 0.15;

  /** Eliminating every variable takes a few tenths of a second at most. */
  private static final double NARROW_ENTRIES = 1e8;

  /** Mini-buckets and clauses are strong only while a table or clause spans many variables. */
  private static final double SMALL_DOMAIN = 6;

  /** A cost of this many times the lower bound is as good as forbidden. */
  private static final int DWARFING = 100;

  private static final double MOSTLY_HARD = 0.4;

  /**
   * @param presolved what tree search and the decomposition work on
   * @param whole the problem as it came, under the best upper bound known
   * @param conflicts whether it is a conflict graph
   */
  static Promise of(
      Problem presolved, Problem whole, long lower, @Nullable Order order, boolean conflicts) {
    if (isNarrow(order)) {
      return new Promise(3 * LONG_SHOT, 1, LONG_SHOT, LONG_SHOT);
    }
    boolean small = meanDomain(presolved) <= SMALL_DOMAIN;
    double rest = conflicts ? BESIDE_CLIQUES : 1;
    return new Promise(
        rest,
        rest * decomposition(order, small),
        rest * cores(whole, lower, small),
        rest * IMPROVERS);
  }

  static boolean isNarrow(@Nullable Order order) {
    return order != null && order.entries() <= NARROW_ENTRIES;
  }

  private static double decomposition(@Nullable Order order, boolean smallDomains) {
    double entries = order == null ? Double.POSITIVE_INFINITY : order.entries();
    if (entries <= 0x1p32) {
      return 1;
    } else if (!smallDomains || entries > 0x1p56) {
      return LONG_SHOT;
    }
    return entries <= 0x1p40 ? 0.5 : 0.3;
  }

  private static double cores(Problem whole, long lower, boolean smallDomains) {
    long hard = smallDomains && lower > 0 ? Costs.times(lower, DWARFING) : Costs.LIMIT;
    if (Tightness.hardShare(whole.functions(), Math.min(hard, whole.bound())) < MOSTLY_HARD) {
      return LONG_SHOT;
    }
    return smallDomains ? 1 : 0.3;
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
