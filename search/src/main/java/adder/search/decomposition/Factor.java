package adder.search.decomposition;

import java.util.Arrays;

/** A dense table on variables that are numbered, and listed, in their order of elimination. */
final class Factor {
  final int[] scope;
  final int[] strides;
  final long[] costs;

  /** {@code strides} may lay the variables out in any order. */
  Factor(int[] scope, int[] strides, long[] costs) {
    this.scope = scope;
    this.strides = strides;
    this.costs = costs;
  }

  /** A table of zeros, the last variable changing fastest. */
  static Factor over(int[] scope, int[] sizes) {
    int[] strides = new int[scope.length];
    int stride = 1;
    for (int position = scope.length - 1; position >= 0; position--) {
      strides[position] = stride;
      stride *= sizes[scope[position]];
    }
    return new Factor(scope, strides, new long[stride]);
  }

  /** 0 for a variable that is not in the scope. */
  int strideOf(int variable) {
    int position = Arrays.binarySearch(scope, variable);
    return position < 0 ? 0 : strides[position];
  }

  /** The index at which the first variable is 0 and the others have their {@code values}. */
  int base(int[] values) {
    int index = 0;
    for (int position = 1; position < scope.length; position++) {
      index += strides[position] * values[scope[position]];
    }
    return index;
  }
}
