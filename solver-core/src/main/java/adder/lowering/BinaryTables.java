package adder.lowering;

import adder.model.CostFunction;
import adder.model.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds binary tables by their variables. */
final class BinaryTables {
  private final Map<Integer, Map<Integer, List<Table>>> byLowerAndHigher = new HashMap<>();

  BinaryTables(List<CostFunction> functions) {
    for (CostFunction function : functions) {
      if (function instanceof Table table && table.arity() == 2) {
        add(table);
      }
    }
  }

  void add(Table table) {
    int x = table.variable(0);
    int y = table.variable(1);
    byLowerAndHigher
        .computeIfAbsent(Math.min(x, y), unseen -> new HashMap<>())
        .computeIfAbsent(Math.max(x, y), unseen -> new ArrayList<>(1))
        .add(table);
  }

  List<Table> between(int x, int y) {
    return byLowerAndHigher
        .getOrDefault(Math.min(x, y), Map.of())
        .getOrDefault(Math.max(x, y), List.of());
  }

  /** Whether some table has both its variables in {@code scope}. */
  boolean anyWithin(int[] scope) {
    for (int second = 1; second < scope.length; second++) {
      for (int first = 0; first < second; first++) {
        if (!between(scope[first], scope[second]).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }
}
