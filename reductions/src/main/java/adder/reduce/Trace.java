package adder.reduce;

/** Hears what each reduction step did and why. Search threads may call it at the same time. */
public interface Trace {
  /**
   * Value {@code removed} of {@code variable} gave way to {@code kept}, or was merged into it.
   *
   * @param depth the number of decisions above the node; 0 at the root
   * @param margin the least that a solution gains by the change; 0 for a merge
   */
  void step(Rule rule, int depth, int variable, int removed, int kept, long margin);
}
