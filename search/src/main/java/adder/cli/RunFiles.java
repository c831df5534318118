package adder.cli;

import adder.io.InputException;
import adder.io.Instance;
import adder.run.Answer;
import adder.run.Optimisation;
import adder.search.Settings;
import adder.store.Checkpoints;
import adder.store.SolutionFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files that carry a run's findings in and out: solutions and checkpoints. */
final class RunFiles {
  private static final long FIRST_CHECKPOINT_NANOS = 1_000_000_000L;

  private final Arguments arguments;
  private final long interval;
  private final @Nullable OutputFile solutionFile;
  private final @Nullable OutputFile checkpointFile;
  private volatile @Nullable Checkpoints checkpoints;
  private long checkpointDue;

  /** Checks every path, so that a mistake shows before the instance is read. */
  RunFiles(Request request, Console console) {
    arguments = request.arguments;
    interval = request.checkpointNanos;
    checkpointDue = Math.min(interval, FIRST_CHECKPOINT_NANOS);
    requirePresent(Option.START);
    requirePresent(Option.RESUME);
    solutionFile = output(Option.SOLUTION, console, Option.RESUME, Option.CHECKPOINT);
    checkpointFile = output(Option.CHECKPOINT, console, Option.START);
  }

  private void requirePresent(Option option) {
    Path file = arguments.path(option);
    if (file != null && !Files.exists(file)) {
      throw new InputException(file.toString(), "cannot be read: no such file");
    }
  }

  private @Nullable OutputFile output(Option option, Console console, Option... toSpare) {
    Path file = arguments.path(option);
    if (file == null) {
      return null;
    }
    OutputFile.refuseSame(option.flag, file, Arguments.path(arguments.file()));
    OutputFile.refuseSame(option.flag, file, arguments.path(Option.EVIDENCE));
    for (Option other : toSpare) {
      OutputFile.refuseSame(option.flag, file, arguments.path(other));
    }
    return new OutputFile(file, console);
  }

  /** Puts the warm start and the earlier run into {@code settings}. */
  void load(Instance instance, Settings settings) {
    Path start = arguments.path(Option.START);
    if (start != null) {
      settings.start = SolutionFiles.readFeasible(start, instance);
    }
    Path resume = arguments.path(Option.RESUME);
    if (resume != null || checkpointFile != null) {
      Checkpoints store = new Checkpoints(instance.problem());
      checkpoints = store;
      if (resume != null) {
        settings.resume = store.read(resume);
      }
    }
  }

  void saveSolution(Answer answer) {
    int[] solution = answer.solution();
    if (solutionFile != null && solution != null) {
      solutionFile.replace(file -> SolutionFiles.write(file, solution));
    }
  }

  void saveCheckpointIfDue(Optimisation search, long nanos) {
    if (nanos >= checkpointDue) {
      saveCheckpoint(search);
      checkpointDue = nanos + Math.min(interval, Long.MAX_VALUE - nanos);
    }
  }

  private void saveCheckpoint(Optimisation search) {
    if (checkpointFile != null) {
      Checkpoints store = Objects.requireNonNull(checkpoints);
      checkpointFile.replace(file -> store.write(file, search.snapshot()));
    }
  }

  /**
   * Saves the last state.
   *
   * @param search null if the run was stopped before it began, which leaves the files as they are
   */
  void close(Answer answer, @Nullable Optimisation search) {
    if (solutionFile != null && solutionFile.failing()) {
      saveSolution(answer);
    }
    if (search != null) {
      saveCheckpoint(search);
    }
  }
}
