package adder.search.decomposition;

/**
 * What is known of each subtree under each assignment of its context. Keys are exact, so a hit is
 * never wrong. The table grows up to its memory, and then newer entries push out older ones.
 */
final class ContextCache {
  /** The key of a variable that is not cached. */
  static final long NONE = 0;

  private static final int WAYS = 4;

  private final PseudoTree tree;
  private final long[] firstKeys;
  private final long mostSlots;

  /** Keys and their entries, side by side. */
  private long[] slots = new long[1 << 10];

  private int used;

  ContextCache(PseudoTree tree, long memory) {
    this.tree = tree;
    // While it grows, the old table is still there.
    mostSlots = Math.min(1 << 28, memory / Long.BYTES * 2 / 3);
    firstKeys = new long[tree.root + 1];
    double keysEach = 0x1p62 / (tree.root + 1);
    long next = 1;
    for (int variable = 0; variable < tree.root; variable++) {
      int[] context = tree.contexts[variable];
      // A context that holds all of its parent's comes round only when that one does.
      boolean recurs = context.length <= tree.contexts[tree.parents[variable]].length;
      if (recurs && Scopes.tuples(context, tree.sizes) < keysEach) {
        firstKeys[variable] = next;
        long keys = 1;
        for (int ancestor : context) {
          keys *= tree.sizes[ancestor];
        }
        next += keys;
      }
    }
  }

  long key(int variable, int[] values) {
    if (firstKeys[variable] == NONE) {
      return NONE;
    }
    long index = 0;
    for (int ancestor : tree.contexts[variable]) {
      index = index * tree.sizes[ancestor] + values[ancestor];
    }
    return firstKeys[variable] + index;
  }

  /** 0 if there is no entry. */
  long get(long key) {
    int home = home(key);
    for (int slot = home; slot < home + 2 * WAYS; slot += 2) {
      if (slots[slot] == key) {
        return slots[slot + 1];
      }
    }
    return 0;
  }

  void put(long key, long entry) {
    if (4L * used > slots.length && 2L * slots.length <= mostSlots) {
      grow();
    }
    int home = home(key);
    int slot = home;
    while (slot < home + 2 * WAYS && slots[slot] != key && slots[slot] != NONE) {
      slot += 2;
    }
    if (slot == home + 2 * WAYS) {
      slot = home + 2 * ((int) (key ^ entry) & (WAYS - 1));
    }
    used += slots[slot] == NONE ? 1 : 0;
    slots[slot] = key;
    slots[slot + 1] = entry;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    used = 0;
    for (int slot = 0; slot < old.length; slot += 2) {
      if (old[slot] != NONE) {
        put(old[slot], old[slot + 1]);
      }
    }
  }

  private int home(long key) {
    long hash = (key ^ key >>> 29) * 0x9E3779B97F4A7C15L;
    return (int) (hash >>> 34) & (slots.length - 1) & -(2 * WAYS);
  }
}
