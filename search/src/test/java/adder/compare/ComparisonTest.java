package adder.compare;

import static org.assertj.core.api.Assertions.assertThat;

import adder.check.ExhaustiveSearch;
import adder.model.Costs;
import adder.model.Problem;
import adder.reduce.ReduceAt;
import adder.reduce.Rule;
import adder.report.Csv;
import adder.search.Settings;
import adder.search.Statistics;
import adder.testing.RandomProblems;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final List<Variant> VARIANTS =
      Variant.lineUp(List.of(Rule.SUBSTITUTION), List.of(ReduceAt.EVERY_NODE));

  @Test
  void everyVariantProvesTheOptimumAndOnlyItsOwnRulesFire() {
    List<Trial> trials = new ArrayList<>();
    for (int seed = 0; seed < 12; seed++) {
      Problem problem = RandomProblems.small(seed);
      Subject subject = new Subject("p" + seed, problem, solution -> "");
      assertThat(
              new Comparison(VARIANTS, ComparisonTest::plain, 2, 60, seed % 2 == 0)
                  .run(subject, trials::add))
          .hasSize(6)
          .allMatch(Trial::proved)
          .extracting(Trial::cost)
          .containsOnly(ExhaustiveSearch.optimum(problem));
    }
    for (Rule rule : Rule.values()) {
      assertThat(trials)
          .filteredOn(trial -> trial.removed(rule) > 0)
          .allMatch(trial -> trial.variant().rules().contains(rule));
    }
    assertThat(trials).anyMatch(trial -> trial.removed(Rule.SUBSTITUTION) > 0);
    Findings findings = new Findings(trials, 60, "");
    assertThat(findings.disagreements()).isEmpty();
    assertThat(Csv.parse(findings.csv())).hasSize(trials.size() + 1);
  }

  @Test
  void ratiosAreGeometricMeansOverMatchingRuns() {
    List<Trial> trials =
        List.of(
            trial("<a>", 0, 90, 0.5, 7),
            trial("<a>", 1, 40, 0.5, 7),
            trial("<a>", 2, 15, 0.5, 7),
            trial("b", 0, 990, 4, 7),
            trial("b", 1, 490, 2, 7),
            trial("b", 2, 30, 1, 7));
    Findings findings = new Findings(trials, 30, "");
    // Nodes: sqrt(25/100 * 40/1000) and sqrt(25/50 * 40/500). Only b is long.
    assertThat(findings.text().replaceAll(" +", " "))
        .contains("| all | every-node | 2 of 2 | 0.100 (2) | 0.200 (2) | 0.500 (2) | 0.250 (1) |");
    assertThat(findings.html()).contains("&lt;a&gt;").doesNotContain("<a>");
  }

  @Test
  void aProofThatAnotherRunRefutesIsReported() {
    List<Trial> trials =
        List.of(
            trial("a", 0, 1, 1, 7), trial("a", 1, 1, 1, 8), trial("a", 2, 1, 1, Costs.FORBIDDEN));
    Findings findings = new Findings(trials, 30, "");
    assertThat(findings.disagreements()).hasSize(2);
    assertThat(findings.text())
        .contains("DISAGREE", "substitution every-node with seed 0 ends OPTIMAL 8", "INFEASIBLE");
  }

  private static Settings plain() {
    Settings settings = new Settings();
    settings.automatic = false;
    settings.presolve = false;
    return settings;
  }

  private static Trial trial(String instance, int variant, long nodes, double seconds, long cost) {
    Statistics counts = new Statistics(nodes, 0, 0, 0, 0, 0, new long[3], new long[3]);
    return new Trial(instance, VARIANTS.get(variant), 0, true, cost, "" + cost, seconds, counts);
  }
}
