package adder.network;

import adder.model.Costs;
import java.util.Arrays;

/**
 * Gives a value a new row in a dense table, until the next backtrack. Tables are shared between
 * functions and threads, so each is copied before its first change.
 */
public final class Rewriter {
  /** Once this many entries have been copied, only tables that are private already can change. */
  private static final long MOST_COPIED = 1 << 22;

  private final Network network;
  private final Functions functions;
  private final Trail trail;
  private final int heightCell;
  private final int firstWide;
  private final boolean[] isPrivate;
  private long copied;

  // The undo stack. A table is numbered as an arc, or as a wide function after all the arcs.
  private int[] savedTables = new int[0];
  private int[] savedIndexes = new int[0];
  private long[] savedEntries = new long[0];
  private int height;

  /** To be made before the search starts. */
  public Rewriter(Network network) {
    this.network = network;
    functions = network.functions();
    trail = network.trail;
    heightCell = trail.allocate(1);
    firstWide = functions.arcCount();
    isPrivate = new boolean[firstWide + functions.wides().length];
    trail.register(new Restore());
  }

  /** Whether {@link #write} can do it, within the table's number type and the memory allowed. */
  public boolean fits(Slice slice, int value, long base, long[] row, int at) {
    long offset = offset(slice, value, base, row, at);
    Arc arc = slice.arc;
    boolean narrow = arc != null && (arc.matrix.isNarrow || arc.reverse.matrix.isNarrow);
    long limit = narrow ? Matrix.NARROW_LIMIT : Costs.LIMIT;
    for (int tuple = 0; tuple < slice.count(); tuple++) {
      long cost = row[at + tuple];
      if (cost != Costs.FORBIDDEN && cost + base - slice.weights[tuple] + offset >= limit) {
        return false;
      }
    }
    return isPrivate[table(slice)] || copied < MOST_COPIED;
  }

  /**
   * The inverse of {@link Slice#read}. No current cost may become negative. The other variables are
   * queued, since they may have lost supports.
   */
  public void write(Slice slice, int value, long base, long[] row, int at) {
    int table = table(slice);
    makePrivate(table);
    long offset = offset(slice, value, base, row, at);
    trail.set(slice.offsets + value, offset);
    for (int tuple = 0; tuple < slice.count(); tuple++) {
      long cost = row[at + tuple];
      long entry = cost == Costs.FORBIDDEN ? cost : cost + base - slice.weights[tuple] + offset;
      int index = value * slice.stride + slice.indexes[tuple];
      long old = slice.entry(index);
      if (entry != old) {
        save(table, index, old);
        set(table, index, entry);
      }
    }
    trail.set(heightCell, height);
    for (int k = 0; k < slice.width(); k++) {
      network.shrunk.add(slice.other(k));
      network.raised.add(slice.other(k));
    }
    network.addWork(40 + 15L * slice.count());
  }

  /** The value's offset, raised if an entry would be negative. It never sinks, so cannot drift. */
  private long offset(Slice slice, int value, long base, long[] row, int at) {
    long offset = trail.cells[slice.offsets + value];
    for (int tuple = 0; tuple < slice.count(); tuple++) {
      if (row[at + tuple] != Costs.FORBIDDEN) {
        offset = Math.max(offset, slice.weights[tuple] - row[at + tuple] - base);
      }
    }
    return offset;
  }

  private int table(Slice slice) {
    if (slice.arc != null) {
      return slice.arc.id;
    }
    return firstWide + (slice.wide != null ? slice.wide.id : 0);
  }

  private DenseWide wide(int table) {
    return (DenseWide) functions.wides()[table - firstWide];
  }

  private void makePrivate(int table) {
    if (isPrivate[table]) {
      return;
    }
    long before = copied;
    isPrivate[table] = true;
    if (table >= firstWide) {
      wide(table).entries = wide(table).entries.clone();
      copied += wide(table).entries.length;
    } else {
      Arc arc = functions.arcById(table);
      isPrivate[arc.reverse.id] = true;
      arc.matrix = copy(arc.matrix);
      arc.reverse.matrix = copy(arc.reverse.matrix);
    }
    network.addWork(copied - before);
  }

  private Matrix copy(Matrix matrix) {
    Matrix copy = new Matrix(matrix.rows, matrix.columns, matrix.isNarrow);
    System.arraycopy(matrix.narrow, 0, copy.narrow, 0, matrix.narrow.length);
    System.arraycopy(matrix.wide, 0, copy.wide, 0, matrix.wide.length);
    copied += (long) matrix.rows * matrix.stride;
    return copy;
  }

  private void save(int table, int index, long entry) {
    if (trail.level() == 0) {
      return;
    }
    if (height == savedTables.length) {
      int capacity = 2 * height + 64;
      savedTables = Arrays.copyOf(savedTables, capacity);
      savedIndexes = Arrays.copyOf(savedIndexes, capacity);
      savedEntries = Arrays.copyOf(savedEntries, capacity);
    }
    savedTables[height] = table;
    savedIndexes[height] = index;
    savedEntries[height++] = entry;
  }

  private void set(int table, int index, long entry) {
    if (table >= firstWide) {
      wide(table).entries[index] = entry;
    } else {
      Arc arc = functions.arcById(table);
      int stride = arc.reverse.matrix.stride;
      arc.reverse.matrix.set(index / stride, index % stride, entry);
      arc.matrix.set(index % stride, index / stride, entry);
    }
  }

  private final class Restore implements Trail.Undo {
    @Override
    public void backtracked() {
      while (height > trail.cells[heightCell]) {
        height--;
        set(savedTables[height], savedIndexes[height], savedEntries[height]);
      }
    }
  }
}
