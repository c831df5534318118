package adder.consistency;

import adder.network.Network;
import adder.network.SparseWide;
import adder.network.Wide;

/** The cost moves that give each value a support in a function of three or more variables. */
final class WideSupports {
  private final Network network;
  private final Level level;
  private final boolean keepsSparse;
  private final long[] minima;
  private final long[] extended;

  WideSupports(Network network, Level level, boolean keepsSparse) {
    this.network = network;
    this.level = level;
    this.keepsSparse = keepsSparse;
    minima = new long[network.functions().largestDomain()];
    int mostValues = 0;
    for (Wide wide : network.functions().wides()) {
      int values = 0;
      for (int position = 0; position < wide.arity(); position++) {
        values += network.domainSize(wide.variable(position));
      }
      mostValues = Math.max(mostValues, values);
    }
    extended = new long[mostValues];
  }

  /** The position of the earliest unassigned variable, towards which costs are gathered. */
  static int target(Network network, Wide wide) {
    int target = -1;
    for (int position = 0; position < wide.arity(); position++) {
      int variable = wide.variable(position);
      if (network.size(variable) > 1 && (target < 0 || variable < wide.variable(target))) {
        target = position;
      }
    }
    return target;
  }

  /** After a domain in the scope has shrunk, or a unary cost has risen. */
  void revise(Wide wide, boolean shrunk) {
    if (shrunk && wide.isSeparable()) {
      findSimple(wide);
      wide.retire();
    } else if (keepsSparse && wide instanceof SparseWide) {
      pruneOnly(wide);
    } else {
      boolean moved = level.fullSupports() && findFull(wide);
      if (level.simpleSupports() && (shrunk || moved)) {
        findSimple(wide);
      }
    }
  }

  private void findSimple(Wide wide) {
    boolean allAssigned = target(network, wide) < 0;
    for (int position = 0; position < wide.arity() && !network.failed(); position++) {
      boolean wanted = allAssigned ? position == 0 : network.size(wide.variable(position)) > 1;
      if (wanted && wide.minima(position, false, minima)) {
        projectMinima(wide, position);
      }
    }
  }

  private void pruneOnly(Wide wide) {
    for (int position = 0; position < wide.arity() && !network.failed(); position++) {
      int variable = wide.variable(position);
      wide.minima(position, false, minima);
      for (int k = network.size(variable) - 1; k >= 0; k--) {
        int value = network.value(variable, k);
        if (minima[value] + network.unary(variable, value) >= network.gap()) {
          network.remove(variable, value);
        }
      }
    }
  }

  /** Extends all the other unary costs, projects onto the target, and gives back what is left. */
  private boolean findFull(Wide wide) {
    int target = target(network, wide);
    if (target < 0 || !wide.mayExtend() || !wide.minima(target, true, minima)) {
      return false;
    }
    int first = 0;
    for (int position = 0; position < wide.arity(); position++) {
      if (position != target) {
        extendAll(wide, position, first);
        first += network.domainSize(wide.variable(position));
      }
    }
    projectMinima(wide, target);
    first = 0;
    for (int position = 0; position < wide.arity() && !network.failed(); position++) {
      if (position != target) {
        giveBack(wide, position, first);
        first += network.domainSize(wide.variable(position));
      }
    }
    return true;
  }

  private void extendAll(Wide wide, int position, int first) {
    int variable = wide.variable(position);
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      int value = network.value(variable, k);
      extended[first + value] = network.unary(variable, value);
      wide.project(position, value, -extended[first + value]);
    }
  }

  private void giveBack(Wide wide, int position, int first) {
    int variable = wide.variable(position);
    long any = 0;
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      any |= extended[first + network.value(variable, k)];
    }
    if (any != 0 && wide.minima(position, false, minima)) {
      for (int k = network.size(variable) - 1; k >= 0; k--) {
        int value = network.value(variable, k);
        wide.project(position, value, Math.min(minima[value], extended[first + value]));
      }
    }
  }

  private void projectMinima(Wide wide, int position) {
    int variable = wide.variable(position);
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      int value = network.value(variable, k);
      if (minima[value] > 0) {
        wide.project(position, value, minima[value]);
      }
    }
    network.projectUnary(variable);
  }
}
