package adder.cli;

import adder.io.Instance;
import adder.io.Names;
import adder.reduce.Rule;
import adder.reduce.Trace;
import java.math.BigDecimal;

/** Prints each reduction step on standard error, in the file's names and units. */
final class TracePrinter implements Trace {
  private final Instance instance;
  private final Console console;

  private TracePrinter(Instance instance, Console console) {
    this.instance = instance;
    this.console = console;
  }

  static Trace of(Instance instance, Console console) {
    return new TracePrinter(instance, console);
  }

  @Override
  public void step(Rule rule, int depth, int variable, int removed, int kept, long margin) {
    Names names = instance.names();
    String place = Words.of(rule) + " at depth " + depth + ": variable " + names.variable(variable);
    String gain = BigDecimal.valueOf(margin, instance.units().digits()).toPlainString();
    String change =
        rule == Rule.MERGE
            ? " merges into " + names.value(variable, kept)
            : " gives way to " + names.value(variable, kept) + ", margin " + gain;
    console.log(place + ", value " + names.value(variable, removed) + change);
  }
}
