package adder.testing;

import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.SparseTable;
import adder.model.Tuples;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded problems for exhaustive search, rich in ties, forbidden tuples and huge costs. */
public final class RandomProblems {
  private final SplittableRandom random;
  private final int levels;
  private final long unit;
  private final double forbidden;

  private RandomProblems(long seed) {
    random = new SplittableRandom(seed);
    levels = new int[] {2, 3, 5, 20}[random.nextInt(4)];
    unit = new long[] {1, 1, 1, 1L << 27, Costs.LIMIT / (8L * levels)}[random.nextInt(5)];
    forbidden = new double[] {0, 0, 0.08, 0.25}[random.nextInt(4)];
  }

  /** Up to 6 variables of up to 4 values, under functions of arity up to 4. */
  public static Problem small(long seed) {
    return of(seed, 6, 4, 4);
  }

  /** Each figure is a maximum. */
  public static Problem of(long seed, int variables, int domainSize, int arity) {
    return new RandomProblems(seed).problem(variables, domainSize, arity);
  }

  private Problem problem(int maxVariables, int maxDomain, int maxArity) {
    int[] sizes = new int[maxVariables - random.nextInt((maxVariables + 1) / 2)];
    for (int variable = 0; variable < sizes.length; variable++) {
      sizes[variable] = random.nextInt(12) == 0 ? 1 : random.nextInt(2, maxDomain + 1);
    }
    boolean binary = random.nextBoolean();
    List<CostFunction> functions = new ArrayList<>();
    for (int left = random.nextInt(sizes.length, 4 * sizes.length); left > 0; left--) {
      int arity = random.nextInt(4) == 0 ? Math.min(1, random.nextInt(12)) : 2;
      if (!binary && random.nextInt(3) == 0) {
        arity = random.nextInt(2, Math.max(2, maxArity) + 1);
      }
      functions.add(function(sizes, Math.min(arity, Math.min(maxArity, sizes.length))));
    }
    long tight = Costs.times(unit, 1 + random.nextInt(levels * sizes.length));
    return new Problem(sizes, functions, random.nextInt(4) == 0 ? tight : Costs.LIMIT);
  }

  private CostFunction function(int[] domainSizes, int arity) {
    int[] scope = random.ints(0, domainSizes.length).distinct().limit(arity).toArray();
    int[] sizes = new int[arity];
    for (int position = 0; position < arity; position++) {
      sizes[position] = domainSizes[scope[position]];
    }
    if (random.nextInt(3) == 0) {
      return sparse(scope, sizes);
    }
    long[] costs = new long[(int) Tuples.count(sizes)];
    for (int index = 0; index < costs.length; index++) {
      costs[index] = cost();
    }
    return new DenseTable(scope, sizes, costs);
  }

  private CostFunction sparse(int[] scope, int[] sizes) {
    long[] costs = new long[random.nextInt(1, 6)];
    int[] values = new int[costs.length * scope.length];
    for (int row = 0; row < costs.length; row++) {
      costs[row] = cost();
      for (int position = 0; position < scope.length; position++) {
        values[row * scope.length + position] = random.nextInt(sizes[position]);
      }
    }
    return SparseTable.of(scope, sizes, random.nextBoolean() ? 0 : cost(), values, costs);
  }

  private long cost() {
    if (random.nextDouble() < forbidden) {
      return Costs.FORBIDDEN;
    }
    return random.nextInt(4) == 0 ? 0 : unit * random.nextInt(levels);
  }
}
