package adder.search;

import adder.model.Stop;
import adder.presolve.Presolved;
import adder.search.prover.Bounds;
import org.jspecify.annotations.Nullable;

/** The run as one prover sees it through one stage of presolve, and what that prover has done. */
final class View implements Bounds {
  private final Scoreboard board;
  private final Presolved stage;
  private int @Nullable [] projectedFrom;
  private int @Nullable [] best;

  // Written by one thread at a time. Others read them only to report progress.
  long nodes;
  long backtracks;

  /** The highest bound that this prover has proved by itself. */
  volatile long proved;

  /** How often this prover has improved the incumbent. */
  volatile int improvements;

  View(Scoreboard board, Presolved stage) {
    this.board = board;
    this.stage = stage;
  }

  @Override
  public long upper() {
    return board.upper();
  }

  @Override
  public long lower() {
    return board.lower();
  }

  @Override
  public int @Nullable [] best() {
    int[] solution = board.incumbent().solution();
    if (solution != null && solution != projectedFrom) {
      projectedFrom = solution;
      best = stage.project(solution);
    }
    return best;
  }

  @Override
  public void offer(int[] assignment) {
    int[] solution = board.offer(stage.lift(assignment));
    if (solution != null) {
      // Better than a projection, which cannot know the hidden variables.
      projectedFrom = solution;
      best = assignment.clone();
      improvements++;
    }
  }

  @Override
  public void prove(long bound) {
    proved = Math.max(proved, bound);
    board.prove(bound);
  }

  @Override
  public void countNode() {
    board.admitNode();
    nodes++;
  }

  @Override
  public void countBacktrack() {
    backtracks++;
  }

  @Override
  public Stop stop() {
    return board.stop;
  }
}
