package adder.search.local;

import java.util.Arrays;

/**
 * Simulated annealing in episodes. Each reheats the whole problem or a region of it and cools it
 * geometrically. Episodes grow longer with the work done, and their sizes and temperatures are
 * drawn over orders of magnitude, since costs often come in several scales.
 */
final class Annealer {
  private static final int SMALLEST_REGION = 12;
  private static final int FEWEST_SWEEPS = 8;
  private static final int QUENCH_SWEEPS = 2;
  private static final double HOT = 1;
  private static final double WARM = 0.2;
  private static final double COLD = 0.12;
  private static final double SHARE = 1;
  private static final double GROW = 8;

  private final Scores scores;
  private final Noise noise;
  private final Moves moves;
  private final Regions regions;
  private final double[] gaps;
  private int gapCount;

  private boolean whole;
  private long wholeSweeps;
  private long wholeWork;
  private long regionWork;
  private long startWork;

  private double temperature;
  private double cooling;
  private long sweepsLeft;
  private int cursor;

  Annealer(Walk walk, Noise noise, Moves moves, Regions regions) {
    this.noise = noise;
    this.moves = moves;
    this.regions = regions;
    scores = walk.scores;
    gaps = new double[walk.variableCount() + 1];
  }

  boolean running() {
    return sweepsLeft > 0;
  }

  /** Starts an episode from the present solution. */
  void begin() {
    int variables = scores.values.length;
    whole = variables <= 2 * SMALLEST_REGION || wholeWork * SHARE <= regionWork;
    startWork = scores.work;
    double longest = FEWEST_SWEEPS + wholeSweeps / GROW;
    if (whole) {
      regions.selectAll();
      sweepsLeft = (long) longest;
      wholeSweeps += sweepsLeft;
    } else {
      regions.selectAround((int) noise.logUniform(SMALLEST_REGION, variables / 2.0));
      sweepsLeft = (long) noise.logUniform(FEWEST_SWEEPS, Math.min(longest, 4.0 * regions.size()));
    }
    measureGaps();
    double cold = COLD * gap(0.1);
    temperature = noise.logUniform(WARM * gap(0.75), HOT * gap(0.97));
    cooling = StrictMath.pow(cold / temperature, 1.0 / sweepsLeft);
    sweepsLeft += QUENCH_SWEEPS;
    cursor = 0;
  }

  /** Visits one variable. */
  void step() {
    int variable = regions.member(cursor);
    double heat = sweepsLeft > QUENCH_SWEEPS ? temperature : 0;
    moves.draw(variable, heat);
    moves.eject(variable, heat);
    if (++cursor == regions.size()) {
      cursor = 0;
      temperature *= cooling;
      if (--sweepsLeft == 0) {
        if (whole) {
          wholeWork += scores.work - startWork;
        } else {
          regionWork += scores.work - startWork;
        }
      }
    }
  }

  /** For each selected variable, the least change of cost that another value would make. */
  private void measureGaps() {
    gapCount = 0;
    for (int i = 0; i < regions.size(); i++) {
      long[] soft = scores.soft[regions.member(i)];
      long present = soft[scores.values[regions.member(i)]];
      long least = Long.MAX_VALUE;
      for (long cost : soft) {
        if (cost != present) {
          least = Math.min(least, Math.abs(cost - present));
        }
      }
      if (least != Long.MAX_VALUE) {
        gaps[gapCount++] = least;
      }
      scores.work += 40 + soft.length;
    }
    if (gapCount == 0) {
      gaps[gapCount++] = 1;
    }
    Arrays.sort(gaps, 0, gapCount);
    scores.work += 300;
  }

  private double gap(double quantile) {
    return gaps[(int) (quantile * gapCount)];
  }
}
