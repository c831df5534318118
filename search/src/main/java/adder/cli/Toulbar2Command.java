package adder.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

/** Takes toulbar2's arguments, so that solver.jar can stand in for it in a script. */
final class Toulbar2Command {
  static final String NAME = "toulbar2";

  /** Flags that change how toulbar2 searches, but not what it answers. */
  private static final String TUNING =
      " A B E F L M O P R S T V X b c d dec dee e f hbfs i j k kinc kmax kmin l ldsinc ldsmax"
          + " ldsmin m mst n nopre o open p q r rasps raspsdeg raspsini raspslds solr sortd svo t"
          + " trws trws-n-iters trws-n-iters-compute-ub trws-n-iters-no-change trws-order v vacint"
          + " vacthr vns vnsini seed ";

  private final @Nullable String[] values = new String[Option.values().length];
  private final List<String> ignored = new ArrayList<>();
  private @Nullable String file;
  private @Nullable String solutionFile;
  private int showStyle;
  private int writeStyle = 1;
  private long mostSolutions = Long.MAX_VALUE;

  /** Stands for this command in the help and the completion script. */
  @Command(
      name = NAME,
      customSynopsis = "solver.jar toulbar2 FILE [EVIDENCE] [flags]",
      description = "Stand in for toulbar2, with its flags and its output.",
      footer = {
        "%nFlags:",
        "  -s[=1|2|3]       Show each solution: indices, value names, or name=value.",
        "  -w[=FILE|1|2|3]  Write the last solution, or all with -a, to FILE or sol.",
        "  -ub=COST         Seek only solutions strictly better than COST.",
        "  -timer=SECONDS   Stop after this much wall clock time.",
        "  -a[=N]           List all solutions, or at most N.",
        "  --stdin=FORMAT   Read standard input.",
        "%nFlags that only tune toulbar2's search are ignored; others are refused."
      })
  static final class Help implements Callable<Integer> {
    @Override
    public Integer call() {
      throw new UsageException("the command toulbar2 must come first");
    }
  }

  private Toulbar2Command() {}

  /** The first of {@code words} is the command's name. Returns the exit status. */
  static int run(String[] words, Console console) {
    Toulbar2Command call = new Toulbar2Command();
    for (int at = 1; at < words.length; at++) {
      String word = words[at];
      if (word.equals("-h") || word.equals("-help") || word.equals("--help")) {
        return Commands.execute(new String[] {NAME, "--help"}, console);
      } else if (!word.startsWith("-") || word.equals("-")) {
        call.takeFile(word);
      } else if ((word.equals("-ub") || word.equals("-timer")) && at + 1 < words.length) {
        call.takeFlag(word + "=" + words[++at]);
      } else {
        call.takeFlag(word);
      }
    }
    return call.solve(console);
  }

  private void takeFile(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (lower.endsWith(".evid")) {
      set(Option.EVIDENCE, name);
    } else if (lower.endsWith(".sol")) {
      set(Option.START, name);
    } else if (lower.endsWith(".order") || lower.endsWith(".cov") || lower.endsWith(".dec")) {
      ignored.add(name);
    } else if (file == null) {
      file = name;
    } else {
      throw new UsageException("one problem file at a time, not " + file + " and " + name);
    }
  }

  private void takeFlag(String word) {
    int equals = word.indexOf('=');
    String flag = equals < 0 ? word : word.substring(0, equals);
    String value = equals < 0 ? "" : word.substring(equals + 1);
    switch (flag) {
      case "-s" -> showStyle = value.isEmpty() ? 1 : style(word, value);
      case "-w" -> takeWrite(word, value);
      case "-ub" -> set(Option.UPPER_BOUND, value);
      case "-timer" -> set(Option.TIME_LIMIT, value.equals("0") ? null : value);
      case "-timer:" -> set(Option.TIME_LIMIT, null);
      case "-a" -> {
        set(Option.ALL, "");
        mostSolutions = value.isEmpty() ? Long.MAX_VALUE : positive(word, value);
      }
      case "--stdin" -> {
        takeFile("-");
        set(Option.FORMAT, value.isEmpty() ? null : value);
      }
      default -> ignore(word, flag);
    }
  }

  private void takeWrite(String word, String value) {
    boolean isStyle = value.length() == 1 && Character.isDigit(value.charAt(0));
    if (isStyle) {
      writeStyle = style(word, value);
    }
    if (!isStyle && !value.isEmpty()) {
      solutionFile = value;
    } else if (solutionFile == null) {
      solutionFile = "sol";
    }
  }

  private void ignore(String word, String flag) {
    String name = flag.replaceAll("^--?|:$", "");
    if (!TUNING.contains(" " + name + " ") || name.contains(" ")) {
      throw new UsageException(
          "toulbar2's flag " + word + " is not supported; try toulbar2 --help");
    }
    ignored.add(word);
  }

  private static int style(String word, String value) {
    if (value.length() != 1 || value.charAt(0) < '1' || value.charAt(0) > '3') {
      throw new UsageException(word + ": the style must be 1, 2 or 3");
    }
    return value.charAt(0) - '0';
  }

  private static long positive(String word, String value) {
    if (!value.matches("[1-9][0-9]{0,17}")) {
      throw new UsageException(word + ": the number of solutions must be 1 or more");
    }
    return Long.parseLong(value);
  }

  private void set(Option option, @Nullable String value) {
    values[option.ordinal()] = value;
  }

  private int solve(Console console) {
    if (file == null) {
      throw new UsageException("no FILE to solve; try toulbar2 --help");
    }
    Request request = new Request(new Arguments(file, values), console);
    request.mostSolutions = mostSolutions;
    request.integerEnergies = true;
    OutputFile written = null;
    if (solutionFile != null) {
      Path path = Arguments.path(solutionFile);
      OutputFile.refuseSame("-w", path, Arguments.path(file));
      written = new OutputFile(path, console);
    }
    if (!ignored.isEmpty()) {
      console.complain("ignored, as they only tune toulbar2: " + String.join(" ", ignored));
    }
    Report report = new Toulbar2Report(console, showStyle, written, writeStyle);
    return new Supervisor(request, console).run(report);
  }
}
