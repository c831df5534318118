package adder.search.tree;

import adder.network.Functions;
import adder.network.Network;
import adder.network.Wide;
import adder.search.prover.Bounds;
import adder.search.prover.Prover;
import adder.search.tree.OpenNode.Decision;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Large-neighbourhood search: frees a connected patch of the incumbent's variables, and gives the
 * exact search a few backtracks to do better there. Patches grow while it gets through them.
 */
public final class NeighbourhoodSearch implements Prover {
  private static final int SMALLEST_PATCH = 4;
  private static final int FIRST_BACKTRACKS = 30;

  private final Probe probe;
  private final Network network;
  private final Bounds bounds;
  private final SplittableRandom random;
  private final boolean[] freed;
  private final IntArrayList border = new IntArrayList();
  private double patch = SMALLEST_PATCH;
  private long probeEnd;
  private long upperSeen;
  private int vainProbes;

  public NeighbourhoodSearch(Probe probe, long seed) {
    this.probe = probe;
    bounds = probe.bounds();
    network = probe.network();
    random = new SplittableRandom(seed);
    freed = new boolean[network.variableCount()];
  }

  @Override
  public boolean advance(long work) {
    long end = network.work() + work;
    for (int[] best = bounds.best(); best != null && network.work() < end; best = bounds.best()) {
      if (!probe.isActive()) {
        if (!probe.propagateRoot()) {
          bounds.prove(network.upperBound());
          return false;
        }
        begin(best);
      }
      probe.step();
      if (!probe.isActive()) {
        patch = Math.min(freed.length, patch * 1.05);
      } else if (probe.backtracks() >= probeEnd) {
        probe.abandon();
        patch = Math.max(SMALLEST_PATCH, patch * 0.9);
      }
    }
    return true;
  }

  private void begin(int[] best) {
    bounds.stop().check();
    vainProbes = bounds.upper() < upperSeen ? 0 : vainProbes + 1;
    upperSeen = bounds.upper();
    choosePatch();
    Decision path = null;
    for (int variable = 0; variable < freed.length; variable++) {
      if (!freed[variable] && network.contains(variable, best[variable])) {
        path = Decision.after(path, variable, new int[] {best[variable]});
      }
    }
    probeEnd = probe.backtracks() + FIRST_BACKTRACKS + vainProbes / 2;
    probe.begin(new OpenNode(0, path));
  }

  private void choosePatch() {
    Arrays.fill(freed, false);
    border.clear();
    for (int count = 0; count < Math.min(patch, freed.length); ) {
      int variable = border.isEmpty() ? random.nextInt(freed.length) : takeFromBorder();
      if (!freed[variable]) {
        freed[variable] = true;
        count++;
        addNeighbours(variable);
      }
    }
    network.addWork(20L * border.size() + 10L * freed.length);
  }

  /** A variable is listed once for each freed neighbour, so patches come out compact. */
  private int takeFromBorder() {
    int place = random.nextInt(border.size());
    int variable = border.getInt(place);
    border.set(place, border.topInt());
    border.popInt();
    return variable;
  }

  private void addNeighbours(int variable) {
    Functions functions = network.functions();
    for (int k = 0; k < functions.degree(variable); k++) {
      border.add(functions.arcs(variable)[k].neighbour);
    }
    for (Wide wide : functions.widesOn(variable)) {
      for (int position = 0; position < wide.arity(); position++) {
        border.add(wide.variable(position));
      }
    }
  }
}
