package adder.keyword;

import adder.model.Costs;
import java.util.Arrays;

/** Each value, unless it is excepted, pays for the times it is taken beyond the first. */
public final class AllDifferent extends Keyword {
  private final int[] excepted;
  private final Penalty penalty;

  public AllDifferent(int[] scope, int[] excepted, Penalty penalty) {
    super(scope);
    this.excepted = excepted.clone();
    this.penalty = penalty;
    Arrays.sort(this.excepted);
  }

  /** No value but the {@code excepted} ones may be taken twice. */
  public static AllDifferent hard(int[] scope, int... excepted) {
    return new AllDifferent(scope, excepted, Penalty.HARD);
  }

  public boolean excepts(int value) {
    return Arrays.binarySearch(excepted, value) >= 0;
  }

  public Penalty penalty() {
    return penalty;
  }

  @Override
  public long cost(int[] tuple) {
    int[] sorted = tuple.clone();
    Arrays.sort(sorted);
    long total = 0;
    int first = 0;
    for (int next = 1; next <= sorted.length; next++) {
      if (next == sorted.length || sorted[next] != sorted[first]) {
        total = Costs.add(total, excepts(sorted[first]) ? 0 : penalty.of(next - first - 1));
        first = next;
      }
    }
    return total;
  }

  @Override
  public String describe() {
    return "all different except " + Arrays.toString(excepted) + " " + penalty;
  }
}
