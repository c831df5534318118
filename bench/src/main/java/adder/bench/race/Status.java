package adder.bench.race;

/** What a run claimed, or how it failed. */
enum Status {
  OPTIMAL,
  INFEASIBLE,
  FEASIBLE,
  UNKNOWN,
  OUT_OF_MEMORY,
  FAILED;

  boolean claimsProof() {
    return this == OPTIMAL || this == INFEASIBLE;
  }
}
