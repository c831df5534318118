package adder.model;

import static org.assertj.core.api.Assertions.assertThat;

import adder.check.Evaluator;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ProblemBuilderTest {
  private static final int[] SIZES = {2, 3, 3};

  /** A function as its author sees it. */
  private record Listed(int[] scope, long defaultCost, Map<List<Integer>, Long> costs) {
    long under(int[] assignment) {
      return costs.getOrDefault(
          Arrays.stream(scope).mapToObj(variable -> assignment[variable]).toList(), defaultCost);
    }
  }

  @Test
  void everyAssignmentKeepsItsAuthorsValue() {
    int solutions = 0;
    for (long seed = 0; seed < 2000; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      boolean maximise = random.nextBoolean();
      long bound = random.nextInt(-300, 300);
      ProblemBuilder builder = new ProblemBuilder(1, maximise);
      Arrays.stream(SIZES).forEach(builder::addVariable);
      builder.setBound(BigDecimal.valueOf(bound, 2));
      List<Listed> functions = new ArrayList<>();
      for (int left = random.nextInt(5); left > 0; left--) {
        functions.add(addFunction(builder, random));
      }
      ProblemBuilder.Built built = builder.build();
      int[] assignment = new int[SIZES.length];
      do {
        long[] parts = functions.stream().mapToLong(listed -> listed.under(assignment)).toArray();
        long total = Arrays.stream(parts).sum();
        boolean allowed =
            Arrays.stream(parts).noneMatch(part -> part == ProblemBuilder.INFINITE)
                && (maximise ? 10 * total > bound : 10 * total < bound);
        long cost = Evaluator.cost(built.problem(), assignment);
        assertThat(cost != Costs.FORBIDDEN).as("seed %d", seed).isEqualTo(allowed);
        if (allowed) {
          assertThat(built.units().value(cost)).isEqualTo(BigDecimal.valueOf(total, 1));
          solutions++;
        }
      } while (Tuples.next(assignment, SIZES));
    }
    assertThat(solutions).isGreaterThan(5000);
  }

  private static Listed addFunction(ProblemBuilder builder, SplittableRandom random) {
    int[] scope = random.ints(random.nextInt(6), 0, SIZES.length).toArray();
    int[] sizes = builder.sizesOf(scope);
    Listed listed = new Listed(scope, cost(random), new HashMap<>());
    long[] costs = new long[random.nextInt(8)];
    int[] values = new int[costs.length * scope.length];
    for (int row = 0; row < costs.length; row++) {
      List<Integer> tuple = new ArrayList<>();
      for (int position = 0; position < scope.length; position++) {
        tuple.add(random.nextInt(sizes[position]));
        values[row * scope.length + position] = tuple.get(position);
      }
      costs[row] = cost(random);
      listed.costs().put(tuple, costs[row]);
    }
    builder.add(builder.sparse(sizes, listed.defaultCost(), values, costs, costs.length), scope);
    return listed;
  }

  private static long cost(SplittableRandom random) {
    return random.nextInt(10) == 0 ? ProblemBuilder.INFINITE : random.nextInt(-20, 21);
  }

  @Test
  void extremeBoundsAreCappedWithoutBeingExpanded() {
    assertThat(Units.PLAIN.strictBound(new BigDecimal("1e999999999"))).isEqualTo(Costs.LIMIT);
    assertThat(Units.PLAIN.strictBound(new BigDecimal("-1e999999999"))).isZero();
    assertThat(Units.PLAIN.strictBound(new BigDecimal("1e-999999999"))).isOne();
  }
}
