package adder.network;

import adder.model.Costs;
import adder.model.DenseTable;
import adder.model.Tuples;

/** A wide function with every tuple listed. It remembers the last support of each value. */
public final class DenseWide extends Wide {
  /** The problem's own array, which is shared: copy it before rewriting it. */
  long[] entries;

  final int[] strides;

  /** For each position, one tuple for each of its values, end to end. */
  private final int[][] supports;

  private final int[] cursor;
  private final int[] tuple;

  DenseWide(Network network, int id, DenseTable table) {
    super(network, id, table);
    entries = table.costs();
    strides = Tuples.strides(table.sizes());
    supports = new int[scope.length][];
    for (int position = 0; position < scope.length; position++) {
      supports[position] = new int[table.size(position) * scope.length];
    }
    cursor = new int[scope.length];
    tuple = new int[scope.length];
  }

  @Override
  public long entry(int[] values) {
    int index = 0;
    for (int position = 0; position < scope.length; position++) {
      index += values[position] * strides[position];
    }
    return entries[index];
  }

  @Override
  public boolean minima(int position, boolean withUnaries, long[] out) {
    boolean any = false;
    for (int k = network.size(scope[position]) - 1; k >= 0; k--) {
      int value = network.value(scope[position], k);
      out[value] =
          isSupported(position, value, withUnaries) ? 0 : seek(position, value, withUnaries);
      any |= out[value] > 0;
    }
    network.addWork(4L * scope.length * network.size(scope[position]));
    return any;
  }

  private boolean isSupported(int fixed, int value, boolean withUnaries) {
    int[] support = supports[fixed];
    int index = value * strides[fixed];
    long weight = -offset(fixed, value);
    for (int position = 0; position < scope.length; position++) {
      if (position != fixed) {
        int other = support[value * scope.length + position];
        if (!network.contains(scope[position], other)) {
          return false;
        }
        index += other * strides[position];
        weight += weight(position, other, withUnaries);
      }
    }
    return entries[index] != Costs.FORBIDDEN && entries[index] + weight == 0;
  }

  /** Walks the live tuples with {@code value} like an odometer, until one costs nothing. */
  private long seek(int fixed, int value, boolean withUnaries) {
    int index = value * strides[fixed];
    long weight = -offset(fixed, value);
    for (int position = 0; position < scope.length; position++) {
      if (position != fixed) {
        cursor[position] = 0;
        tuple[position] = network.value(scope[position], 0);
        index += tuple[position] * strides[position];
        weight += weight(position, tuple[position], withUnaries);
      }
    }
    long least = Costs.FORBIDDEN;
    long visited = 0;
    int position = 0;
    while (position >= 0 && least > 0) {
      visited++;
      if (entries[index] != Costs.FORBIDDEN && entries[index] + weight < least) {
        least = entries[index] + weight;
        System.arraycopy(tuple, 0, supports[fixed], value * scope.length, scope.length);
      }
      for (position = scope.length - 1; position >= 0; position--) {
        int size = network.size(scope[position]);
        if (position != fixed && size > 1) {
          cursor[position] = cursor[position] + 1 == size ? 0 : cursor[position] + 1;
          int next = network.value(scope[position], cursor[position]);
          index += (next - tuple[position]) * strides[position];
          weight += weight(position, next, withUnaries);
          weight -= weight(position, tuple[position], withUnaries);
          tuple[position] = next;
          if (cursor[position] != 0) {
            break;
          }
        }
      }
    }
    network.addWork(4L * scope.length + 10 * visited);
    return least;
  }
}
