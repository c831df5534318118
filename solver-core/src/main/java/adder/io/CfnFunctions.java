package adder.io;

import adder.model.Limits;
import adder.model.ProblemBuilder;
import adder.model.SignedTable;
import adder.model.Tuples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the functions of a cfn file. */
final class CfnFunctions {
  private final Tokens tokens;
  private final CfnTokens json;
  private final FixedPoint costs;
  private final ProblemBuilder builder;
  private final CfnVariables variables;
  private final Rows rows = new Rows();

  /** In the order in which functions reach the builder. */
  private final List<String> names = new ArrayList<>();

  /** The latest table of each name. */
  private final Map<String, SignedTable> tables = new HashMap<>();

  /** Functions that wait for the next table of a name. */
  private final Map<String, List<Borrower>> waiting = new LinkedHashMap<>();

  private record Borrower(String name, int[] scope, long line) {}

  CfnFunctions(Tokens tokens, FixedPoint costs, ProblemBuilder builder, CfnVariables variables) {
    this.tokens = tokens;
    this.costs = costs;
    this.builder = builder;
    this.variables = variables;
    json = new CfnTokens(tokens);
  }

  /** Returns the functions' names. */
  List<String> readAll() {
    json.tag("functions");
    json.open("\"functions\", which must follow \"variables\"");
    while (!json.tryClose()) {
      function(json.atOpen() ? "" : json.string("a function or a closing bracket"));
    }
    // With no later table of the name, an earlier one is the only thing that can be meant.
    for (Map.Entry<String, List<Borrower>> wanted : waiting.entrySet()) {
      SignedTable table = tables.get(wanted.getKey());
      if (table == null) {
        throw new InputException(
            tokens.file(),
            wanted.getValue().get(0).line(),
            "no function called " + Tokens.quote(wanted.getKey()) + " has a table of its own");
      }
      lend(table, wanted.getKey(), wanted.getValue());
    }
    return names;
  }

  private void function(String name) {
    json.open("the bracket that opens a function");
    json.tag("scope");
    json.open("\"scope\", which must come first in a function");
    while (!json.tryClose()) {
      rows.addValue(variables.variable());
    }
    int[] scope = rows.takeValues();
    if (json.tag("type")) {
      keyword(name, scope);
    } else if (json.tag("defaultcost") || tokens.atNumber()) {
      long defaultCost = costs.next("a default cost");
      json.tag("costs");
      if (json.atOpen()) {
        define(name, scope, sparse(scope, defaultCost));
      } else {
        borrow(name, scope);
      }
    } else if (json.tag("costs") && !json.atOpen()) {
      borrow(name, scope);
    } else {
      define(name, scope, dense(builder.sizesOf(scope)));
    }
    json.close("a function");
  }

  private void keyword(String name, int[] scope) {
    String keyword = json.string("a function's type");
    if (!json.tag("params")) {
      json.tag("parameters");
    }
    json.open("\"params\"");
    new CfnParameters(tokens, costs, builder, variables).addFunction(keyword, scope);
    json.close("the parameters");
    names.add(name);
  }

  private SignedTable sparse(int[] scope, long defaultCost) {
    json.open("\"costs\"");
    while (!json.tryClose()) {
      for (int variable : scope) {
        rows.addValue(variables.value(variable));
      }
      rows.addCost(costs.next("a cost"));
    }
    return rows.takeSparse(builder, builder.sizesOf(scope), defaultCost);
  }

  private SignedTable dense(int[] sizes) {
    json.open("\"defaultcost\", \"costs\" or \"type\"");
    long tuples = Tuples.count(sizes);
    if (tuples > Limits.TABLE_SIZE) {
      throw tokens.error("a dense table is larger than the limit of " + Limits.TABLE_SIZE);
    }
    while (!json.tryClose()) {
      rows.addCost(costs.next("a cost"));
    }
    if (rows.costCount() != tuples) {
      throw tokens.error(
          "a table has " + rows.costCount() + " costs but its scope has " + tuples + " tuples");
    }
    return builder.dense(sizes, rows.takeCosts());
  }

  private void borrow(String name, int[] scope) {
    String lender = json.string("\"costs\"");
    List<Borrower> borrowers = waiting.getOrDefault(lender, new ArrayList<>());
    borrowers.add(new Borrower(name, scope, tokens.tokenLine));
    waiting.put(lender, borrowers);
  }

  private void define(String name, int[] scope, SignedTable table) {
    builder.add(table, scope);
    names.add(name);
    if (!name.isEmpty()) {
      tables.put(name, table);
      List<Borrower> borrowers = waiting.remove(name);
      if (borrowers != null) {
        lend(table, name, borrowers);
      }
    }
  }

  private void lend(SignedTable table, String lender, List<Borrower> borrowers) {
    for (Borrower borrower : borrowers) {
      if (!table.fits(builder.sizesOf(borrower.scope()))) {
        throw new InputException(
            tokens.file(),
            borrower.line(),
            "the table of " + Tokens.quote(lender) + " is for other domain sizes");
      }
      builder.add(table, borrower.scope());
      names.add(borrower.name());
    }
  }
}
