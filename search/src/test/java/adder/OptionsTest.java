package adder;

import static org.assertj.core.api.Assertions.assertThat;

import adder.testing.Folders;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void noSeedOrChoiceOfReductionsChangesTheOptimum() throws IOException {
    Model model = Model.read(Folders.root().resolve("instances/frequencies.wcsp"));
    Options seeded = Options.defaults().withSeed(7);
    for (Options options :
        List.of(seeded, seeded.withReductions(), seeded.withReductions(Reduction.SNAKE))) {
      Result result = new Solver(model, options).solve();
      assertThat(result.solution().orElseThrow().cost()).isEqualByComparingTo("118");
      assertThat(new Solver(model, options).solve().nodes()).isEqualTo(result.nodes());
    }
  }
}
