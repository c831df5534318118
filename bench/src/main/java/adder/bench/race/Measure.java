package adder.bench.race;

import java.math.BigDecimal;

/** How the costs of an instance compare. */
enum Measure {
  MINIMISE(1, "0"),
  MAXIMISE(-1, "0"),
  /** Solvers round probabilities to integers, each in its own way, and print few digits. */
  ENERGY(1, "0.002");

  private final int sign;
  private final BigDecimal tolerance;

  Measure(int sign, String tolerance) {
    this.sign = sign;
    this.tolerance = new BigDecimal(tolerance);
  }

  boolean beats(BigDecimal cost, BigDecimal other) {
    return other.subtract(cost).multiply(BigDecimal.valueOf(sign)).compareTo(tolerance) > 0;
  }

  boolean differ(BigDecimal cost, BigDecimal other) {
    return beats(cost, other) || beats(other, cost);
  }
}
