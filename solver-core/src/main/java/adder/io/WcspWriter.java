package adder.io;

import adder.model.SparseTable;
import adder.model.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;

/** Writes wcsp in the problem's own non-negative integers, which every reader of it accepts. */
final class WcspWriter {
  private static final int LONGEST_NAME = 100;

  private WcspWriter() {}

  static void write(Instance instance, Tabulation problem, Writer out) throws IOException {
    int[] sizes = instance.problem().domainSizes();
    out.write(oneWord(instance.name()) + " " + sizes.length);
    out.write(" " + Arrays.stream(sizes).max().orElse(0));
    out.write(" " + problem.tables().size() + " " + problem.bound() + "\n");
    for (int variable = 0; variable < sizes.length; variable++) {
      out.write((variable == 0 ? "" : " ") + sizes[variable]);
    }
    out.write('\n');
    for (Table table : problem.tables()) {
      function(Tabulation.listed(table), problem, out);
    }
  }

  private static void function(SparseTable table, Tabulation problem, Writer out)
      throws IOException {
    out.write(Integer.toString(table.arity()));
    for (int position = 0; position < table.arity(); position++) {
      out.write(" " + table.variable(position));
    }
    out.write(" " + problem.finite(table.defaultCost()) + " " + table.rows() + "\n");
    for (int row = 0; row < table.rows(); row++) {
      for (int position = 0; position < table.arity(); position++) {
        out.write(table.value(row, position) + " ");
      }
      out.write(problem.finite(table.rowCost(row)) + "\n");
    }
  }

  private static String oneWord(String name) {
    String word = name.replaceAll("[^\\p{L}\\p{N}_.+=-]", "_");
    return word.isEmpty() || word.length() > LONGEST_NAME ? "problem" : word;
  }
}
