package adder.search.prover;

/**
 * A method that works on a problem in slices, so that several can take turns and share their
 * bounds. Its constructor is cheap: building its state belongs to the first slice.
 */
public interface Prover {
  /**
   * Goes on for about {@code work} units. A unit is counted, so that runs repeat, and is scaled to
   * take roughly a nanosecond.
   *
   * @return false once it has nothing more to do; a proof is reported through {@link Bounds#prove}
   */
  boolean advance(long work);
}
