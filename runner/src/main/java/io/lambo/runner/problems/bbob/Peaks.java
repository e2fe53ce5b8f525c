package io.lambo.runner.problems.bbob;

import java.util.Arrays;

/**
 * Gallagher's landscape, 10 − maxₚ wₚ exp(−(z − yₚ)ᵀCₚ(z − yₚ)/2n). The first peak has the height
 * 10 and the others 1.1 to 9.1. Each Cₚ is diagonal, with a geometric sequence in a random order.
 */
final class Peaks implements Formula {
  /** The peaks of function 21. Function 22 has 21. */
  static final int MOST = 101;

  // Both are indexed by variable and then by peak, so that the loop over the peaks vectorises.
  private final double[][] centres;
  private final double[][] curvatures;

  /** These are log(wₚ/10). Comparing logarithms leaves one exponential to be taken. */
  private final double[] logHeights;

  /** Draws the peaks of function 21 or 22, for points z to which this rotation has been applied. */
  Peaks(Instance instance, Transformation rotation) {
    int n = instance.n();
    int count = instance.function() == 21 ? MOST : 21;
    centres = new double[n][count];
    curvatures = new double[n][count];
    logHeights = new double[count];
    placeCentres(instance, rotation);
    double[] heights = Transformations.ramp(1.1, 9.1, count - 1);
    double[] conditions = Transformations.powers(1000, count - 1);
    int[] ranks = Generator.permutation(instance.seed(), count - 1);
    shape(instance, 0, count == MOST ? Math.sqrt(1000) : 1000);
    for (int p = 1; p < count; p++) {
      shape(instance, p, conditions[ranks[p - 1]]);
      logHeights[p] = StrictMath.log(heights[p - 1] / 10);
    }
  }

  /** Maps a uniform number to a coordinate of a peak: within ±5 in function 21, or else ±4.9. */
  static double coordinate(int function, double uniform) {
    double reach = function == 21 ? 5 : 4.9;
    return 2 * reach * uniform - reach;
  }

  @Override
  public double at(double[] z, Scratch scratch) {
    int count = logHeights.length;
    double[] logs = scratch.sums();
    System.arraycopy(logHeights, 0, logs, 0, count);
    for (int i = 0; i < z.length; i++) {
      double[] centre = centres[i];
      double[] curvature = curvatures[i];
      double zi = z[i];
      for (int p = 0; p < count; p++) {
        double gap = zi - centre[p];
        logs[p] -= curvature[p] * gap * gap;
      }
    }
    double highest = logs[0];
    for (int p = 1; p < count; p++) {
      if (logs[p] > highest) {
        highest = logs[p];
      }
    }
    return 10 - 10 * StrictMath.exp(highest);
  }

  private void placeCentres(Instance instance, Transformation rotation) {
    Generator generator = new Generator(instance.seed());
    Scratch scratch = Scratch.of(instance.n());
    double[] drawn = new double[instance.n()];
    for (int p = 0; p < logHeights.length; p++) {
      Arrays.setAll(drawn, i -> coordinate(instance.function(), generator.uniform()));
      // The first draws are those that x_opt shrinks, to keep it away from the boundary.
      double[] centre = p == 0 ? instance.xOpt() : drawn;
      rotation.apply(centre, scratch);
      for (int i = 0; i < centre.length; i++) {
        centres[i][p] = centre[i];
      }
    }
  }

  private void shape(Instance instance, int peak, double condition) {
    int n = instance.n();
    double[] powers = Transformations.powers(condition, n);
    int[] ranks = Generator.permutation(instance.seed() + 1000L * peak, n);
    double divisor = 2 * Math.sqrt(condition) * n;
    for (int i = 0; i < n; i++) {
      curvatures[i][peak] = powers[ranks[i]] / divisor;
    }
  }
}
