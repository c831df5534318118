package adder;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A value for each variable of a model, which no function forbids. Immutable. */
public final class Solution {
  final Model model;
  private final int[] values;
  private final BigDecimal cost;

  Solution(Model model, int[] values, BigDecimal cost) {
    this.model = model;
    this.values = values;
    this.cost = cost;
  }

  /** {@return the total, in the model's units; for a uai or LG model, the energy} */
  public BigDecimal cost() {
    return cost;
  }

  /** {@return the value of a variable, from 0} */
  public int value(Variable variable) {
    variable.requireOwner(model.owner);
    if (variable.index() >= values.length) {
      throw new IllegalArgumentException(variable + " was added after build(): build again");
    }
    return values[variable.index()];
  }

  /** {@return the name of a variable's value} */
  public String label(Variable variable) {
    return variable.label(value(variable));
  }

  /** {@return the value of each variable, in order, in a new array} */
  public int[] values() {
    return values.clone();
  }

  /** Solutions are equal if they give the same values to the variables of the same model. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Solution that
        && model == that.model
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  /** {@return text such as {@code x=red y=blue (cost 2.5)}} */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" ");
    model.variables().forEach(variable -> text.add(variable + "=" + label(variable)));
    return text.add("(cost " + cost.toPlainString() + ")").toString();
  }
}
