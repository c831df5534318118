package adder.consistency;

import adder.network.Arc;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Sweeper;

/** The cost moves that give each value a support in a binary function. */
final class ArcSupports {
  private final Network network;
  private final Functions functions;
  private final Sweeper sweeper;
  private final int[] projected;

  ArcSupports(Network network) {
    this.network = network;
    functions = network.functions();
    sweeper = network.sweeper();
    projected = new int[functions.largestDomain()];
  }

  /** Afterwards each value of the arc's variable is in a pair that costs nothing. */
  void findSimple(Arc arc) {
    if (sweeper.sweep(arc, false)) {
      projectMinima(arc);
      network.projectUnary(arc.variable);
    }
  }

  /**
   * Afterwards each value is in a pair that costs nothing, the neighbour's unary cost included.
   * Only as much of that is extended as the projections need, so the neighbour keeps its supports.
   */
  void findFull(Arc arc) {
    if (!sweeper.sweep(arc, true)) {
      return;
    }
    Arc reverse = arc.reverse();
    if (!functions.mayExtend(reverse)) {
      findSimple(arc);
      return;
    }
    // Projecting first leaves pairs below zero, by just what the neighbour has to extend.
    int count = projectMinima(arc);
    if (count > 0 && !network.failed()) {
      sweeper.sweep(reverse, projected, count);
      for (int k = network.size(arc.neighbour) - 1; k >= 0; k--) {
        int b = network.value(arc.neighbour, k);
        if (sweeper.least(b) < 0) {
          functions.project(reverse, b, sweeper.least(b));
        }
      }
    }
    network.projectUnary(arc.variable);
  }

  /** Lists in {@link #projected} the values that took a cost and are still there. */
  private int projectMinima(Arc arc) {
    int count = 0;
    int size = network.size(arc.variable);
    for (int k = size - 1; k >= 0; k--) {
      int a = network.value(arc.variable, k);
      long least = sweeper.least(a);
      if (least > 0 && functions.project(arc, a, least)) {
        projected[count++] = a;
      }
    }
    network.addWork(20 + 4L * size + 12L * count);
    return count;
  }
}
