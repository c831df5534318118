package adder.io;

import adder.model.ProblemBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads uai evidence: {@code count (variable value)*}, with or without a sample count first. */
final class Evidence {
  /** A variable that was seen to take a value. */
  record Observation(int variable, int value) {}

  private record Number(long value, long line) {}

  private Evidence() {}

  /** The evidence file that lies beside {@code model}, or null. */
  static @Nullable Path beside(Path model) {
    String name = String.valueOf(model.getFileName());
    for (String stem : new String[] {name, Packing.withoutSuffix(name)}) {
      for (String suffix : new String[] {".evid", ".EVID", ".evid.gz", ".evid.xz", ".evid.bz2"}) {
        Path candidate = model.resolveSibling(stem + suffix);
        if (Files.exists(candidate)) {
          return candidate;
        }
      }
    }
    return null;
  }

  static List<Observation> read(Tokens tokens, ProblemBuilder model) {
    List<Number> numbers = new ArrayList<>();
    while (tokens.hasNext()) {
      numbers.add(new Number(tokens.integer("a count, a variable or a value"), tokens.tokenLine));
      if (numbers.size() > 4L * model.variableCount() + 1000) {
        throw tokens.error("the evidence is far longer than one sample of this model");
      }
    }
    List<Observation> observations = new ArrayList<>();
    if (numbers.isEmpty()) {
      return observations;
    }
    // One sample has an odd number of tokens, so an even number shows a sample count.
    int first = numbers.size() % 2 == 0 ? 1 : 0;
    int held = (numbers.size() - 1) / 2;
    if (first == 1 && numbers.get(0).value() != 1) {
      throw error(
          tokens,
          numbers.get(0),
          "the evidence is cut short, or has " + numbers.get(0).value() + " samples and not one");
    }
    Number declared = numbers.get(first);
    if (declared.value() != held) {
      throw error(
          tokens,
          declared,
          "the evidence declares " + declared.value() + " observations but holds " + held);
    }
    for (int at = first + 1; at < numbers.size(); at += 2) {
      observations.add(observation(tokens, model, numbers.get(at), numbers.get(at + 1)));
    }
    return observations;
  }

  private static Observation observation(
      Tokens tokens, ProblemBuilder model, Number variable, Number value) {
    if (variable.value() < 0 || variable.value() >= model.variableCount()) {
      throw error(tokens, variable, "the model has no variable " + variable.value());
    }
    if (value.value() < 0 || value.value() >= model.domainSize((int) variable.value())) {
      throw error(tokens, value, "variable " + variable.value() + " has no value " + value.value());
    }
    return new Observation((int) variable.value(), (int) value.value());
  }

  private static InputException error(Tokens tokens, Number at, String cause) {
    return new InputException(tokens.file(), at.line(), cause);
  }
}
