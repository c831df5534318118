package adder.presolve;

import adder.model.Problem;
import adder.reduce.MergeLog;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A problem with the same optimum as an original one, and the rewrites that led to it. Each of its
 * variables is an original one, and each of its values stands for one or more original values.
 * Immutable, so the stages on the way stay usable.
 */
public final class Presolved {
  /** The way back through one rewrite. */
  interface Lifting {
    /** An assignment of the problem before the rewrite that costs no more. */
    int[] lift(int[] assignment);
  }

  private record Step(Lifting lifting, @Nullable Step earlier) {}

  private final Problem problem;
  private final @Nullable Step lastStep;
  private final int[] origins;

  /** For each original value, what stands for it, or stood when its variable left; else -1. */
  private final int[][] images;

  private Presolved(Problem problem, @Nullable Step lastStep, int[] origins, int[][] images) {
    this.problem = problem;
    this.lastStep = lastStep;
    this.origins = origins;
    this.images = images;
  }

  /** The original problem, not yet rewritten. */
  public static Presolved of(Problem problem) {
    int[] origins = new int[problem.variableCount()];
    int[][] images = new int[origins.length][];
    for (int variable = 0; variable < origins.length; variable++) {
      origins[variable] = variable;
      images[variable] = new int[problem.domainSize(variable)];
      for (int value = 0; value < images[variable].length; value++) {
        images[variable][value] = value;
      }
    }
    return new Presolved(problem, null, origins, images);
  }

  public Problem problem() {
    return problem;
  }

  public int originalVariableCount() {
    return images.length;
  }

  /** The original number of one of this problem's variables. */
  public int origin(int variable) {
    return origins[variable];
  }

  /** The value that stands for an original one, or -1 if presolve removed it. */
  public int image(int originalVariable, int originalValue) {
    return images[originalVariable][originalValue];
  }

  /** The lowest original value that a value stands for. */
  public int originalValue(int variable, int value) {
    int[] image = images[origins[variable]];
    int original = 0;
    while (image[original] != value) {
      original++;
    }
    return original;
  }

  /** The sum of the domain sizes. */
  public long valueCount() {
    long count = 0;
    for (int variable = 0; variable < origins.length; variable++) {
      count += problem.domainSize(variable);
    }
    return count;
  }

  /** An original assignment that costs no more. */
  public int[] lift(int[] assignment) {
    int[] lifted = assignment.clone();
    for (Step step = lastStep; step != null; step = step.earlier) {
      lifted = step.lifting.lift(lifted);
    }
    return lifted;
  }

  /** The nearest thing here to an original assignment; 0 where its value is gone or missing. */
  public int[] project(int[] original) {
    int[] projected = new int[origins.length];
    for (int variable = 0; variable < origins.length; variable++) {
      if (origins[variable] < original.length) {
        projected[variable] = Math.max(0, image(origins[variable], original[origins[variable]]));
      }
    }
    return projected;
  }

  /** After a rewrite that leaves the variables {@code kept}, with their domains. */
  Presolved then(Problem next, int[] kept, Lifting lifting) {
    return new Presolved(next, new Step(lifting, lastStep), originsOf(kept), images);
  }

  /** After one that also merges values and leaves each variable the sorted {@code values}. */
  Presolved then(Problem next, int[] kept, Lifting lifting, int[][] values, MergeLog merges) {
    int[][] nextImages = images.clone();
    for (int variable = 0; variable < origins.length; variable++) {
      if (values[variable].length < problem.domainSize(variable)) {
        int[] image = images[origins[variable]].clone();
        for (int original = 0; original < image.length; original++) {
          if (image[original] >= 0) {
            int survivor = merges.representative(variable, image[original]);
            image[original] = Math.max(-1, Arrays.binarySearch(values[variable], survivor));
          }
        }
        nextImages[origins[variable]] = image;
      }
    }
    return new Presolved(next, new Step(lifting, lastStep), originsOf(kept), nextImages);
  }

  private int[] originsOf(int[] kept) {
    int[] result = new int[kept.length];
    for (int variable = 0; variable < kept.length; variable++) {
      result[variable] = origins[kept[variable]];
    }
    return result;
  }
}
