package adder.testing;

import adder.model.Costs;
import adder.model.Tuples;
import adder.network.Arc;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Wide;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Slow, plain readings of a network that has only tables. */
public final class Networks {
  private Networks() {}

  /** The total that the network now gives a live assignment, or forbidden from the upper bound. */
  public static long cost(Network network, int[] assignment) {
    Functions functions = network.functions();
    long total = network.lowerBound();
    for (int variable = 0; variable < assignment.length; variable++) {
      total = add(total, network.unary(variable, assignment[variable]));
      for (int k = 0; k < functions.degree(variable); k++) {
        Arc arc = functions.arcs(variable)[k];
        if (variable < arc.neighbour) {
          total = add(total, functions.cost(arc, assignment[variable], assignment[arc.neighbour]));
        }
      }
    }
    for (Wide wide : functions.wides()) {
      if (wide.isActive()) {
        int[] tuple = IntStream.of(scope(wide)).map(variable -> assignment[variable]).toArray();
        total = add(total, wide.cost(tuple));
      }
    }
    return total < network.upperBound() ? total : Costs.FORBIDDEN;
  }

  /** Visits every live assignment of all the variables. */
  public static void forEachLive(Network network, Consumer<int[]> visitor) {
    forEachLive(network, IntStream.range(0, network.variableCount()).toArray(), visitor);
  }

  /** Visits every live tuple on {@code scope}. */
  public static void forEachLive(Network network, int[] scope, Consumer<int[]> visitor) {
    int[] sizes = IntStream.of(scope).map(network::size).toArray();
    int[] cursor = new int[scope.length];
    do {
      int[] tuple = new int[scope.length];
      for (int position = 0; position < scope.length; position++) {
        tuple[position] = network.value(scope[position], cursor[position]);
      }
      visitor.accept(tuple);
    } while (Tuples.next(cursor, sizes));
  }

  public static int[] scope(Wide wide) {
    return IntStream.range(0, wide.arity()).map(wide::variable).toArray();
  }

  private static long add(long total, long cost) {
    if (cost < 0) {
      throw new AssertionError("a negative cost: " + cost);
    }
    return Costs.add(total, cost);
  }
}
