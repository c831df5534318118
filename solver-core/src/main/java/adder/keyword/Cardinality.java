package adder.keyword;

import adder.model.Costs;
import java.util.List;

/** The global cardinality constraint: the sum of the costs of some quotas. */
public final class Cardinality extends Keyword {
  private final List<Quota> quotas;

  public Cardinality(int[] scope, List<Quota> quotas) {
    super(scope);
    this.quotas = List.copyOf(quotas);
  }

  public List<Quota> quotas() {
    return quotas;
  }

  @Override
  public long cost(int[] tuple) {
    long total = 0;
    for (Quota quota : quotas) {
      total = Costs.add(total, quota.cost(occurrences(tuple, quota.value())));
    }
    return total;
  }

  @Override
  public String describe() {
    return "cardinality " + quotas;
  }
}
