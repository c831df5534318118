package adder.io;

import adder.model.ProblemBuilder;

/** A keyword's parameters as cfn has them. */
final class CfnParameters extends KeywordTokens {
  private final Tokens tokens;
  private final CfnTokens json;
  private final CfnVariables variables;

  CfnParameters(Tokens tokens, FixedPoint costs, ProblemBuilder builder, CfnVariables variables) {
    super(tokens, costs, builder);
    this.tokens = tokens;
    this.variables = variables;
    json = new CfnTokens(tokens);
  }

  @Override
  public boolean bracketed() {
    return true;
  }

  @Override
  public boolean tag(String name) {
    return json.tag(name);
  }

  @Override
  public boolean open() {
    return json.tryOpen();
  }

  @Override
  public void close() {
    json.close("a list of parameters");
  }

  @Override
  public boolean hasMore() {
    return !json.atClose();
  }

  @Override
  public String word() {
    return json.string("a parameter");
  }

  @Override
  public int variable() {
    return variables.variable();
  }

  @Override
  public int value(int variable) {
    return tokens.atNumber() ? super.value(variable) : variables.value(variable);
  }
}
