package adder.consistency;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import adder.network.Arc;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Wide;
import adder.testing.Networks;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Checks each level against its definition. Moves that could overflow are excused. */
final class Verifier {
  private final Network network;
  private final Functions functions;

  Verifier(Network network) {
    this.network = network;
    functions = network.functions();
  }

  void verify(Level level) {
    for (int variable = 0; variable < network.variableCount(); variable++) {
      verifyNode(variable);
      for (Arc arc : arcs(variable)) {
        verifyArc(arc, level);
      }
      if (level == Level.EDAC) {
        verifyExistential(variable);
      }
    }
    for (Wide wide : functions.wides()) {
      if (wide.isActive()) {
        verifyWide(wide, level);
      }
    }
  }

  private void verifyNode(int variable) {
    assertTrue(values(variable).anyMatch(a -> network.unary(variable, a) == 0), "a free value");
    assertTrue(values(variable).allMatch(a -> network.unary(variable, a) < network.gap()), "NC");
    assertTrue(network.size(variable) > 1 || functions.degree(variable) == 0, "conditioned");
  }

  private void verifyArc(Arc arc, Level level) {
    if (!functions.mayExtend(arc) || !functions.mayExtend(arc.reverse())) {
      return;
    }
    if (level.simpleSupports()) {
      assertTrue(values(arc.variable).allMatch(a -> hasSupport(arc, a, false)), "AC");
    }
    if (level.fullSupports() && arc.variable < arc.neighbour) {
      assertTrue(values(arc.variable).allMatch(a -> hasSupport(arc, a, true)), "DAC");
    }
  }

  private void verifyExistential(int variable) {
    List<Arc> arcs = arcs(variable);
    if (arcs.stream().allMatch(arc -> functions.mayExtend(arc.reverse()))) {
      assertTrue(
          values(variable)
              .filter(a -> network.unary(variable, a) == 0)
              .anyMatch(a -> arcs.stream().allMatch(arc -> hasSupport(arc, a, true))),
          "EAC");
    }
  }

  private void verifyWide(Wide wide, Level level) {
    int[] scope = Networks.scope(wide);
    assertTrue(IntStream.of(scope).filter(v -> network.size(v) > 1).count() > 1, "conditioned");
    for (int position = 0; position < scope.length && level.simpleSupports(); position++) {
      assertEquals(network.size(scope[position]), supported(wide, position, false), "wide AC");
    }
    if (level.fullSupports() && wide.mayExtend()) {
      int target = WideSupports.target(network, wide);
      assertEquals(network.size(scope[target]), supported(wide, target, true), "wide DAC");
    }
  }

  private int supported(Wide wide, int position, boolean full) {
    int[] scope = Networks.scope(wide);
    Set<Integer> supported = new HashSet<>();
    Networks.forEachLive(
        network,
        scope,
        tuple -> {
          boolean free = wide.cost(tuple) == 0;
          for (int other = 0; other < scope.length && full; other++) {
            free &= other == position || network.unary(scope[other], tuple[other]) == 0;
          }
          if (free) {
            supported.add(tuple[position]);
          }
        });
    return supported.size();
  }

  private boolean hasSupport(Arc arc, int a, boolean full) {
    return values(arc.neighbour)
        .filter(b -> !full || network.unary(arc.neighbour, b) == 0)
        .anyMatch(b -> functions.cost(arc, a, b) == 0);
  }

  private IntStream values(int variable) {
    return IntStream.of(network.domain(variable));
  }

  private List<Arc> arcs(int variable) {
    return Arrays.asList(functions.arcs(variable)).subList(0, functions.degree(variable));
  }
}
