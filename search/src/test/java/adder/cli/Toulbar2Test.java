package adder.cli;

import static adder.cli.Run.instance;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Toulbar2Test {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "tiny.wcsp, -s -timer=100",
    "tiny.wcsp, -ub=1",
    "tiny.wcsp, -a -ub=4 -s",
    "menu.cfn, -s=2 -ub=10.5",
    "menu.cfn, -s=3 -w=3",
    "menu.cfn, -a -s=3",
    "lawn.uai, -s -hbfs: -A",
    "queens.wcsp, -a -s"
  })
  void printsAndWritesWhatTheRealProgramDoes(String name, String flags) throws Exception {
    List<String> words = new ArrayList<>(List.of("toulbar2", instance(name).toString()));
    words.addAll(List.of(flags.split(" ")));
    String theirs = real(words, folder.resolve("theirs"));
    words.add(1, "-w=" + folder.resolve("ours"));
    Run ours = Run.of(words.toArray());
    assertThat(ours.status()).isZero();
    assertThat(fields(ours.out())).isNotEmpty().containsExactlyInAnyOrderElementsOf(fields(theirs));
    assertThat(written("ours")).containsExactlyInAnyOrderElementsOf(written("theirs"));
  }

  @Test
  void aBayesianNetworksIntegerCostIsTheRealProgramsUpToRounding() throws Exception {
    String file = instance("lawn.uai").toString();
    long theirs = optimum(real(List.of("toulbar2", file), folder.resolve("theirs")));
    long ours = optimum(Run.of("toulbar2", file).out());
    assertThat(ours).isBetween(theirs - 10, theirs + 10);
    assertThat(Run.of("toulbar2", file, "-ub=" + ours).out()).contains("No solution");
    assertThat(optimum(Run.of("toulbar2", file, "-ub=" + (ours + 1)).out())).isEqualTo(ours);
  }

  private static long optimum(String output) {
    return Long.parseLong(output.replaceFirst("(?s).*Optimum: (\\d+).*", "$1"));
  }

  private String real(List<String> words, Path solution) throws IOException {
    var command = Stream.concat(words.stream(), Stream.of("-w=" + solution)).toList();
    Process process;
    try {
      process = new ProcessBuilder(command).directory(folder.toFile()).start();
    } catch (IOException notInstalled) {
      return abort("no toulbar2 on the PATH");
    }
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  private List<String> written(String name) throws IOException {
    Path file = folder.resolve(name);
    return Files.exists(file) ? Files.readAllLines(file) : List.of();
  }

  /** The lines that scripts read, from the last new solution on, less what tells of effort. */
  private static List<String> fields(String output) {
    return output
        .substring(Math.max(0, output.lastIndexOf("New solution:")))
        .lines()
        .filter(
            line -> line.matches("(New sol|Optimum|No sol|Number of sol|end| |\\d+ solution).*"))
        .map(line -> line.replaceAll("[\\d.e-]+ (backtracks|nodes|removals|seconds)", "N $1"))
        .map(line -> line.replaceAll("depth \\d+|^\\d+ solution", "N"))
        // Each program rounds a probabilistic model's integer costs in its own way.
        .map(line -> line.replaceAll("\\d+ energy", "N energy"))
        .toList();
  }

  @Test
  void tuningFlagsAreIgnoredWithANoteAndOthersRefused() {
    Run run = Run.of("toulbar2", "-B=1", "-dee:", instance("tiny.wcsp"), "-s");
    assertThat(run.err()).hasLineCount(1).contains("-B=1 -dee:");
    assertThat(run.out()).contains(")\n 1 1 0\nOptimum: 1 in ");
    for (String flag : List.of("-logz", "-x=,0=1", "-C=10", "-precision=3", "--json", "-:")) {
      Run.of("toulbar2", instance("tiny.wcsp"), flag).assertRefused(flag);
    }
  }

  @Test
  void anEnumerationEndsAtTheNumberAskedFor() {
    Run run = Run.of("toulbar2", instance("frequencies.wcsp"), "-a=3", "-s");
    assertThat(run.lines()).filteredOn(line -> line.contains(" solution(")).hasSize(3);
    assertThat(run.lines()).contains("Number of solutions    : >=  3");
  }
}
