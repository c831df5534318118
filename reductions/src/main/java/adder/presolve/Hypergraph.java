package adder.presolve;

import adder.model.CostFunction;
import adder.model.DenseTable;
import adder.model.Problem;
import adder.model.Table;
import adder.model.TableSums;
import adder.network.Renamed;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A problem's functions by variable, while some are being replaced by others. */
final class Hypergraph {
  private final Problem problem;
  private final Set<CostFunction> all = new LinkedHashSet<>();
  private final List<Set<CostFunction>> byVariable = new ArrayList<>();

  Hypergraph(Problem problem) {
    this.problem = problem;
    for (int variable = 0; variable < problem.variableCount(); variable++) {
      byVariable.add(new LinkedHashSet<>());
    }
    for (CostFunction function : TableSums.byScope(problem.functions())) {
      // The sets go by identity, and a problem may list one object twice.
      link(all.contains(function) ? renamed(function, function.scope()) : function);
    }
  }

  Set<CostFunction> on(int variable) {
    return byVariable.get(variable);
  }

  /** Adds a table, into a dense one on the same variables if there is one. */
  void add(DenseTable table) {
    CostFunction twin = null;
    for (CostFunction other : table.arity() == 0 ? Set.<CostFunction>of() : on(leastUsed(table))) {
      if (other instanceof DenseTable && other.arity() == table.arity() && covers(other, table)) {
        twin = other;
        break;
      }
    }
    if (twin != null) {
      remove(twin);
    }
    link(twin == null ? table : TableSums.sum((DenseTable) twin, table));
  }

  void remove(CostFunction function) {
    all.remove(function);
    for (int position = 0; position < function.arity(); position++) {
      on(function.variable(position)).remove(function);
    }
  }

  /** The functions as a problem on the variables {@code kept}, numbered in that order. */
  Problem toProblem(int[] kept) {
    int[] newNumbers = new int[problem.variableCount()];
    for (int variable = 0; variable < kept.length; variable++) {
      newNumbers[kept[variable]] = variable;
    }
    List<CostFunction> functions = new ArrayList<>();
    for (CostFunction function : all) {
      int[] scope = function.scope();
      for (int position = 0; position < scope.length; position++) {
        scope[position] = newNumbers[scope[position]];
      }
      functions.add(renamed(function, scope));
    }
    return new Problem(problem.sizesOf(kept), functions, problem.bound());
  }

  private void link(CostFunction function) {
    all.add(function);
    for (int position = 0; position < function.arity(); position++) {
      on(function.variable(position)).add(function);
    }
  }

  private int leastUsed(CostFunction function) {
    int best = function.variable(0);
    for (int position = 1; position < function.arity(); position++) {
      if (on(function.variable(position)).size() < on(best).size()) {
        best = function.variable(position);
      }
    }
    return best;
  }

  private boolean covers(CostFunction whole, CostFunction part) {
    for (int position = 0; position < part.arity(); position++) {
      if (!on(part.variable(position)).contains(whole)) {
        return false;
      }
    }
    return true;
  }

  private static CostFunction renamed(CostFunction function, int[] scope) {
    return function instanceof Table table ? table.on(scope) : new Renamed(function, scope);
  }
}
