package adder.search;

import adder.consistency.Level;
import adder.kernel.Kernel;
import adder.model.Problem;
import adder.presolve.Elimination;
import adder.presolve.Presolved;
import adder.presolve.Shrinking;
import adder.reduce.Rule;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The schedule at the root: reductions, elimination and dual ascent in turn, while they pay. */
final class Preprocessing implements Shrinking.Run {
  private static final int MOST_ROUNDS = 8;
  private static final long ASCENT_WORK = 300_000_000;

  private final Settings settings;
  private final Scoreboard board;
  private final Tally tally;
  private final Shrinking shrinking;
  private @Nullable Presolved plain;

  Preprocessing(Settings settings, Set<Rule> rules, Kernel kernel, Scoreboard board, Tally tally) {
    this.settings = settings;
    this.board = board;
    this.tally = tally;
    shrinking = new Shrinking(rules, settings.reduceAt, settings.trace, kernel, board.stop, this);
  }

  /** The problem before elimination and dual ascent blurred its clauses and conflicts. */
  @Nullable Presolved plain() {
    return plain;
  }

  /** Returns null if there is no better solution than the incumbent. */
  @Nullable Presolved run(Problem problem) {
    Presolved stage = Presolved.of(problem);
    record(stage, "read");
    if (!settings.presolve) {
      plain = shrink(stage, settings.consistency, 0);
      return plain;
    }
    plain = shrink(stage, settings.consistency == Level.NC ? Level.NC : Level.AC, 0);
    stage = plain;
    for (int round = 0; stage != null && round < MOST_ROUNDS; round++) {
      long before = stage.valueCount();
      if (settings.methods.contains(Method.ELIMINATION)) {
        stage = Elimination.apply(stage, settings.memory / (4 * MOST_ROUNDS), board.stop);
        record(stage, "eliminated");
      }
      if (stage.valueCount() == 0) {
        break;
      }
      boolean ascends = settings.methods.contains(Method.DUAL_ASCENT);
      stage = shrink(stage, settings.consistency, ascends ? ASCENT_WORK : 0);
      if (stage != null && stage.valueCount() > 0.9 * before) {
        break;
      }
    }
    return stage;
  }

  private @Nullable Presolved shrink(Presolved stage, Level level, long ascentWork) {
    Presolved next = shrinking.apply(stage, level, ascentWork);
    if (next != null) {
      // An extracted problem's first function is its constant.
      board.prove(next.problem().functions().get(0).cost(new int[0]));
      record(next, "shrunk");
    }
    return next;
  }

  private void record(Presolved stage, String step) {
    Problem problem = stage.problem();
    tally.root(stage, problem.domainSizes(), board.lower());
    if (Log.ON) {
      Log.debug(
          String.format(
              "%s: %d variables, %d values, %d functions, bounds %d to %d",
              step,
              problem.variableCount(),
              stage.valueCount(),
              problem.functions().size(),
              board.lower(),
              board.upper()));
    }
  }

  @Override
  public long upper() {
    return board.upper();
  }

  @Override
  public void offer(Presolved stage, int[] assignment) {
    board.offer(stage.lift(assignment));
  }

  @Override
  public void countRemoved(Rule rule, long values) {
    tally.countRemovedAtRoot(rule, values);
  }
}
