package adder.io;

import adder.model.Limits;
import adder.model.ProblemBuilder;

/** Reads cnf and wcnf, with any of the headers or none. Value 1 is true. */
final class WcnfReader extends DecimalReader {
  private static final int UNDECLARED = -1;

  private final String name;
  private final Format format;
  private final FixedPoint costs;
  private final ProblemBuilder builder;
  private final Rows variables = new Rows();
  private final Rows falsifying = new Rows();
  private boolean weighted = true;
  private int declaredVariables = UNDECLARED;
  private int declaredClauses = UNDECLARED;

  WcnfReader(Tokens tokens, int digits, String name, Format format) {
    super(tokens);
    this.name = name;
    this.format = format;
    costs = new FixedPoint(tokens, digits, false);
    builder = new ProblemBuilder(digits, false);
  }

  @Override
  Instance read() {
    if (peekPastComments() == 'p') {
      header();
    } else if (format == Format.CNF) {
      throw tokens.unexpected("the line 'p cnf VARIABLES CLAUSES'");
    }
    long held = 0;
    for (int first = peekPastComments(); first >= 0 && first != '%'; first = peekPastComments()) {
      tokens.progress(held++, declaredClauses, "clauses");
      clause(first);
    }
    if (declaredClauses != UNDECLARED && held != declaredClauses) {
      throw tokens.error("the file declares " + declaredClauses + " clauses but holds " + held);
    }
    endMark();
    growTo(declaredVariables);
    return finish(name, weighted ? Format.WCNF : Format.CNF, builder, costs);
  }

  private void header() {
    String start = tokens.word("'p'") + " " + tokens.word("cnf or wcnf");
    weighted = start.equalsIgnoreCase("p wcnf");
    if (!weighted && !start.equalsIgnoreCase("p cnf")) {
      throw tokens.error("expected 'p cnf' or 'p wcnf', found " + Tokens.quote(start));
    }
    declaredVariables = tokens.count(Limits.VARIABLES, "variables");
    declaredClauses = tokens.count(Limits.FUNCTIONS, "clauses");
    if (weighted && tokens.hasNextOnLine() && tokens.peek() != 'c') {
      tokens.number("the weight of hard clauses");
      if (tokens.mantissa <= 0) {
        throw tokens.error("the weight of hard clauses must be positive");
      }
      if (tokens.exponent != Tokens.INFINITY) {
        costs.forbidFrom(tokens.decimal());
      }
    }
  }

  /** The files of SATLIB end with a percent sign and a 0. */
  private void endMark() {
    if (tokens.hasNext()) {
      tokens.word("'%'");
      if (tokens.peek() == '0') {
        tokens.index(1, "the number after '%'");
      }
      if (peekPastComments() >= 0) {
        throw tokens.unexpected("nothing after '%'");
      }
    }
  }

  private void clause(int first) {
    long weight = weight(first);
    for (long literal = literal(); literal != 0; literal = literal()) {
      variables.addValue((int) Math.abs(literal) - 1);
      falsifying.addValue(literal > 0 ? 0 : 1);
    }
    int[] scope = variables.takeValues();
    builder.add(builder.clause(builder.sizesOf(scope), falsifying.takeValues(), weight), scope);
  }

  private long weight(int first) {
    if (first == 'h') {
      String mark = tokens.word("'h'");
      if (mark.length() > 1) {
        throw tokens.error("expected a weight or 'h', found " + Tokens.quote(mark));
      }
      return ProblemBuilder.INFINITE;
    }
    if (!weighted) {
      return costs.unit();
    }
    tokens.number("a clause's weight");
    if (tokens.mantissa < 0) {
      throw tokens.error("a clause's weight is negative");
    }
    return costs.last();
  }

  private long literal() {
    peekPastComments();
    long literal = tokens.integer("a literal or the 0 that ends a clause");
    long variable = Math.abs(literal);
    if (variable > builder.variableCount()) {
      if (declaredVariables != UNDECLARED && variable > declaredVariables) {
        throw tokens.error(
            "literal " + literal + " is beyond the " + declaredVariables + " variables declared");
      }
      growTo(tokens.withinLimit(variable, Limits.VARIABLES, "variables"));
    }
    return literal;
  }

  private void growTo(int variableCount) {
    while (builder.variableCount() < variableCount) {
      builder.addVariable(2);
    }
  }

  private int peekPastComments() {
    while (tokens.peek() == 'c') {
      tokens.skipLine();
    }
    return tokens.peek();
  }
}
