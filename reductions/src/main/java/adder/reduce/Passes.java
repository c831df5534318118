package adder.reduce;

import adder.consistency.Consistency;
import adder.network.Differences;
import adder.network.Network;

/** Takes the rules over the variables that are due, propagating after each that has changed. */
final class Passes {
  private final Network network;
  private final Consistency consistency;
  private final int chosen;
  private final Ledger ledger;
  private final Schedule schedule;
  private final Agenda agenda;
  private final Star star;
  private final Substitution substitution;
  private final Merging merging;
  private final Snake snake;

  /** Substitution is a case of both other rules, so it always runs, under the first one's name. */
  private final Rule first;

  private boolean changed;

  /** The rules are given as a set of {@link #bit}s. */
  Passes(
      Network network,
      Consistency consistency,
      int chosen,
      Ledger ledger,
      Merges merges,
      Schedule schedule) {
    this.network = network;
    this.consistency = consistency;
    this.chosen = chosen;
    this.ledger = ledger;
    this.schedule = schedule;
    first = Rule.values()[Integer.numberOfTrailingZeros(chosen)];
    Differences differences = new Differences(network);
    agenda = new Agenda(network);
    star = new Star(network, consistency.level(), differences);
    substitution = new Substitution(network, star, ledger);
    merging = new Merging(network, star, ledger, merges);
    snake = new Snake(network, star, ledger, new Gains(network, differences, agenda));
  }

  static int bit(Rule rule) {
    return 1 << rule.ordinal();
  }

  /**
   * Runs all the chosen rules to a fixpoint, or until the ledger says stop. Substitution has its
   * turn everywhere first, so that the dearer rules meet smaller domains.
   */
  boolean exhaust() {
    return run(bit(Rule.SUBSTITUTION), true) && run(chosen | bit(Rule.SUBSTITUTION), true);
  }

  /** Returns false if the node has failed. */
  boolean run(int rules, boolean thorough) {
    changed = true;
    while (changed && ledger.mayGoOn()) {
      changed = false;
      agenda.notice(thorough);
      for (int variable = 0; variable < network.variableCount(); variable++) {
        if (network.size(variable) > 1 && !visit(variable, rules, thorough)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean visit(int variable, int rules, boolean thorough) {
    boolean substitute = agenda.isDue(Rule.SUBSTITUTION, variable);
    boolean merge = (rules & bit(Rule.MERGE)) != 0 && agenda.isDue(Rule.MERGE, variable);
    boolean move = (rules & bit(Rule.SNAKE)) != 0 && agenda.isDue(Rule.SNAKE, variable);
    if (!(substitute || merge || move)
        || network.functions().isOpaque(variable)
        || !ledger.mayGoOn()) {
      return true;
    }
    int size = network.size(variable);
    star.load(variable);
    agenda.examined(Rule.SUBSTITUTION, variable);
    substitution.apply(first);
    if (merge && isOpen(variable)) {
      agenda.examined(Rule.MERGE, variable);
      if (merging.apply(thorough)) {
        agenda.rewritten(variable);
        move = false;
      }
    }
    if (move && isOpen(variable)) {
      agenda.examined(Rule.SNAKE, variable);
      snake.apply();
    }
    if (network.size(variable) == size && !network.failed()) {
      return true;
    }
    changed = true;
    return consistency.propagate();
  }

  private boolean isOpen(int variable) {
    return network.size(variable) > 1 && !network.failed();
  }
}
