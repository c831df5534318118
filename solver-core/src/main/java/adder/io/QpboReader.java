package adder.io;

import adder.model.Costs;
import adder.model.Limits;
import adder.model.ProblemBuilder;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/** Reads qpbo: one triangle of a symmetric matrix, so a term off the diagonal counts twice. */
final class QpboReader extends DecimalReader {
  private final String name;
  private final int digits;
  private final LongSet cells = new LongOpenHashSet();

  QpboReader(Tokens tokens, int digits, String name) {
    super(tokens);
    this.name = name;
    this.digits = digits;
  }

  @Override
  Instance read() {
    long signedVariables = tokens.integer("the number of variables");
    int variables = tokens.withinLimit(Math.abs(signedVariables), Limits.VARIABLES, "variables");
    long signedTerms = tokens.integer("the number of terms");
    int terms = tokens.withinLimit(Math.abs(signedTerms), Limits.FUNCTIONS, "terms");
    FixedPoint costs = new FixedPoint(tokens, digits, signedTerms < 0);
    ProblemBuilder builder = new ProblemBuilder(digits, signedTerms < 0);
    for (int variable = 0; variable < variables; variable++) {
      builder.addVariable(2);
    }
    long held = 0;
    for (; held < terms || tokens.hasNext(); held++) {
      tokens.progress(held, terms, "terms");
      term(builder, costs, signedVariables < 0);
    }
    if (held > terms) {
      throw tokens.error("the file declares " + terms + " terms but holds " + held);
    }
    return finish(name, Format.QPBO, builder, costs);
  }

  /** With {@code spins}, value 0 stands for +1 and value 1 for -1. */
  private void term(ProblemBuilder builder, FixedPoint costs, boolean spins) {
    int row = variable(builder);
    int column = variable(builder);
    long weight = costs.next("a coefficient");
    if (Math.abs(weight) >= Costs.LIMIT / 2) {
      throw tokens.error("a coefficient is beyond half the limit of " + FixedPoint.limit(digits));
    }
    if (row == column) {
      long[] table = {spins ? weight : 0, weight};
      builder.add(builder.dense(new int[] {2}, table), new int[] {row});
      return;
    }
    cells.add((long) row << 32 | column);
    if (cells.contains((long) column << 32 | row)) {
      throw tokens.error(
          "the pair "
              + (row + 1)
              + " "
              + (column + 1)
              + " is listed in both orders: give one triangle of the matrix");
    }
    long twice = 2 * weight;
    long[] table = spins ? new long[] {twice, -twice, -twice, twice} : new long[] {0, 0, 0, twice};
    builder.add(builder.dense(new int[] {2, 2}, table), new int[] {row, column});
  }

  private int variable(ProblemBuilder builder) {
    long number = tokens.integer("a variable");
    if (number < 1 || number > builder.variableCount()) {
      throw tokens.error(
          number
              + " is out of range for a variable: it must be from 1 to "
              + builder.variableCount());
    }
    return (int) number - 1;
  }
}
