package adder.search;

/**
 * What a run did.
 *
 * @param nodes branching decisions, left and right
 * @param replayed decisions made again to rebuild an open subproblem
 * @param rootValues the sum of the domain sizes after preprocessing
 * @param rootNanos how long preprocessing took
 * @param removedAtRoot values that each rule took away, by {@link adder.reduce.Rule#ordinal}
 */
public record Statistics(
    long nodes,
    long backtracks,
    long replayed,
    long rootValues,
    long rootBound,
    long rootNanos,
    long[] removedAtRoot,
    long[] removedInSearch) {}
