package adder;

import adder.search.Settings;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
  private final Values values;

  /** Changed only before the final field that publishes it is set. */
  private static final class Values {
    Duration timeLimit = ChronoUnit.FOREVER.getDuration();
    long nodeLimit = Long.MAX_VALUE;
    double gap;
    int threads = 1;
    long seed;
    Set<Reduction> reductions = Set.of(Reduction.values());
    @Nullable BigDecimal upperBound;
    @Nullable Solution start;

    Values copy() {
      Values copy = new Values();
      copy.timeLimit = timeLimit;
      copy.nodeLimit = nodeLimit;
      copy.gap = gap;
      copy.threads = threads;
      copy.seed = seed;
      copy.reductions = reductions;
      copy.upperBound = upperBound;
      copy.start = start;
      return copy;
    }
  }

  private Options(Values values) {
    this.values = values;
  }

  /** {@return one thread, every reduction, and no limit} */
  public static Options defaults() {
    return new Options(new Values());
  }

  /** Ends each call of the solver after this much wall clock time. */
  public Options withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "the time limit must be zero or more, not " + limit);
    return with(copy -> copy.timeLimit = limit);
  }

  /** Ends the search after this many branching decisions; 0 ends it after preprocessing. */
  public Options withNodeLimit(long nodes) {
    require(nodes >= 0, "the node limit must be 0 or more, not " + nodes);
    return with(copy -> copy.nodeLimit = nodes);
  }

  /**
   * Ends a solve once the cost and the bound differ by at most this fraction of the larger in size.
   *
   * @param gap such as 0.01 for one per cent
   */
  public Options withGap(double gap) {
    require(gap >= 0, "the gap must be 0 or more, such as 0.01 for 1%, not " + gap);
    return with(copy -> copy.gap = gap);
  }

  /** Seeks only solutions strictly better than {@code total}: higher ones, when maximising. */
  public Options withUpperBound(BigDecimal total) {
    Objects.requireNonNull(total, "the upper bound is null");
    return with(copy -> copy.upperBound = total);
  }

  /** The same as {@link #withUpperBound(BigDecimal)}, for the number as it is written. */
  public Options withUpperBound(double total) {
    require(Double.isFinite(total), "the upper bound must be finite; for none, leave it out");
    return withUpperBound(BigDecimal.valueOf(total));
  }

  /** Searches for an optimum on this many threads. */
  public Options withThreads(int threads) {
    require(threads >= 1 && threads <= 1024, "choose 1 to 1024 threads, not " + threads);
    return with(copy -> copy.threads = threads);
  }

  /** With one thread, the same seed gives the same nodes and the same answer. */
  public Options withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Uses only these reductions: none, if none is given. */
  public Options withReductions(Reduction... reductions) {
    Set<Reduction> chosen = Set.copyOf(Arrays.asList(reductions));
    return with(copy -> copy.reductions = chosen);
  }

  /** Starts from a solution of the same model: an earlier result, or {@link Model#solution}. */
  public Options withStart(Solution solution) {
    Objects.requireNonNull(solution, "the start is null");
    return with(copy -> copy.start = solution);
  }

  private Options with(Consumer<Values> change) {
    Values copy = values.copy();
    change.accept(copy);
    return new Options(copy);
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  Duration timeLimit() {
    return values.timeLimit;
  }

  double gap() {
    return values.gap;
  }

  Settings settingsFor(Model model) {
    Settings settings = new Settings();
    settings.nodeLimit = values.nodeLimit;
    settings.threads = values.threads;
    settings.seed = values.seed;
    settings.rules = Reduction.rules(values.reductions);
    if (values.upperBound != null) {
      settings.upperBound = model.instance.upperBound(values.upperBound);
    }
    if (values.start != null) {
      require(
          values.start.model == model,
          "the start belongs to another model: pass model.solution(start.values())");
      settings.start = values.start.values();
    }
    return settings;
  }
}
