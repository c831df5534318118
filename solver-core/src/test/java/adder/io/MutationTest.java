package adder.io;

import static org.assertj.core.api.Assertions.assertThat;

import adder.model.CostFunction;
import adder.model.Costs;
import adder.model.Problem;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damaged files yield only sound problems and clean refusals. */
class MutationTest {
  private static final List<String> PIECES =
      List.of(
          "0",
          "1",
          "-1",
          "2",
          "-",
          ".",
          "e",
          " ",
          "\n",
          "\r",
          "\"",
          "\\",
          "{",
          "]",
          "#",
          "\0",
          "h",
          "c",
          "inf",
          "\u00A0",
          "1e308",
          "1e-400",
          "2147483648",
          "-9223372036854775808",
          "9223372036854775807",
          "576460752303423488");

  @ParameterizedTest
  @MethodSource("adder.io.EncodingsTest#formats")
  void mutantsAreReadOrRefused(String format) {
    SplittableRandom random = new SplittableRandom(format.hashCode());
    int accepted = 0;
    int refused = 0;
    for (int trial = 0; trial < 2000; trial++) {
      String mutant = mutated(Texts.SAMPLES.getOrDefault(format, ""), random);
      try {
        assertSound(Texts.read(trial % 8 == 0 ? "txt" : format, mutant).problem(), mutant);
        accepted++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).as(mutant).matches("t\\.\\w+: (line \\d+: )?\\S.+");
        refused++;
      }
    }
    assertThat(accepted).isGreaterThan(50);
    assertThat(refused).isGreaterThan(50);
  }

  private static String mutated(String sample, SplittableRandom random) {
    StringBuilder text = new StringBuilder(sample);
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      int from = random.nextInt(text.length() + 1);
      int to = Math.min(text.length(), from + random.nextInt(3));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(from);
        case 1 -> text.delete(from, to);
        case 2 -> text.insert(from, sample.substring(random.nextInt(sample.length())));
        default -> text.replace(from, to, PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString();
  }

  private static void assertSound(Problem problem, String mutant) {
    int[] last = problem.domainSizes();
    for (int variable = 0; variable < last.length; variable++) {
      last[variable]--;
    }
    for (CostFunction function : problem.functions()) {
      assertThat(function.scope()).as(mutant).doesNotHaveDuplicates();
      long cost = function.costUnder(last);
      assertThat(cost == Costs.FORBIDDEN || (cost >= 0 && cost < Costs.LIMIT)).as(mutant).isTrue();
    }
  }
}
