package adder.search;

/** Hears of a run's progress, on any of its threads but on one at a time. */
public interface Observer {
  /** A better solution, already costed again on the original problem. */
  default void solution(int[] assignment, long cost) {}

  /** A higher proved lower bound. */
  default void bound(long bound) {}
}
