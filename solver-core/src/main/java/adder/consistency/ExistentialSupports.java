package adder.consistency;

import adder.network.Arc;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Trail;

/**
 * The "existential" of EDAC (de Givry, Heras, Zytnicki and Larrosa, IJCAI 2005): each variable has
 * a value of no cost with a full support in every binary function. Where none has, gathering the
 * neighbours' costs on the variable raises the lower bound.
 */
final class ExistentialSupports {
  private final Network network;
  private final Functions functions;
  private final Trail trail;
  private final int supports;

  /** For each value on each arc, the neighbour's value that last supported it. */
  private final int[] partners;

  ExistentialSupports(Network network) {
    this.network = network;
    functions = network.functions();
    trail = network.trail();
    supports = trail.allocate(network.variableCount());
    partners = new int[functions.arcValueCount()];
  }

  int support(int variable) {
    return (int) trail.get(supports + variable);
  }

  /** Whether the support of the arc's variable still has a full support along the arc. */
  boolean holdsAlong(Arc arc) {
    return isFullySupported(arc, support(arc.variable));
  }

  /** Looks for a support, and keeps it if there is one. */
  boolean find(int variable) {
    int old = support(variable);
    if (network.contains(variable, old) && isSupport(variable, old)) {
      return true;
    }
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      int value = network.value(variable, k);
      if (value != old && isSupport(variable, value)) {
        trail.set(supports + variable, value);
        return true;
      }
    }
    return false;
  }

  private boolean isSupport(int variable, int value) {
    if (network.unary(variable, value) != 0) {
      return false;
    }
    Arc[] arcs = functions.arcs(variable);
    for (int k = functions.degree(variable) - 1; k >= 0; k--) {
      // Directional consistency answers for the later neighbours.
      if (arcs[k].neighbour < variable && !isFullySupported(arcs[k], value)) {
        return false;
      }
    }
    return true;
  }

  private boolean isFullySupported(Arc arc, int a) {
    int neighbour = arc.neighbour;
    int partner = partners[arc.firstValue + a];
    network.addWork(8);
    if (network.contains(neighbour, partner) && isFree(arc, a, partner)) {
      return true;
    }
    network.addWork(2L * network.size(neighbour));
    for (int k = network.size(neighbour) - 1; k >= 0; k--) {
      int b = network.value(neighbour, k);
      if (isFree(arc, a, b)) {
        partners[arc.firstValue + a] = b;
        return true;
      }
    }
    return false;
  }

  private boolean isFree(Arc arc, int a, int b) {
    return network.unary(arc.neighbour, b) == 0 && functions.cost(arc, a, b) == 0;
  }
}
