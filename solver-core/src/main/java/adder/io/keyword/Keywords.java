package adder.io.keyword;

import adder.model.CostFunction;

/** Reads a function in intension. */
public final class Keywords {
  /** The most values that an interval domain may have. Readers refuse a larger one. */
  public static final int LARGEST_INTERVAL = 1_000_000;

  private Keywords() {}

  /**
   * What a keyword stands for: {@code function} plus the constant {@code offset}.
   *
   * @param offset zero, or negative where the file's costs were shifted to make them non-negative
   */
  public record Definition(CostFunction function, long offset) {}

  /**
   * Reads the parameters of {@code keyword}, and no token beyond them. An unknown keyword, a nested
   * problem or a bad parameter is refused through {@link Parameters#error}.
   *
   * @param scope distinct variables, in the file's order
   * @param sizes the domain size at each position of the scope
   */
  public static Definition read(String keyword, int[] scope, int[] sizes, Parameters source) {
    throw source.error("unknown keyword '" + keyword + "'");
  }
}
