package adder.reduce;

import adder.consistency.Consistency;
import adder.network.Differences;
import adder.network.Network;
import java.util.Arrays;

/**
 * Takes rules over the variables that are due, propagating after each that has changed, and meters
 * what each rule costs and finds. Sets of rules are given as {@link #bit}s.
 */
final class Passes {
  private static final Rule[] RULES = Rule.values();
  private static final Step[] STEPS = Step.values();

  private final Network network;
  private final Consistency consistency;
  private final Ledger ledger;
  private final Agenda agenda;
  private final Star star;
  private final Substitution substitution;
  private final LikelyPairs likelyPairs;
  private final Merging merging;
  private final Snake snake;

  /** Substitution is a case of both other rules, so it always runs, under the first one's name. */
  private final Rule credited;

  private final long[] work = new long[RULES.length];

  /**
   * By rule: the sum over the variables of the rise in one over the squared domain size. A value
   * out of a large domain counts for little, since the bound would mostly have dealt with it at no
   * charge.
   */
  private final double[] taken = new double[RULES.length];

  private int rules;
  private boolean thorough;
  private boolean changed;
  private int openVariables;
  private long meteredWork;
  private int meteredSize;

  Passes(Network network, Consistency consistency, int chosen, Ledger ledger, Merges merges) {
    this.network = network;
    this.consistency = consistency;
    this.ledger = ledger;
    credited = lowest(chosen);
    Differences differences = new Differences(network);
    agenda = new Agenda(network);
    star = new Star(network, consistency.level(), differences);
    substitution = new Substitution(network, star, ledger);
    likelyPairs = new LikelyPairs(network, consistency, differences, ledger);
    merging = new Merging(network, star, ledger, merges);
    snake = new Snake(network, star, ledger, new Gains(network, differences, agenda));
  }

  static int bit(Rule rule) {
    return 1 << rule.ordinal();
  }

  /**
   * Runs to a fixpoint, or until the ledger says stop.
   *
   * @param leavesNothing whether to make even the tests that seldom pay
   * @return false if the node has failed
   */
  boolean run(int ruleSet, boolean leavesNothing) {
    rules = ruleSet;
    thorough = leavesNothing;
    Arrays.fill(work, 0);
    Arrays.fill(taken, 0);
    openVariables = 0;
    meteredWork = network.work();
    changed = true;
    while (changed && ledger.mayGoOn()) {
      changed = false;
      openVariables = Math.max(openVariables, agenda.notice(thorough));
      for (int variable = 0; variable < network.variableCount(); variable++) {
        if (network.size(variable) > 1 && !visit(variable)) {
          return false;
        }
      }
    }
    work[lowest(rules).ordinal()] += network.work() - meteredWork;
    return true;
  }

  /** The rule's work in the last run. A star is put down to the first rule that needs it. */
  long work(Rule rule) {
    return work[rule.ordinal()];
  }

  /** The fraction of the node's choices that the rule took away in the last run. */
  double yieldOf(Rule rule) {
    return taken[rule.ordinal()] / Math.max(1, openVariables);
  }

  private boolean visit(int variable) {
    boolean merge = isDue(Rule.MERGE, variable);
    boolean move = isDue(Rule.SNAKE, variable);
    if (!(merge || move || isDue(Rule.SUBSTITUTION, variable))
        || network.functions().isOpaque(variable)
        || !ledger.mayGoOn()) {
      return true;
    }
    int size = network.size(variable);
    meteredSize = size;
    agenda.examined(Rule.SUBSTITUTION, variable);
    if (thorough || merge || move) {
      examineStar(variable, merge, move);
    } else {
      take(Step.LIKELY_PAIRS, variable);
      meter(Rule.SUBSTITUTION, variable);
    }
    if (network.size(variable) == size && !network.failed()) {
      return true;
    }
    changed = true;
    boolean alive = take(Step.PROPAGATE, variable);
    meteredWork = network.work();
    return alive;
  }

  private void examineStar(int variable, boolean merge, boolean move) {
    take(Step.LOAD, variable);
    take(Step.SUBSTITUTE, variable);
    // A dearer rule pays for the star, but the likely pairs would have found most of this.
    meteredSize = network.size(variable);
    boolean merged = false;
    if (merge) {
      agenda.examined(Rule.MERGE, variable);
      merged = isOpen(variable) && take(Step.MERGE, variable);
      meter(Rule.MERGE, variable);
    }
    if (merged) {
      agenda.rewritten(variable);
    } else if (move) {
      agenda.examined(Rule.SNAKE, variable);
      if (isOpen(variable)) {
        take(Step.SNAKE, variable);
      }
      meter(Rule.SNAKE, variable);
    }
  }

  private void meter(Rule rule, int variable) {
    work[rule.ordinal()] += network.work() - meteredWork;
    meteredWork = network.work();
    taken[rule.ordinal()] += weight(network.size(variable)) - weight(meteredSize);
    meteredSize = network.size(variable);
  }

  private boolean isDue(Rule rule, int variable) {
    return (rules & bit(rule)) != 0 && agenda.isDue(rule, variable);
  }

  private boolean isOpen(int variable) {
    return network.size(variable) > 1 && !network.failed();
  }

  private static double weight(int size) {
    return 1.0 / size / size;
  }

  private static Rule lowest(int ruleSet) {
    return RULES[Integer.numberOfTrailingZeros(ruleSet)];
  }

  /** Looked up, since the JIT would see through a constant. */
  private boolean take(Step step, int variable) {
    return STEPS[step.ordinal()].take(this, variable);
  }

  /** Behind one call site, so that the JIT compiles each by itself and not all as one. */
  private enum Step {
    LIKELY_PAIRS {
      @Override
      boolean take(Passes on, int variable) {
        on.likelyPairs.apply(on.credited, variable);
        return true;
      }
    },
    LOAD {
      @Override
      boolean take(Passes on, int variable) {
        on.star.load(variable);
        return true;
      }
    },
    SUBSTITUTE {
      @Override
      boolean take(Passes on, int variable) {
        on.substitution.apply(on.credited);
        return true;
      }
    },
    MERGE {
      @Override
      boolean take(Passes on, int variable) {
        return on.merging.apply(on.thorough);
      }
    },
    SNAKE {
      @Override
      boolean take(Passes on, int variable) {
        on.snake.apply();
        return true;
      }
    },
    PROPAGATE {
      @Override
      boolean take(Passes on, int variable) {
        return on.consistency.propagate();
      }
    };

    /** Returns false if a merge found nothing or propagation failed. */
    abstract boolean take(Passes on, int variable);
  }
}
