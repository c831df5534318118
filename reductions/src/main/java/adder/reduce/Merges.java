package adder.reduce;

import adder.network.Network;
import adder.network.Trail;
import java.util.Arrays;

/** The merges in force in one network, in the layout of {@link MergeLog}. Follows backtracks. */
public final class Merges {
  private final Network network;
  private final Trail trail;
  private final int lengthCell;

  /** By variable, made at its first merge: the value that each value went into, or itself. */
  private final int[][] targets;

  private int[] records = new int[64];
  private int length;

  Merges(Network network) {
    this.network = network;
    trail = network.trail();
    lengthCell = trail.allocate(1);
    targets = new int[network.variableCount()][];
    trail.register(new Unmerge());
  }

  /**
   * Turns a live assignment that costs less than the upper bound into a solution of the network's
   * problem, of the same cost.
   */
  public void lift(int[] assignment) {
    MergeLog.lift(records, length, assignment);
  }

  /** The value that this one has been merged into, or itself. */
  public int representative(int variable, int value) {
    int[] target = targets[variable];
    int current = value;
    while (target != null && target[current] != current) {
      current = target[current];
    }
    return current;
  }

  /** The merges now in force, apart from the network. */
  public MergeLog log() {
    return new MergeLog(Arrays.copyOf(records, length));
  }

  /** Starts a merge's record, to be followed by {@link #append} and {@link #end}. */
  void begin(int variable, int kept, int removed) {
    if (targets[variable] == null) {
      targets[variable] = new int[network.domainSize(variable)];
      for (int value = 0; value < targets[variable].length; value++) {
        targets[variable][value] = value;
      }
    }
    targets[variable][removed] = kept;
    append(variable);
    append(kept);
    append(removed);
  }

  void append(int number) {
    if (length == records.length) {
      records = Arrays.copyOf(records, 2 * length);
    }
    records[length++] = number;
  }

  void end() {
    append(length + 1 - (int) trail.get(lengthCell));
    trail.set(lengthCell, length);
  }

  private final class Unmerge implements Trail.Undo {
    @Override
    public void backtracked() {
      while (length > trail.get(lengthCell)) {
        length = MergeLog.start(records, length);
        targets[records[length]][records[length + 2]] = records[length + 2];
      }
    }
  }
}
