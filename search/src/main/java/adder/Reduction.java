package adder;

import adder.reduce.Rule;
import java.util.EnumSet;
import java.util.Set;

/** The rules that shrink domains and keep the optimum. */
public enum Reduction {
  /** Removes a value if another of the same variable is never worse. */
  SUBSTITUTION,
  /** Merges two values of a variable that are in no soft broken triangle. */
  MERGE,
  /** Removes a value if another is never worse once the neighbours have adapted. */
  SNAKE;

  static Set<Rule> rules(Set<Reduction> reductions) {
    Set<Rule> rules = EnumSet.noneOf(Rule.class);
    reductions.forEach(reduction -> rules.add(reduction.rule()));
    return rules;
  }

  Rule rule() {
    return Rule.valueOf(name());
  }
}
