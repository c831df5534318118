package adder.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cells of {@code long} that get their old values back on backtrack. */
public final class Trail {
  /** State outside the cells that has to follow a backtrack. */
  public interface Undo {
    /** Called after the cells are restored. Keep a stack's height in a cell, and pop down to it. */
    void backtracked();
  }

  long[] cells = new long[64];
  private int cellCount;
  private int[] savedCell = new int[1 << 14];
  private long[] savedValue = new long[1 << 14];
  private int top;
  private int[] levelStart = new int[64];
  private int level;
  private long changes;
  private final List<Undo> undos = new ArrayList<>();

  /** Makes {@code count} cells that hold 0, and returns the first. Only before search starts. */
  public int allocate(int count) {
    int first = cellCount;
    cellCount = Math.addExact(cellCount, count);
    if (cellCount > cells.length) {
      cells = Arrays.copyOf(cells, Math.max(cellCount, cells.length + cells.length / 2));
    }
    return first;
  }

  public void register(Undo undo) {
    undos.add(undo);
  }

  public long get(int cell) {
    return cells[cell];
  }

  public void set(int cell, long value) {
    if (top == savedCell.length) {
      makeRoom();
    }
    savedCell[top] = cell;
    savedValue[top++] = cells[cell];
    cells[cell] = value;
  }

  public void add(int cell, long amount) {
    set(cell, cells[cell] + amount);
  }

  /** The number of open levels. What is set at level 0 is for good. */
  public int level() {
    return level;
  }

  /** A number that differs whenever any cell may differ. */
  public long version() {
    return changes + top;
  }

  void push() {
    if (level == levelStart.length) {
      levelStart = Arrays.copyOf(levelStart, 2 * level);
    }
    levelStart[level++] = top;
  }

  void pop() {
    int start = levelStart[--level];
    for (int entry = top - 1; entry >= start; entry--) {
      cells[savedCell[entry]] = savedValue[entry];
    }
    dropTo(start);
    for (int k = 0; k < undos.size(); k++) {
      undos.get(k).backtracked();
    }
  }

  private void makeRoom() {
    if (level == 0) {
      dropTo(0);
    } else {
      savedCell = Arrays.copyOf(savedCell, 2 * top);
      savedValue = Arrays.copyOf(savedValue, 2 * top);
    }
  }

  private void dropTo(int height) {
    changes += top - height + 1;
    top = height;
  }
}
