package adder.io;

import adder.model.Limits;
import adder.model.ProblemBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads the variables of a cfn file, and later the references to them and their values. A bare
 * number is an index; any other token is a name, or failing that an index.
 */
final class CfnVariables {
  private final Tokens tokens;
  private final CfnTokens json;
  private final ProblemBuilder builder;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<Map<String, Integer>> valueIndexes = new ArrayList<>();

  CfnVariables(Tokens tokens, CfnTokens json, ProblemBuilder builder) {
    this.tokens = tokens;
    this.json = json;
    this.builder = builder;
  }

  void readAll() {
    json.tag("variables");
    json.open("\"variables\", which must follow \"problem\"");
    while (!json.tryClose()) {
      String name = json.atOpen() || tokens.atNumber() ? "" : json.string("a variable");
      if (!name.isEmpty() && indexes.put(name, names.size()) != null) {
        throw tokens.error("two variables are called " + Tokens.quote(name));
      }
      names.add(name);
      if (json.tryOpen()) {
        Map<String, Integer> values = valueNames();
        builder.addVariable(values.size());
        valueIndexes.add(values);
      } else {
        builder.addVariable(tokens.domainSize("a domain size or a list of values"));
        valueIndexes.add(Map.of());
      }
    }
  }

  private Map<String, Integer> valueNames() {
    Map<String, Integer> values = new LinkedHashMap<>();
    while (!json.tryClose()) {
      if (tokens.atNumber()) {
        throw tokens.unexpected("a value's name (quote it if it starts as a number does)");
      }
      String name = json.string("a value's name");
      if (values.put(name, values.size()) != null) {
        throw tokens.error("two values of one variable are called " + Tokens.quote(name));
      }
      tokens.withinLimit(values.size(), Limits.DOMAIN_SIZE, "values in a domain");
    }
    return values;
  }

  Names names(List<String> functions) {
    List<List<String>> values = new ArrayList<>();
    for (Map<String, Integer> domain : valueIndexes) {
      values.add(List.copyOf(domain.keySet()));
    }
    return new Names(List.copyOf(names), List.copyOf(values), List.copyOf(functions));
  }

  int variable() {
    if (tokens.atNumber()) {
      return tokens.index(names.size(), "a variable");
    }
    String name = json.string("a variable");
    int variable = lookUp(indexes, name);
    if (variable < 0 || variable >= names.size()) {
      throw tokens.error("there is no variable " + Tokens.quote(name));
    }
    return variable;
  }

  int value(int variable) {
    int size = builder.domainSize(variable);
    if (tokens.atNumber()) {
      return tokens.index(size, "a value");
    }
    String name = json.string("a value");
    int value = lookUp(valueIndexes.get(variable), name);
    if (value < 0 || value >= size) {
      String owner = names.get(variable).isEmpty() ? "" + variable : names.get(variable);
      throw tokens.error("variable " + Tokens.quote(owner) + " has no value " + Tokens.quote(name));
    }
    return value;
  }

  /** The index that {@code name} has or spells, or a negative number. */
  static int lookUp(Map<String, Integer> indexes, String name) {
    Integer index = indexes.get(name);
    try {
      return index != null ? index : Integer.parseInt(name);
    } catch (NumberFormatException notAnIndex) {
      return -1;
    }
  }
}
