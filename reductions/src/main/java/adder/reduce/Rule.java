package adder.reduce;

/** The reductions, in the order in which a removed value is credited to them. */
public enum Rule {
  SUBSTITUTION,
  MERGE,
  SNAKE
}
