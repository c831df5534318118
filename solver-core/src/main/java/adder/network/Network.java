package adder.network;

import adder.kernel.Kernel;
import adder.model.Costs;
import adder.model.DenseTable;
import java.util.Arrays;

/**
 * The problem at one search node: domains, unary costs and the lower bound, over {@link Functions}.
 *
 * <p>Every change keeps the total cost of each live assignment: the lower bound, plus the unary
 * costs, plus the current costs of the active functions, all of them non-negative. A change that
 * leaves no solution below the upper bound sets {@link #failed} and is otherwise ignored, so no
 * domain is ever empty.
 */
public final class Network {
  /** Variables left with one value, whose functions are still to be projected. */
  public final IndexQueue assigned;

  /** Variables that have lost a value. */
  public final IndexQueue shrunk;

  /** Variables with a value that cost nothing and is now dearer, or gone. */
  public final HighestFirstQueue raised;

  final Layout layout;
  final Trail trail = new Trail();

  /** Each domain is a sparse set: live values first, from {@code first[variable]} on. */
  final int[] values;

  final int[] first;
  private final int[] places;
  private final int variableCount;

  // Unary costs are the first cells, so that one index serves for them and for places.
  private final int sizes;
  private final int dearest;
  private final int lowerBound;
  private final Functions functions;
  private final Sweeper sweeper;
  private long upperBound;
  private boolean failed;
  private long work;

  public Network(Layout layout, Kernel kernel) {
    this.layout = layout;
    variableCount = layout.problem.variableCount();
    upperBound = layout.problem.bound();
    first = new int[variableCount + 1];
    int largestDomain = 1;
    for (int variable = 0; variable < variableCount; variable++) {
      first[variable + 1] = Math.addExact(first[variable], domainSize(variable));
      largestDomain = Math.max(largestDomain, domainSize(variable));
    }
    values = new int[first[variableCount]];
    places = new int[values.length];
    trail.allocate(values.length);
    sizes = trail.allocate(variableCount);
    dearest = trail.allocate(variableCount);
    lowerBound = trail.allocate(1);
    assigned = new IndexQueue(variableCount);
    shrunk = new IndexQueue(variableCount);
    raised = new HighestFirstQueue(variableCount);
    functions = new Functions(this, largestDomain);
    sweeper = new Sweeper(this, kernel, largestDomain);
    fillDomains();
  }

  private void fillDomains() {
    for (int variable = 0; variable < variableCount; variable++) {
      trail.set(sizes + variable, domainSize(variable));
      for (int value = 0; value < domainSize(variable); value++) {
        values[first[variable] + value] = value;
        places[first[variable] + value] = value;
      }
      shrunk.add(variable);
      raised.add(variable);
      if (domainSize(variable) == 1) {
        assigned.add(variable);
      }
    }
    raiseLowerBound(layout.constant);
    for (DenseTable unary : layout.unaries) {
      for (int value = 0; value < unary.size(0); value++) {
        addUnary(unary.variable(0), value, unary.costs()[value]);
      }
    }
  }

  public Trail trail() {
    return trail;
  }

  public Functions functions() {
    return functions;
  }

  public Sweeper sweeper() {
    return sweeper;
  }

  public int variableCount() {
    return variableCount;
  }

  /** The size of the domain before anything was removed. */
  public int domainSize(int variable) {
    return layout.problem.domainSize(variable);
  }

  /** The number of live values. */
  public int size(int variable) {
    return (int) trail.cells[sizes + variable];
  }

  /** The {@code k}-th live value, in no order. Walk downwards to remove values on the way. */
  public int value(int variable, int k) {
    return values[first[variable] + k];
  }

  public boolean contains(int variable, int value) {
    return places[first[variable] + value] < size(variable);
  }

  public long unary(int variable, int value) {
    return trail.cells[first[variable] + value];
  }

  public long lowerBound() {
    return trail.cells[lowerBound];
  }

  public long upperBound() {
    return upperBound;
  }

  /** What a value or tuple must cost for it to be in no better solution. */
  public long gap() {
    return upperBound - lowerBound();
  }

  public boolean failed() {
    return failed;
  }

  /** Counted work so far, in units of roughly a nanosecond. */
  public long work() {
    return work;
  }

  public void addWork(long units) {
    work += units;
  }

  /** Opens a level. Nothing may be waiting to be propagated. */
  public void push() {
    trail.push();
  }

  /** Undoes the newest level, and its failure. The upper bound stays. */
  public void pop() {
    trail.pop();
    failed = false;
    assigned.clear();
    shrunk.clear();
    raised.clear();
  }

  public void fail() {
    failed = true;
  }

  /** Lowers the upper bound, for good. */
  public void tighten(long bound) {
    upperBound = Math.min(upperBound, bound);
  }

  public void raiseLowerBound(long amount) {
    if (amount >= gap()) {
      failed = true;
    } else if (amount != 0) {
      trail.add(lowerBound, amount);
    }
  }

  /** Does nothing if the value is gone already. */
  public void remove(int variable, int value) {
    int base = first[variable];
    int place = places[base + value];
    int last = size(variable) - 1;
    if (place > last) {
      return;
    }
    if (last == 0) {
      failed = true;
      return;
    }
    int moved = values[base + last];
    values[base + place] = moved;
    places[base + moved] = place;
    values[base + last] = value;
    places[base + value] = last;
    trail.set(sizes + variable, last);
    shrunk.add(variable);
    if (last == 1) {
      assigned.add(variable);
    }
    if (trail.cells[base + value] == 0) {
      raised.add(variable);
    }
  }

  /** Removes all values but one. */
  public void assign(int variable, int value) {
    failed |= !contains(variable, value);
    for (int k = size(variable) - 1; k >= 0 && !failed; k--) {
      if (value(variable, k) != value) {
        remove(variable, value(variable, k));
      }
    }
  }

  /**
   * Changes a live value's unary cost, which must stay non-negative, and removes the value if the
   * cost reaches the gap. The caller answers for where the amount comes from.
   *
   * @return whether the amount was booked; if not, the value is gone or the network has failed
   */
  public boolean addUnary(int variable, int value, long amount) {
    int cell = first[variable] + value;
    long before = trail.cells[cell];
    long after = before + Math.min(amount, Costs.FORBIDDEN);
    if (amount > 0 && after >= gap()) {
      remove(variable, value);
      return false;
    }
    if (amount != 0) {
      trail.set(cell, after);
      if (before == 0) {
        raised.add(variable);
      }
      if (after > trail.cells[dearest + variable]) {
        trail.set(dearest + variable, after);
      }
    }
    return true;
  }

  /** Moves the variable's least unary cost into the lower bound. */
  public void projectUnary(int variable) {
    long[] cells = trail.cells;
    int base = first[variable];
    int end = base + size(variable);
    long least = Long.MAX_VALUE;
    for (int k = base; k < end; k++) {
      long cost = cells[base + values[k]];
      if (cost == 0) {
        return;
      }
      least = Math.min(least, cost);
    }
    for (int k = base; k < end; k++) {
      trail.add(base + values[k], -least);
    }
    trail.add(dearest + variable, -least);
    raiseLowerBound(least);
  }

  /** Removes every value whose unary cost has reached the gap. */
  public void prune() {
    long gap = gap();
    failed |= gap <= 0;
    long[] cells = trail.cells;
    for (int variable = 0; variable < variableCount && !failed; variable++) {
      if (cells[dearest + variable] >= gap) {
        prune(variable, gap);
      }
    }
    work += variableCount;
  }

  private void prune(int variable, long gap) {
    long highest = 0;
    for (int k = size(variable) - 1; k >= 0; k--) {
      int value = value(variable, k);
      long cost = unary(variable, value);
      if (cost >= gap) {
        remove(variable, value);
      } else {
        highest = Math.max(highest, cost);
      }
    }
    trail.set(dearest + variable, highest);
  }

  /** The live values in increasing order, in a new array. */
  public int[] domain(int variable) {
    int[] domain = Arrays.copyOfRange(values, first[variable], first[variable] + size(variable));
    Arrays.sort(domain);
    return domain;
  }
}
