package adder.cli;

import adder.io.AtomicFiles;
import adder.io.Instance;
import adder.io.Names;
import adder.model.CostFunction;
import adder.model.Problem;
import adder.reduce.Rule;
import adder.run.Answer;
import adder.run.Census;
import adder.search.Statistics;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lines that scripts read from toulbar2, field for field. */
final class Toulbar2Report implements Report {
  private static final int VALUE_NAMES = 2;
  private static final int ALL_NAMES = 3;

  private final Console console;
  private final int showStyle;
  private final @Nullable OutputFile file;
  private final int writeStyle;
  private final StringBuilder listing = new StringBuilder();
  private long listedCount;

  /**
   * @param showStyle as for {@code -s}; 0 to show no assignment
   */
  Toulbar2Report(Console console, int showStyle, @Nullable OutputFile file, int writeStyle) {
    this.console = console;
    this.showStyle = showStyle;
    this.file = file;
    this.writeStyle = writeStyle;
  }

  @Override
  public void opened(Instance instance) {
    Problem problem = instance.problem();
    int largestDomain = 0;
    for (int size : problem.domainSizes()) {
      largestDomain = Math.max(largestDomain, size);
    }
    int largestArity = 0;
    for (CostFunction function : problem.functions()) {
      largestArity = Math.max(largestArity, function.arity());
    }
    console.print(
        ("Read " + problem.variableCount() + " variables, with " + largestDomain)
            + (" values at most, and " + problem.functions().size() + " cost functions,")
            + (" with maximum arity " + largestArity + "."));
    for (String note : instance.notes()) {
      console.print("c " + note);
    }
  }

  @Override
  public void improved(Answer answer) {
    Instance instance = Objects.requireNonNull(answer.instance());
    int[] solution = Objects.requireNonNull(answer.solution());
    if (file != null) {
      file.replace(path -> AtomicFiles.write(path, values(instance, solution, writeStyle) + "\n"));
    }
    Statistics counts = answer.statistics();
    console.print(
        ("New solution: " + costFields(answer) + " (" + counts.backtracks() + " backtracks, ")
            + (counts.nodes() + " nodes, depth 0)")
            + (showStyle == 0 ? "" : "\n " + values(instance, solution, showStyle)));
  }

  @Override
  public int solved(Answer answer, long nanos) {
    if (!answer.outcome().proved()) {
      console.print("\nTime limit expired... Aborting...");
      return 0;
    }
    Statistics counts = answer.statistics();
    int substitution = Rule.SUBSTITUTION.ordinal();
    long removals = counts.removedAtRoot()[substitution] + counts.removedInSearch()[substitution];
    console.print(
        (answer.solution() == null ? "No solution" : "Optimum: " + costFields(answer))
            + (" in " + counts.backtracks() + " backtracks and " + counts.nodes() + " nodes")
            + (" ( " + removals + " removals by DEE) and " + Words.seconds(nanos) + " seconds."));
    console.print("end.");
    return 0;
  }

  @Override
  public void listed(Instance instance, Census.Found found) {
    listedCount++;
    if (showStyle > 0) {
      String cost = cost(instance, found.solution(), found.cost());
      String values = values(instance, found.solution(), showStyle);
      console.print(listedCount + " solution(" + cost + "):  " + values);
    }
    if (file != null) {
      listing.append(values(instance, found.solution(), writeStyle)).append('\n');
    }
  }

  @Override
  public int counted(Answer best, long count, long nanos) {
    if (file != null) {
      file.replace(path -> AtomicFiles.write(path, listing.toString()));
    }
    console.print("Number of solutions    : " + (best.outcome().proved() ? "=  " : ">=  ") + count);
    console.print("Time                   :    " + Words.seconds(nanos) + " seconds");
    // Enumeration branches in two, and each second branch follows a backtrack.
    long nodes = best.statistics().nodes();
    console.print("... in " + nodes / 2 + " backtracks and " + nodes + " nodes");
    console.print("end.");
    return 0;
  }

  private static String costFields(Answer answer) {
    Instance instance = Objects.requireNonNull(answer.instance());
    int[] solution = Objects.requireNonNull(answer.solution());
    String cost = cost(instance, solution, answer.outcome().cost());
    BigDecimal probability = answer.probability();
    return probability == null
        ? cost
        : String.format(
            Locale.ROOT, "%s energy: %.3f prob: %.3e", cost, answer.cost(), probability);
  }

  /** For a probabilistic model toulbar2 prints the integer cost that it searches. */
  private static String cost(Instance instance, int[] solution, long cost) {
    return instance.format().probabilistic()
        ? instance.integerEnergies().value(cost).toPlainString()
        : instance.cost(solution, cost).toPlainString();
  }

  private static String values(Instance instance, int[] solution, int style) {
    Names names = instance.names();
    if (style < VALUE_NAMES || !names.any()) {
      return Words.join(solution, " ");
    }
    StringBuilder text = new StringBuilder();
    for (int variable = 0; variable < solution.length; variable++) {
      text.append(variable == 0 ? "" : " ");
      text.append(style == ALL_NAMES ? names.variable(variable) + "=" : "");
      text.append(names.value(variable, solution[variable]));
    }
    return Words.oneLine(text.toString());
  }
}
