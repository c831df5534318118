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
    String script = AutoComplete.bash("adder", spec.root().commandLine());
    // picocli switches off the shell's fallback to file names, which most arguments here are.
    spec.commandLine().getOut().print(script.replace("compopt +o default", "compopt -o default"));
    return 0;
  }
}
