package adder.reduce;

import adder.model.Costs;
import adder.network.Arc;
import adder.network.Differences;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Trail;
import adder.network.Wide;

/**
 * The least that a snake's neighbour saves by changing value, in its unary cost and in all its
 * functions but the one that links it to the snake's head.
 *
 * <p>The sum over <em>all</em> its functions is kept, with the one that blocks the change, so that
 * any link can be taken out again. Cost moves leave that sum alone and shrinking domains only raise
 * it, so a sum from an ancestor node is safe, and is reused until a neighbour has changed.
 */
final class Gains {
  private static final int UNBLOCKED = -1;
  private static final int HOPELESS = -2;
  private static final long FARTHEST = 2 * Costs.LIMIT;
  private static final long MOST_KEPT = 1 << 20;

  /** With no more functions than this, summing afresh is as quick as taking one out. */
  private static final int FEW_FUNCTIONS = 3;

  private final Network network;
  private final Functions functions;
  private final Trail trail;
  private final Differences differences;
  private final Agenda agenda;
  private final int[] firstCells;

  /** By variable and new value, made on demand. */
  private final Column[][] kept;

  private final Column fresh;
  private final long[] savings;
  private final long[] shifts;
  private long keptCount;

  /** The sums for one new value, by old value. */
  private static final class Column {
    final long[] sums;
    final int[] blockers;

    /** Its trailed cell holds the same time just if it was made on the path to this node. */
    long madeAt;

    Column(int size) {
      sums = new long[size];
      blockers = new int[size];
    }
  }

  Gains(Network network, Differences differences, Agenda agenda) {
    this.network = network;
    this.differences = differences;
    this.agenda = agenda;
    functions = network.functions();
    trail = network.trail();
    firstCells = new int[network.variableCount()];
    for (int variable = 0; variable < firstCells.length; variable++) {
      firstCells[variable] = trail.allocate(network.domainSize(variable));
    }
    kept = new Column[network.variableCount()][];
    fresh = new Column(functions.largestDomain());
    savings = new long[functions.largestDomain()];
    shifts = new long[functions.largestDomain()];
  }

  /** Functions are numbered as arcs from the moving variable, then as wide ones. */
  int number(Wide wide) {
    return functions.arcCount() + wide.id;
  }

  /**
   * Sets {@code out[c]}, for each live {@code c}, to the gain of moving from it to {@code to}, or
   * to {@link Differences#BLOCKED}.
   *
   * @param link the number of the function to leave out
   * @param held a variable to hold at value {@code at} in wide functions, or none
   */
  void towards(int variable, int to, int link, int held, int at, long[] out) {
    int degree = functions.degree(variable) + functions.widesOn(variable).length;
    Column column = held == Differences.NONE && degree > FEW_FUNCTIONS ? keep(variable, to) : fresh;
    if (column == fresh) {
      sum(fresh, variable, to, link, held, at);
    } else {
      measure(variable, to, link, held, at);
    }
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      int from = network.value(variable, k);
      int blocker = column.blockers[from];
      if (blocker != UNBLOCKED && blocker != link) {
        out[from] = Differences.BLOCKED;
      } else if (column == fresh) {
        out[from] = column.sums[from];
      } else {
        long gain = column.sums[from] - shifts[from] - (blocker == link ? 0 : savings[from]);
        out[from] = gain < -FARTHEST ? Differences.BLOCKED : Math.min(gain, FARTHEST);
      }
    }
    network.addWork(15 + 3L * network.size(variable));
  }

  /** An up-to-date column, or {@link #fresh} if there is no memory for one. */
  private Column keep(int variable, int to) {
    int size = network.domainSize(variable);
    if (kept[variable] == null || kept[variable][to] == null) {
      if (keptCount >= MOST_KEPT) {
        return fresh;
      }
      if (kept[variable] == null) {
        kept[variable] = new Column[size];
      }
      kept[variable][to] = new Column(size);
      keptCount += size + 8;
    }
    Column column = kept[variable][to];
    int cell = firstCells[variable] + to;
    if (column.madeAt != trail.get(cell) || column.madeAt <= agenda.changedAt(variable)) {
      sum(column, variable, to, UNBLOCKED, Differences.NONE, 0);
      column.madeAt = agenda.tick();
      trail.set(cell, column.madeAt);
    }
    return column;
  }

  private void sum(Column column, int variable, int to, int link, int held, int at) {
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      int from = network.value(variable, k);
      column.sums[from] = network.unary(variable, from) - network.unary(variable, to);
      column.blockers[from] = from == to ? HOPELESS : UNBLOCKED;
    }
    Arc[] arcs = functions.arcs(variable);
    Wide[] wides = functions.widesOn(variable);
    int degree = functions.degree(variable);
    boolean hope = true;
    for (int k = 0; k < degree + wides.length && hope; k++) {
      int function = k < degree ? arcs[k].id : number(wides[k - degree]);
      if (function != link && (k < degree || wides[k - degree].isActive())) {
        measure(variable, to, function, held, at);
        hope = add(column, variable, function);
      }
    }
  }

  /** One function's term is what its entries save, plus a shift for the cost moves. */
  private void measure(int variable, int to, int function, int held, int at) {
    if (function < functions.arcCount()) {
      Arc arc = functions.arcById(function);
      differences.towards(arc, to, savings);
      for (int k = network.size(variable) - 1; k >= 0; k--) {
        int from = network.value(variable, k);
        shifts[from] = functions.offset(arc, to) - functions.offset(arc, from);
      }
      return;
    }
    Wide wide = functions.wides()[function - functions.arcCount()];
    int position = wide.position(variable);
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      int from = network.value(variable, k);
      savings[from] = from == to ? 0 : differences.between(wide, position, from, to, held, at);
      shifts[from] = wide.offset(position, to) - wide.offset(position, from);
    }
  }

  /** Returns whether any move is still of use to some link. */
  private boolean add(Column column, int variable, int function) {
    boolean hope = false;
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      int from = network.value(variable, k);
      long sum = column.sums[from] + shifts[from];
      if (savings[from] == Differences.BLOCKED) {
        column.blockers[from] = column.blockers[from] == UNBLOCKED ? function : HOPELESS;
      } else {
        sum += savings[from];
      }
      if (sum < -FARTHEST) {
        column.blockers[from] = HOPELESS;
      }
      column.sums[from] = Math.max(-FARTHEST, Math.min(sum, FARTHEST));
      hope |= column.blockers[from] != HOPELESS;
    }
    network.addWork(10 + 4L * network.size(variable));
    return hope;
  }
}
