package adder.consistency;

import adder.model.Stop;
import adder.network.Arc;
import adder.network.Functions;
import adder.network.IndexQueue;
import adder.network.Network;
import adder.network.Wide;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings a network to a {@link Level}. Directional moves carry costs towards the lower-numbered
 * variables. It also counts, for each function, the failures that it caused.
 */
public final class Consistency {
  /**
   * Fine-grained costs can go round a cycle, gaining a crumb each time, almost for ever. So one
   * propagation gathers costs around each variable only this many times, on average.
   */
  private static final int GATHERINGS_PER_VARIABLE = 15;

  private final Network network;
  private final Functions functions;
  private final Level level;
  private final Stop stop;
  private final ArcSupports arcSupports;
  private final WideSupports wideSupports;
  private final ExistentialSupports existential;
  private final Propagators propagators;
  private final IndexQueue unsupported;
  private final IndexQueue dueWides;
  private final boolean[] wideShrunk;
  private final int prunedAtGap;

  private final Weights weights;
  private int culprit;
  private long gatheringsLeft;

  public Consistency(Network network, Level level, Stop stop) {
    this(network, level, stop, false);
  }

  private Consistency(Network network, Level level, Stop stop, boolean forExtraction) {
    this.network = network;
    this.level = level;
    this.stop = stop;
    functions = network.functions();
    arcSupports = new ArcSupports(network);
    wideSupports = new WideSupports(network, level, forExtraction);
    existential = new ExistentialSupports(network);
    propagators = new Propagators(network, forExtraction ? List.of() : functions.propagated());
    unsupported = new IndexQueue(network.variableCount());
    dueWides = new IndexQueue(functions.wides().length);
    wideShrunk = new boolean[functions.wides().length];
    prunedAtGap = network.trail().allocate(1);
    network.trail().set(prunedAtGap, Long.MAX_VALUE);
    weights = new Weights(network, propagators);
  }

  /**
   * For a network that will be {@linkplain adder.network.Extraction turned back into a problem}. It
   * moves no cost out of sparse tables and runs no propagator, since neither could be written down.
   */
  public static Consistency forExtraction(Network network, Level level, Stop stop) {
    return new Consistency(network, level, stop, true);
  }

  public Level level() {
    return level;
  }

  /**
   * Propagates all changes since the last call. Afterwards no assigned variable has an active arc.
   *
   * @return false if no solution below the upper bound is left; the level must then be popped
   */
  public boolean propagate() {
    culprit = -1;
    gatheringsLeft = GATHERINGS_PER_VARIABLE * (network.variableCount() + 10L);
    for (Move move = nextMove(); move != null && !network.failed(); move = nextMove()) {
      move.make(this);
      network.addWork(40);
      stop.check();
    }
    if (!network.failed()) {
      return true;
    }
    if (culprit >= 0) {
      weights.countFailure(culprit);
    }
    unsupported.clear();
    dueWides.clear();
    propagators.due.clear();
    return false;
  }

  /** A live value of no unary cost, and under EDAC with full supports all round. */
  public int support(int variable) {
    int best = existential.support(variable);
    if (network.contains(variable, best) && network.unary(variable, best) == 0) {
      return best;
    }
    int k = 0;
    while (network.unary(variable, network.value(variable, k)) != 0) {
      k++;
    }
    return network.value(variable, k);
  }

  /** How much the variable's active functions matter to search; 0 if it has none. */
  public double weightedDegree(int variable) {
    return weights.weightedDegree(variable);
  }

  private @Nullable Move nextMove() {
    if (!network.assigned.isEmpty()) {
      return Move.CONDITION;
    } else if (!unsupported.isEmpty()) {
      return Move.EXISTENTIAL;
    } else if (!network.raised.isEmpty()) {
      return Move.DIRECTIONAL;
    } else if (!network.shrunk.isEmpty()) {
      return Move.SIMPLE;
    } else if (!dueWides.isEmpty()) {
      return Move.WIDE;
    } else if (network.gap() < network.trail().get(prunedAtGap)) {
      return Move.PRUNE;
    }
    return propagators.due.isEmpty() ? null : Move.PROPAGATOR;
  }

  private void condition(int variable) {
    network.projectUnary(variable);
    Arc[] arcs = functions.arcs(variable);
    for (int k = functions.degree(variable) - 1; k >= 0 && !network.failed(); k--) {
      Arc arc = arcs[k];
      long before = network.lowerBound();
      functions.condition(arc);
      network.projectUnary(arc.neighbour);
      blame(arc.function(), before);
    }
  }

  private void afterShrinking(int variable) {
    if (level.simpleSupports()) {
      Arc[] arcs = functions.arcs(variable);
      for (int k = functions.degree(variable) - 1; k >= 0 && !network.failed(); k--) {
        // A full support is a simple one, and is lost only with a value of no cost.
        if (arcs[k].neighbour > variable || !level.fullSupports()) {
          long before = network.lowerBound();
          arcSupports.findSimple(arcs[k].reverse());
          blame(arcs[k].function(), before);
        }
      }
    }
    for (Wide wide : functions.widesOn(variable)) {
      if (wide.isActive()) {
        dueWides.add(wide.id);
        wideShrunk[wide.id] = true;
      }
    }
    propagators.wake(variable);
  }

  private void afterRaising(int variable) {
    network.projectUnary(variable);
    if (!level.fullSupports() || network.size(variable) == 1 || gatheringsLeft-- <= 0) {
      return;
    }
    boolean existentially = level == Level.EDAC;
    Arc[] arcs = functions.arcs(variable);
    for (int k = functions.degree(variable) - 1; k >= 0 && !network.failed(); k--) {
      Arc inward = arcs[k].reverse();
      if (inward.variable < variable) {
        findFull(inward);
      } else if (existentially && !existential.holdsAlong(inward)) {
        unsupported.add(inward.variable);
      }
    }
    if (existentially) {
      unsupported.add(variable);
    }
    for (Wide wide : functions.widesOn(variable)) {
      if (wide.isActive()) {
        dueWides.add(wide.id);
      }
    }
  }

  private void revise(Wide wide) {
    boolean shrunk = wideShrunk[wide.id];
    wideShrunk[wide.id] = false;
    if (wide.isActive()) {
      long before = network.lowerBound();
      network.addWork(30L * wide.arity());
      wideSupports.revise(wide, shrunk);
      blame(weights.firstWide + wide.id, before);
    }
  }

  private void findExistential(int variable) {
    if (gatheringsLeft <= 0 || existential.find(variable)) {
      return;
    }
    Arc[] arcs = functions.arcs(variable);
    int degree = functions.degree(variable);
    for (int k = 0; k < degree; k++) {
      if (arcs[k].neighbour < variable && !functions.mayExtend(arcs[k].reverse())) {
        return;
      }
    }
    for (int k = 0; k < degree && !network.failed(); k++) {
      if (arcs[k].neighbour < variable) {
        findFull(arcs[k]);
      }
    }
  }

  private void findFull(Arc arc) {
    long before = network.lowerBound();
    arcSupports.findFull(arc);
    blame(arc.function(), before);
  }

  /** A failure is put down to the last function that raised the bound or emptied a domain. */
  private void blame(int function, long lowerBoundBefore) {
    if (network.failed() || network.lowerBound() > lowerBoundBefore) {
      culprit = function;
    }
  }

  /**
   * Objects and not plain calls, so that the JIT compiles each move by itself. Inlined into one
   * loop they take it a quarter of a second, and again each time that a branch is first taken.
   */
  private enum Move {
    CONDITION {
      @Override
      void make(Consistency on) {
        on.condition(on.network.assigned.poll());
      }
    },
    EXISTENTIAL {
      @Override
      void make(Consistency on) {
        on.findExistential(on.unsupported.poll());
      }
    },
    DIRECTIONAL {
      @Override
      void make(Consistency on) {
        on.afterRaising(on.network.raised.poll());
      }
    },
    SIMPLE {
      @Override
      void make(Consistency on) {
        on.afterShrinking(on.network.shrunk.poll());
      }
    },
    WIDE {
      @Override
      void make(Consistency on) {
        on.revise(on.functions.wides()[on.dueWides.poll()]);
      }
    },
    PRUNE {
      @Override
      void make(Consistency on) {
        on.network.trail().set(on.prunedAtGap, on.network.gap());
        on.network.prune();
      }
    },
    PROPAGATOR {
      @Override
      void make(Consistency on) {
        int id = on.propagators.due.poll();
        on.culprit = on.weights.firstPropagator + id;
        on.propagators.run(id);
      }
    };

    abstract void make(Consistency on);
  }
}
