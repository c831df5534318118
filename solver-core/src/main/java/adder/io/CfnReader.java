package adder.io;

import adder.model.ProblemBuilder;
import java.math.BigDecimal;
import java.util.List;

/** Reads cfn: the problem's header here, then its variables and its functions. */
final class CfnReader {
  private final Tokens tokens;
  private final CfnTokens json;

  CfnReader(Tokens tokens) {
    this.tokens = tokens;
    json = new CfnTokens(tokens);
  }

  Instance read(String fileName) {
    json.open("the opening brace");
    json.tag("problem");
    json.open("\"problem\", which must come first");
    String name = fileName;
    if (!json.tag("mustbe") && (json.tag("name") || !atBound())) {
      name = json.string("the problem's name");
      json.tag("mustbe");
    }
    String mustBe = json.string("\"mustbe\"");
    BigDecimal bound = bound(mustBe);
    boolean maximise = mustBe.charAt(0) == '>';
    ProblemBuilder builder = new ProblemBuilder(Math.max(0, bound.scale()), maximise);
    builder.setBound(bound);
    FixedPoint costs = new FixedPoint(tokens, Math.max(0, bound.scale()), maximise);
    costs.forbidHugeFrom(bound);
    if (json.tag("name")) {
      name = json.string("the problem's name");
    }
    json.close("\"problem\"");

    CfnVariables variables = new CfnVariables(tokens, json, builder);
    variables.readAll();
    List<String> functions = new CfnFunctions(tokens, costs, builder, variables).readAll();
    // Generators leave off the last brace.
    json.tryClose();
    if (tokens.hasNext()) {
      throw tokens.unexpected("the end of the file after the functions");
    }
    List<String> notes =
        costs.rounded() ? List.of(costs.roundingNote() + ", as \"mustbe\" has") : List.of();
    return new Instance(name, Format.CFN, builder.build(), variables.names(functions), notes, null);
  }

  private boolean atBound() {
    int first = tokens.peek() == '"' ? tokens.bytes[tokens.position + 1] : tokens.peek();
    return first == '<' || first == '>';
  }

  /** The number in {@code mustBe}, whose scale is the file's precision. */
  private BigDecimal bound(String mustBe) {
    String cause = "\"mustbe\" should be < or > and a number, as in \"<10.00\", not ";
    if (!mustBe.startsWith("<") && !mustBe.startsWith(">")) {
      throw tokens.error(cause + Tokens.quote(mustBe));
    }
    try {
      BigDecimal bound = new BigDecimal(mustBe.substring(1).trim());
      if (bound.scale() < -Tokens.LARGEST_EXPONENT) {
        throw tokens.error("an exponent is beyond the limit of " + Tokens.LARGEST_EXPONENT);
      }
      return bound;
    } catch (NumberFormatException notANumber) {
      throw tokens.error(cause + Tokens.quote(mustBe));
    }
  }
}
