package adder.reduce;

import adder.network.Arc;
import adder.network.Functions;
import adder.network.Network;
import adder.network.Trail;
import adder.network.Wide;

/**
 * Which variables are worth another look: those near a domain that has changed since a rule last
 * saw them, and all of them once the gap has narrowed. Times are ticks of a clock that never runs
 * back, kept in trailed cells, so each node knows what happened on its own path.
 */
final class Agenda {
  private final Network network;
  private final Functions functions;
  private final Trail trail;
  private final int count;
  private final int seenSizes;
  private final int changedAt;
  private final int examinedAt;
  private final int seenGap;
  private final int narrowedAt;
  private long clock = 1;

  Agenda(Network network) {
    this.network = network;
    functions = network.functions();
    trail = network.trail();
    count = network.variableCount();
    seenSizes = trail.allocate(count);
    changedAt = trail.allocate(count);
    examinedAt = trail.allocate(count * Rule.values().length);
    seenGap = trail.allocate(1);
    narrowedAt = trail.allocate(1);
    trail.set(seenGap, Long.MAX_VALUE);
    for (int variable = 0; variable < count; variable++) {
      trail.set(seenSizes + variable, network.domainSize(variable));
    }
  }

  /** A time later than all before. */
  long tick() {
    return ++clock;
  }

  /**
   * Catches up with the network.
   *
   * @param anyNarrowing whether the least fall of the gap counts, or only one by a quarter
   * @return the number of variables that are not assigned
   */
  int notice(boolean anyNarrowing) {
    tick();
    int open = 0;
    for (int variable = 0; variable < count; variable++) {
      open += network.size(variable) > 1 ? 1 : 0;
      if (network.size(variable) != trail.get(seenSizes + variable)) {
        trail.set(seenSizes + variable, network.size(variable));
        markNeighbours(variable);
      }
    }
    long seen = trail.get(seenGap);
    if (network.gap() < (anyNarrowing ? seen : seen - seen / 4)) {
      trail.set(seenGap, network.gap());
      trail.set(narrowedAt, clock);
    }
    network.addWork(5L * count);
    return open;
  }

  /** The variable's tables have changed. Unlike a removal, that cannot wait to be noticed. */
  void rewritten(int variable) {
    tick();
    mark(variable);
    markNeighbours(variable);
  }

  /** When a neighbour of the variable was last seen to change. */
  long changedAt(int variable) {
    return trail.get(changedAt + variable);
  }

  boolean isDue(Rule rule, int variable) {
    long examined = trail.get(examinedAt + rule.ordinal() * count + variable);
    return changedAt(variable) > examined
        || trail.get(narrowedAt) > examined
        || (rule == Rule.SNAKE && hasChangedNeighbourhood(variable, examined));
  }

  void examined(Rule rule, int variable) {
    trail.set(examinedAt + rule.ordinal() * count + variable, clock);
  }

  /** A snake reaches one step further than the other rules. */
  private boolean hasChangedNeighbourhood(int variable, long since) {
    Arc[] arcs = functions.arcs(variable);
    network.addWork(2L * functions.degree(variable) + 8L * functions.widesOn(variable).length);
    for (int k = functions.degree(variable) - 1; k >= 0; k--) {
      if (changedAt(arcs[k].neighbour) > since) {
        return true;
      }
    }
    for (Wide wide : functions.widesOn(variable)) {
      for (int position = 0; wide.isActive() && position < wide.arity(); position++) {
        if (changedAt(wide.variable(position)) > since) {
          return true;
        }
      }
    }
    return false;
  }

  /** Retired functions count: it may be this very change that retired them. */
  private void markNeighbours(int variable) {
    for (Arc arc : functions.arcs(variable)) {
      mark(arc.neighbour);
    }
    network.addWork(10 + 6L * functions.arcs(variable).length);
    for (Wide wide : functions.widesOn(variable)) {
      for (int position = 0; position < wide.arity(); position++) {
        if (wide.variable(position) != variable) {
          mark(wide.variable(position));
        }
      }
      network.addWork(4L * wide.arity());
    }
  }

  private void mark(int variable) {
    if (network.size(variable) > 1 && changedAt(variable) != clock) {
      trail.set(changedAt + variable, clock);
    }
  }
}
