package adder.search.tree;

import adder.consistency.Consistency;
import adder.network.Network;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chooses how to split a node: the variable of the last conflict, or else the one of least domain
 * size (its square root does best) over weighted degree; and its most promising value, or that
 * value's half of a large domain.
 */
final class Branching {
  private static final int LARGEST_UNSPLIT_DOMAIN = 6;

  private final Network network;
  private final Consistency consistency;
  private final boolean fixedOrder;

  /** A hair above 1 for each variable, so that the seed breaks ties. */
  private final double[] jitter;

  private final int[] sorted;
  private int lastConflict = -1;

  /** The left branch keeps the values from this one to {@link #highest}. */
  int lowest;

  int highest;

  Branching(Network network, Consistency consistency, boolean fixedOrder, long seed) {
    this.network = network;
    this.consistency = consistency;
    this.fixedOrder = fixedOrder;
    jitter = new double[network.variableCount()];
    SplittableRandom random = new SplittableRandom(seed);
    for (int variable = 0; variable < jitter.length; variable++) {
      jitter[variable] = 1 + random.nextInt(1 << 20) * 1e-12;
    }
    sorted = new int[network.functions().largestDomain()];
  }

  void conflictAt(int variable) {
    lastConflict = variable;
  }

  /** Returns -1 if no unassigned variable is in an active function. */
  int chooseVariable() {
    if (!fixedOrder && lastConflict >= 0 && isOpen(lastConflict)) {
      return lastConflict;
    }
    lastConflict = -1;
    int best = -1;
    double bestScore = 0;
    long work = jitter.length;
    for (int variable = 0; variable < jitter.length && !(fixedOrder && best >= 0); variable++) {
      int size = network.size(variable);
      if (size > 1) {
        double score = consistency.weightedDegree(variable) * jitter[variable] / Math.sqrt(size);
        work += 8 + network.functions().degree(variable);
        if (score > bestScore) {
          best = variable;
          bestScore = score;
        }
      }
    }
    network.addWork(work);
    return best;
  }

  /** Sets {@link #lowest} and {@link #highest}, leaning towards {@code guide} where it can. */
  void chooseValues(int variable, int @Nullable [] guide) {
    int size = network.size(variable);
    for (int k = 0; k < size; k++) {
      sorted[k] = network.value(variable, k);
    }
    Arrays.sort(sorted, 0, size);
    int value =
        guide != null && network.contains(variable, guide[variable])
            ? guide[variable]
            : consistency.support(variable);
    if (fixedOrder || size <= LARGEST_UNSPLIT_DOMAIN) {
      lowest = fixedOrder ? sorted[0] : value;
      highest = lowest;
    } else {
      boolean low = value < sorted[size / 2];
      lowest = sorted[low ? 0 : size / 2];
      highest = sorted[low ? size / 2 - 1 : size - 1];
    }
  }

  private boolean isOpen(int variable) {
    return network.size(variable) > 1 && consistency.weightedDegree(variable) > 0;
  }
}
