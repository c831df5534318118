package adder.consistency;

import adder.model.Costs;
import adder.network.Arc;
import adder.network.DenseWide;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Wide;
import java.util.Arrays;

/**
 * Cost moves that climb towards the bound of the linear relaxation, as in sequential reweighted
 * message passing (Kolmogorov, PAMI 2015). A pass visits each variable in turn, gathers costs from
 * the functions behind it, and spreads its unary costs over those ahead. Shares are whole numbers,
 * so it does best where costs are fine-grained. Sparse tables take no part.
 */
public final class DualAscent {
  private final Network network;
  private final Functions functions;
  private final ArcSupports arcSupports;
  private final long[] scratch;

  public DualAscent(Network network) {
    this.network = network;
    functions = network.functions();
    arcSupports = new ArcSupports(network);
    scratch = new long[functions.largestDomain()];
  }

  /**
   * One pass down the variables and one up, which also picks a promising value for each. Supports
   * are lost on the way, so the network has to be propagated afterwards.
   */
  public void sweep(int[] guess) {
    for (int variable = guess.length - 1; variable >= 0 && !network.failed(); variable--) {
      gather(variable, -1);
      spread(variable, -1);
    }
    for (int variable = 0; variable < guess.length && !network.failed(); variable++) {
      gather(variable, 1);
      guess[variable] = cheapestAfter(variable, guess);
      spread(variable, 1);
      network.shrunk.add(variable);
      network.raised.add(variable);
    }
  }

  private void gather(int variable, int direction) {
    Arc[] arcs = functions.arcs(variable);
    for (int k = functions.degree(variable) - 1; k >= 0; k--) {
      if (!isAhead(arcs[k].neighbour, variable, direction)) {
        arcSupports.findSimple(arcs[k]);
      }
    }
    for (Wide wide : functions.widesOn(variable)) {
      if (takesPart(wide, variable) && wide.minima(wide.position(variable), false, scratch)) {
        for (int k = network.size(variable) - 1; k >= 0; k--) {
          int value = network.value(variable, k);
          wide.project(wide.position(variable), value, scratch[value]);
        }
      }
    }
    network.projectUnary(variable);
  }

  private void spread(int variable, int direction) {
    int shares = Math.max(countReaching(variable, direction), countReaching(variable, -direction));
    int size = network.size(variable);
    for (int k = 0; k < size && shares > 0; k++) {
      scratch[k] = network.unary(variable, network.value(variable, k)) / shares;
    }
    Arc[] arcs = functions.arcs(variable);
    for (int index = functions.degree(variable) - 1; index >= 0; index--) {
      if (isAhead(arcs[index].neighbour, variable, direction) && functions.mayExtend(arcs[index])) {
        for (int k = 0; k < size; k++) {
          functions.project(arcs[index], network.value(variable, k), -scratch[k]);
        }
        network.addWork(10L * size);
      }
    }
    for (Wide wide : functions.widesOn(variable)) {
      if (reaches(wide, variable, direction) && wide.mayExtend()) {
        for (int k = 0; k < size; k++) {
          wide.project(wide.position(variable), network.value(variable, k), -scratch[k]);
        }
        network.addWork(20L * size * wide.arity());
      }
    }
  }

  /** The cheapest value, given the guesses for the earlier variables. */
  private int cheapestAfter(int variable, int[] guess) {
    int size = network.size(variable);
    Arrays.fill(scratch, 0, size, 0);
    Arc[] arcs = functions.arcs(variable);
    for (int index = functions.degree(variable) - 1; index >= 0; index--) {
      Arc arc = arcs[index];
      for (int k = 0; k < size && arc.neighbour < variable; k++) {
        charge(k, functions.cost(arc, network.value(variable, k), guess[arc.neighbour]));
      }
    }
    for (Wide wide : functions.widesOn(variable)) {
      if (wide.isActive() && !reaches(wide, variable, 1)) {
        chargeWide(wide, variable, guess);
      }
    }
    int best = 0;
    for (int k = 0; k < size; k++) {
      charge(k, network.unary(variable, network.value(variable, k)));
      best = scratch[k] < scratch[best] ? k : best;
    }
    network.addWork(5L * size * functions.degree(variable));
    return network.value(variable, best);
  }

  private void chargeWide(Wide wide, int variable, int[] guess) {
    int[] tuple = new int[wide.arity()];
    for (int position = 0; position < tuple.length; position++) {
      int other = wide.variable(position);
      if (other > variable && network.size(other) > 1) {
        return;
      }
      tuple[position] = other < variable ? guess[other] : network.value(other, 0);
    }
    for (int k = network.size(variable) - 1; k >= 0; k--) {
      tuple[wide.position(variable)] = network.value(variable, k);
      charge(k, wide.cost(tuple));
    }
  }

  private void charge(int k, long cost) {
    scratch[k] = Costs.add(scratch[k], Costs.clamp(cost));
  }

  private int countReaching(int variable, int direction) {
    int count = 0;
    Arc[] arcs = functions.arcs(variable);
    for (int k = functions.degree(variable) - 1; k >= 0; k--) {
      count += isAhead(arcs[k].neighbour, variable, direction) ? 1 : 0;
    }
    for (Wide wide : functions.widesOn(variable)) {
      count += reaches(wide, variable, direction) ? 1 : 0;
    }
    return count;
  }

  private boolean reaches(Wide wide, int variable, int direction) {
    for (int position = 0; position < wide.arity() && takesPart(wide, variable); position++) {
      int other = wide.variable(position);
      if (isAhead(other, variable, direction) && network.size(other) > 1) {
        return true;
      }
    }
    return false;
  }

  private boolean takesPart(Wide wide, int variable) {
    return wide instanceof DenseWide && wide.isActive() && network.size(variable) > 1;
  }

  private static boolean isAhead(int other, int variable, int direction) {
    return (other - variable) * direction > 0;
  }
}
