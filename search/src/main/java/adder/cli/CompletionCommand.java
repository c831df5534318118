package adder.cli;

import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints a completion script. */
@Command(
    name = "completion",
    description = "Print a bash or zsh completion script for the alias adder.",
    footer = {
      "%nExample:",
      "  alias adder='java -jar /path/to/solver.jar'",
      "  source <(adder completion)"
    })
@SuppressWarnings("NullAway.Init")
final class CompletionCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    spec.commandLine().getOut().print(AutoComplete.bash("adder", spec.root().commandLine()));
    return 0;
  }
}
