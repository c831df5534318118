package adder.store;

import adder.check.Evaluator;
import adder.io.Format;
import adder.io.InputException;
import adder.io.Instance;
import adder.io.Names;
import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.Problem;
import java.math.BigDecimal;
import java.util.StringJoiner;

/** What an assignment costs, or why it is no solution. */
public sealed interface Verdict {
  /** A solution, with its cost in the file's units. */
  record Feasible(BigDecimal cost) implements Verdict {}

  /**
   * No solution, or one whose cost is out of range.
   *
   * @param function the index of the first function that forbids it, or -1 if only the total does
   * @param reason one line for the user
   */
  record Forbidden(int function, String reason) implements Verdict {}

  /** Judges an assignment that gives each variable a value of its domain. */
  static Verdict of(Instance instance, int[] assignment) {
    Problem problem = instance.problem();
    long cost = Evaluator.cost(problem, assignment);
    if (cost != Costs.FORBIDDEN) {
      return new Feasible(instance.cost(assignment, cost));
    }
    String doubt = instance.mayExceedLimit() ? ", or its cost is past the limit of 2^59 units" : "";
    long total = 0;
    for (int index = 0; index < problem.functions().size(); index++) {
      long part = problem.functions().get(index).costUnder(assignment);
      // Under a bound of 0 every tuple is stored as forbidden, and none is to blame.
      if (part >= problem.bound() && problem.bound() > 0) {
        return new Forbidden(index, blame(instance, index, assignment) + doubt);
      }
      total = Costs.add(total, part);
    }
    if (instance.mayExceedLimit()) {
      return new Forbidden(-1, "its cost is past the limit of 2^59 units");
    }
    if (problem.bound() == 0) {
      return new Forbidden(-1, "no assignment is better than the file's bound");
    }
    String amount =
        total == Costs.FORBIDDEN ? "" : " of " + instance.units().value(total).toPlainString();
    String bound = instance.units().value(problem.bound()).toPlainString();
    return new Forbidden(-1, "its cost" + amount + " is not better than the bound " + bound);
  }

  private static String blame(Instance instance, int index, int[] assignment) {
    if (instance.format() == Format.CNF || instance.format() == Format.WCNF) {
      return "hard clause " + (index + 1) + " is false";
    }
    Names names = instance.names();
    CostFunction function = instance.problem().functions().get(index);
    StringJoiner tuple = new StringJoiner(" ").setEmptyValue("every assignment");
    for (int variable : function.scope()) {
      String name = names.hasVariable(variable) ? names.variable(variable) : "x" + variable;
      tuple.add(name + "=" + names.value(variable, assignment[variable]));
    }
    String name = names.function(index);
    String called = name.isEmpty() ? Integer.toString(index) : "'" + name + "'";
    return InputException.printable("function " + called + " forbids " + tuple);
  }
}
