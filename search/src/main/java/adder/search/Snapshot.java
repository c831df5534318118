package adder.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run has established, in the problem's own variables and values, so that it does not depend
 * on how the problem was presolved. If any solution costs less than {@code cutoff}, then an optimal
 * one lies in {@code root} and in one of {@code open}.
 *
 * @param solution the best one found
 * @param cutoff the cost of that solution, or else the upper bound that the run was given
 * @param root the values that presolve kept, with the run's lower bound
 */
public record Snapshot(
    int @Nullable [] solution, long cutoff, Subproblem root, List<Subproblem> open) {}
