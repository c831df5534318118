package adder.io;

import adder.model.Limits;
import adder.model.ProblemBuilder;
import adder.model.Tuples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads uai, whose tables hold factors, and LG, whose tables hold their natural logarithms. */
final class UaiReader {
  private static final double LN_10 = Math.log(10);

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final int TRUSTED_SIZE = 1 << 16;

  private final Tokens tokens;
  private final Format format;
  private final ProblemBuilder builder = new ProblemBuilder(Energies.DIGITS, false);
  private final Energies energies = new Energies();
  private final List<String> notes = new ArrayList<>();
  private final List<String> functionNames = new ArrayList<>();

  UaiReader(Tokens tokens, Format format) {
    this.tokens = tokens;
    this.format = format;
  }

  void readModel() {
    String type = tokens.word("MARKOV or BAYES");
    if (!type.equalsIgnoreCase("MARKOV") && !type.equalsIgnoreCase("BAYES")) {
      throw tokens.error("expected MARKOV or BAYES, found " + Tokens.quote(type));
    }
    energies.bayesian = type.equalsIgnoreCase("BAYES");
    int variables = tokens.count(Limits.VARIABLES, "variables");
    for (int variable = 0; variable < variables; variable++) {
      tokens.progress(variable, variables, "variables");
      builder.addVariable(tokens.count(Limits.DOMAIN_SIZE, "values in a domain"));
    }
    tokens.progress(0, 0, "");
    List<int[]> scopes = scopes(tokens.count(Limits.FUNCTIONS, "functions"));
    for (int function = 0; function < scopes.size(); function++) {
      tokens.progress(function, scopes.size(), "tables");
      table(scopes.get(function));
      functionNames.add("");
    }
    if (tokens.hasNext()) {
      throw surplus(scopes.size());
    }
  }

  private List<int[]> scopes(int count) {
    List<int[]> scopes = new ArrayList<>();
    Rows scope = new Rows();
    for (int function = 0; function < count; function++) {
      tokens.progress(function, count, "scopes");
      for (int left = tokens.count(Limits.VARIABLES, "variables in a scope"); left > 0; left--) {
        scope.addValue(tokens.index(builder.variableCount(), "a variable"));
      }
      scopes.add(scope.takeValues());
    }
    return scopes;
  }

  private InputException surplus(int declared) {
    long line = tokens.line;
    long held = declared;
    String cause = "the file declares " + declared + " tables but holds ";
    try {
      for (; tokens.hasNext(); held++) {
        for (int left = tokens.count(Limits.TABLE_SIZE, "entries"); left > 0; left--) {
          tokens.number("an entry");
        }
      }
      return new InputException(tokens.file(), line, cause + held);
    } catch (InputException notATable) {
      return new InputException(tokens.file(), line, cause + held + " and then other text");
    }
  }

  private void table(int[] scope) {
    int[] sizes = builder.sizesOf(scope);
    int count = tokens.count(Limits.TABLE_SIZE, "entries in a table");
    long tuples = Tuples.count(sizes);
    if (count != tuples) {
      String needed = tuples > Limits.TABLE_SIZE ? "over " + Limits.TABLE_SIZE : "" + tuples;
      throw tokens.error(
          "a table has " + count + " entries but its scope has " + needed + " tuples");
    }
    double[] table = new double[Math.min(count, TRUSTED_SIZE)];
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < count; index++) {
      if (index == table.length) {
        table = Arrays.copyOf(table, Math.min(2 * index, count));
      }
      double energy = energy();
      table[index] = energy;
      least = energy < least ? energy : least;
    }
    builder.add(builder.dense(sizes, energies.add(scope, sizes, table, least)), scope);
  }

  private double energy() {
    tokens.number("a table's entry");
    return format == Format.LG ? energyOfLogarithm() : energyOfFactor();
  }

  private double energyOfFactor() {
    long mantissa = tokens.mantissa;
    int exponent = tokens.exponent;
    if (mantissa < 0 || exponent == Tokens.INFINITY) {
      throw tokens.error(
          mantissa < 0
              ? "a factor is negative (for logarithms, name the file .LG or give --format lg)"
              : "a factor is infinite");
    }
    if (mantissa == 0) {
      return Double.POSITIVE_INFINITY;
    }
    return exponent <= 0 && -exponent < POWERS_OF_TEN.length
        ? -Math.log(mantissa / POWERS_OF_TEN[-exponent])
        : -(Math.log((double) mantissa) + exponent * LN_10);
  }

  private double energyOfLogarithm() {
    int exponent = tokens.exponent;
    double energy =
        exponent <= 0 && -exponent < POWERS_OF_TEN.length
            ? -tokens.mantissa / POWERS_OF_TEN[-exponent]
            : -tokens.mantissa * (tokens.mantissa == 0 ? 0 : Math.pow(10, exponent));
    return Math.abs(energy) <= Energies.LARGEST ? energy : extremeEnergy(energy);
  }

  /** Writers stand in for the logarithm of 0 with numbers such as -1e30. */
  private double extremeEnergy(double energy) {
    if (energy < 0) {
      throw tokens.error("a logarithm is above the limit of 1e10");
    }
    if (tokens.exponent != Tokens.INFINITY && notes.isEmpty()) {
      notes.add("logarithms below -1e10 were read as factors of 0");
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Forbids every value but the observed one of each variable that {@code evidence} names. */
  void readEvidence(Tokens evidence) {
    List<Evidence.Observation> observations = Evidence.read(evidence, builder);
    for (Evidence.Observation seen : observations) {
      int[] scope = {seen.variable()};
      int[] value = {seen.value()};
      builder.add(
          builder.sparse(builder.sizesOf(scope), ProblemBuilder.INFINITE, value, new long[1], 1),
          scope);
      functionNames.add("evidence");
    }
    int count = observations.size();
    String file = InputException.printable(evidence.file());
    notes.add("evidence from " + file + ": " + count + " observation" + (count == 1 ? "" : "s"));
  }

  Instance finish(String name) {
    builder.addOffset(energies.offset());
    notes.add(
        "energies are searched at "
            + Energies.DIGITS
            + " decimal digits: an optimum is within "
            + energies.tolerance().toPlainString()
            + " of the least energy");
    Names names = new Names(List.of(), List.of(), List.copyOf(functionNames));
    return new Instance(name, format, builder.build(), names, notes, energies);
  }
}
