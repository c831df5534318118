package adder.bench.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Random points in the unit square or cube. */
final class Sites {
  private final double[][] points;

  Sites(int count, int dimensions, Random random) {
    points = new double[count][dimensions];
    for (double[] point : points) {
      Arrays.setAll(point, axis -> random.nextDouble());
    }
  }

  double distance(int site, int other) {
    return distance(site, this, other);
  }

  double distance(int site, Sites others, int other) {
    double squares = 0;
    for (int axis = 0; axis < points[site].length; axis++) {
      double apart = points[site][axis] - others.points[other][axis];
      squares += apart * apart;
    }
    return Math.sqrt(squares);
  }

  /** The closest pairs, as many as give a site {@code degree} neighbours on average. */
  List<int[]> nearestPairs(double degree) {
    List<int[]> pairs = new ArrayList<>();
    for (int first = 0; first < points.length; first++) {
      for (int second = first + 1; second < points.length; second++) {
        pairs.add(new int[] {first, second});
      }
    }
    pairs.sort(Comparator.comparingDouble(pair -> distance(pair[0], pair[1])));
    return pairs.subList(0, (int) Math.min(pairs.size(), degree * points.length / 2));
  }
}
