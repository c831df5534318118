package adder;

import adder.run.Answer;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a solve found and proved. Immutable. */
public final class Result {
  private final Status status;
  private final @Nullable Solution solution;
  private final BigDecimal bound;
  private final long nodes;
  private final Duration time;

  Result(Model model, Answer answer, Duration time) {
    int[] values = answer.solution();
    status = Status.valueOf(answer.status());
    solution = values == null ? null : model.found(values, answer.outcome().cost());
    bound = Objects.requireNonNull(answer.bound());
    nodes = answer.statistics().nodes();
    this.time = time;
  }

  /** {@return whether there is a solution, and whether the answer is proved} */
  public Status status() {
    return status;
  }

  /** {@return the best solution found} */
  public Optional<Solution> solution() {
    return Optional.ofNullable(solution);
  }

  /** {@return a total that no solution beats: a lower bound, or an upper one when maximising} */
  public BigDecimal bound() {
    return bound;
  }

  /** {@return the number of branching decisions} */
  public long nodes() {
    return nodes;
  }

  /** {@return how long the solve took, by the wall clock} */
  public Duration time() {
    return time;
  }

  @Override
  public String toString() {
    return solution == null ? status.toString() : status + " " + solution;
  }
}
