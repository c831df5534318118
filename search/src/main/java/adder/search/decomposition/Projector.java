package adder.search.decomposition;

import adder.model.Costs;
import adder.model.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adds up factors and minimises over some of their variables, without ever holding the whole sum.
 * The last variables form a block, whose indices into each factor are worked out once.
 */
final class Projector {
  private static final int BLOCK = 512;

  /** Factors are first added among themselves where their sum is this much smaller. */
  private static final int WORTH_GROUPING = 4;

  private final int[] sizes;
  private final Stop stop;
  long work;

  Projector(int[] sizes, Stop stop) {
    this.sizes = sizes;
    this.stop = stop;
  }

  /** The least sum for each tuple of {@code kept}, a subset of {@code scope}. */
  Factor project(List<Factor> factors, int[] scope, int[] kept) {
    List<Factor> terms = grouped(factors, scope);
    int outer = scope.length;
    int block = 1;
    while (outer > 0 && (block == 1 || (long) block * sizes[scope[outer - 1]] <= BLOCK)) {
      block *= sizes[scope[--outer]];
    }
    Factor result = Factor.over(kept, sizes);
    Arrays.fill(result.costs, Costs.FORBIDDEN);
    Cursor[] cursors = new Cursor[terms.size() + 1];
    for (int t = 0; t < cursors.length; t++) {
      cursors[t] = new Cursor(t < terms.size() ? terms.get(t) : result, scope, outer, block);
    }
    long[] sums = new long[block];
    int[] tuple = new int[outer];
    int position;
    do {
      stop.check();
      Arrays.fill(sums, 0);
      for (int t = 0; t < terms.size(); t++) {
        cursors[t].addTo(sums);
      }
      cursors[terms.size()].lowerTo(sums);
      for (position = outer - 1; position >= 0; position--) {
        if (++tuple[position] < sizes[scope[position]]) {
          break;
        }
        tuple[position] = 0;
      }
      for (int t = 0; t < cursors.length && position >= 0; t++) {
        cursors[t].base += cursors[t].jumps[position];
      }
    } while (position >= 0);
    work += (long) (Scopes.tuples(scope, sizes) * cursors.length * 0.6) + 2L * result.costs.length;
    work += (200L + 2L * block) * cursors.length;
    return result;
  }

  /** The same sum in fewer terms. */
  List<Factor> grouped(List<Factor> factors, int[] scope) {
    double limit = Scopes.tuples(scope, sizes) / WORTH_GROUPING;
    if (factors.size() <= 2 || limit < BLOCK) {
      return factors;
    }
    List<Factor> terms = new ArrayList<>();
    for (Group<Factor> group : Group.pack(factors, factor -> factor.scope, sizes, limit)) {
      boolean alone = group.members.size() == 1;
      terms.add(alone ? group.members.get(0) : project(group.members, group.scope, group.scope));
    }
    return terms;
  }

  /** Branch free: which of two sums is less follows no pattern. */
  private static long min(long a, long b) {
    long difference = a - b;
    return b + (difference & (difference >> 63));
  }

  /** One factor's place in the walk. */
  private final class Cursor {
    final long[] costs;
    final int[] offsets;

    /** What the base moves by when an outer variable steps and those after it wrap round. */
    final int[] jumps;

    final boolean contiguous;
    int base;

    Cursor(Factor factor, int[] scope, int outer, int block) {
      costs = factor.costs;
      offsets = new int[block];
      int filled = 1;
      boolean inOrder = true;
      for (int position = scope.length - 1; position >= outer; position--) {
        int stride = factor.strideOf(scope[position]);
        inOrder &= stride == filled;
        for (int k = filled; k < filled * sizes[scope[position]]; k++) {
          offsets[k] = offsets[k - filled] + stride;
        }
        filled *= sizes[scope[position]];
      }
      contiguous = inOrder;
      jumps = new int[outer];
      int wrapped = 0;
      for (int position = outer - 1; position >= 0; position--) {
        int stride = factor.strideOf(scope[position]);
        jumps[position] = stride - wrapped;
        wrapped += stride * (sizes[scope[position]] - 1);
      }
    }

    void addTo(long[] sums) {
      long[] table = costs;
      int from = base;
      if (contiguous) {
        for (int k = 0; k < sums.length; k++) {
          sums[k] = min(sums[k] + table[from + k], Costs.FORBIDDEN);
        }
      } else {
        int[] at = offsets;
        for (int k = 0; k < sums.length; k++) {
          sums[k] = min(sums[k] + table[from + at[k]], Costs.FORBIDDEN);
        }
      }
    }

    void lowerTo(long[] sums) {
      long[] table = costs;
      int from = base;
      int[] at = offsets;
      for (int k = 0; k < sums.length; k++) {
        table[from + at[k]] = min(table[from + at[k]], sums[k]);
      }
    }
  }
}
