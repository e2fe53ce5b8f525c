package io.lambo.solver.internal.values;

import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * The gradient from n + 1 values, with a difference step suited to the noise.
 *
 * <p>The noise comes from a table of differences along a random line, and the step 8^¼·√(noise /
 * curvature) balances it against the truncation error; both ideas are Moré and Wild's (2011, 2012).
 * When the forward estimate is not clearly above its own error, n more values make it central.
 */
public final class SimplexGradient {
  private static final int LINE_POINTS = 7;

  /** The variance of a fifth difference of unit noise: the binomial coefficient (10 5). */
  private static final double FIFTH_DIFFERENCE_VARIANCE = 252;

  /** The step that confirms convergence, as a share of the first. No round period divides both. */
  private static final double FINER = 0.1 / Math.E;

  private final Search search;
  private final double[] probe;
  private final double[] direction;
  private double noise;
  private double curvature = Double.NaN;
  private double step;
  private boolean central;
  private double normBound;

  /** Prepares for one run. */
  public SimplexGradient(Search search) {
    this.search = search;
    probe = new double[search.size()];
    direction = new double[search.size()];
  }

  /**
   * Estimates the gradient at x, and returns whether it is finite.
   *
   * @param reach the length of the steps that the solver is taking
   */
  public boolean estimate(double[] x, double value, double reach, double[] out) {
    Arrays.setAll(direction, i -> search.random().nextBoolean() ? 1 : -1);
    Vectors.normalize(direction, direction);
    double smallest = 1e3 * Vectors.EPSILON * Math.max(1, Vectors.maxNorm(x));
    measureNoise(x, value, Math.max(smallest, 1e-2 * reach));
    if (Double.isNaN(curvature)) {
      double bend = along(x, reach) + along(x, -reach) - 2 * value;
      curvature = Double.isFinite(bend) ? Math.abs(bend) / reach / reach : 0;
    }
    double balanced = curvature > 0 ? 1.68 * Math.sqrt(noise / curvature) : reach;
    step = Math.max(smallest, Math.min(balanced, reach));
    differences(x, value, step, 0, out);
    double root = Math.sqrt(x.length);
    double error = root * (2 * noise / step + curvature * step / 2);
    central = Vectors.norm(out) <= Math.max(error, search.gradientTolerance());
    if (central) {
      differences(x, value, -step, 0.5, out);
      error = root * noise / step;
    }
    if (Vectors.norm(out) + error <= search.gradientTolerance()) {
      // Differences at one step can vanish by symmetry, as for x³ − x at 0 with a step of 1.
      double[] coarse = out.clone();
      step = Math.max(smallest, FINER * step);
      repeatAt(x, value, out);
      Vectors.add(-1, out, coarse);
      error += Vectors.norm(coarse);
    }
    normBound = Vectors.norm(out) + error;
    return Double.isFinite(Vectors.norm(out));
  }

  /** Applies the last estimate's formula at a point nearby, so that its bias cancels. */
  public void repeatAt(double[] x, double[] out) {
    repeatAt(x, search.value(x), out);
  }

  private void repeatAt(double[] x, double value, double[] out) {
    differences(x, value, step, 0, out);
    if (central) {
      differences(x, value, -step, 0.5, out);
    }
  }

  /** Returns the last estimate's norm plus its estimated error. */
  public double normBound() {
    return normBound;
  }

  /** Returns the least spacing at which second differences stand clear of the noise. */
  public double curvatureStep() {
    return 10 * step;
  }

  /** Takes the typical second derivative from a model, for the next difference step. */
  public void learnCurvature(double typical) {
    if (typical > 0) {
      curvature = typical;
    }
  }

  /** Sets out to one-sided differences, keeping the share {@code keep} of what it holds. */
  private void differences(double[] x, double value, double h, double keep, double[] out) {
    Vectors.copy(x, probe);
    for (int i = 0; i < x.length; i++) {
      double slope = slope(x, value, i, h);
      if (!Double.isFinite(slope)) {
        slope = slope(x, value, i, -h);
      }
      out[i] = keep == 0 ? slope : keep * out[i] + (1 - keep) * slope;
    }
  }

  private double slope(double[] x, double value, int i, double h) {
    probe[i] = x[i] + h;
    double slope = (search.value(probe) - value) / (probe[i] - x[i]);
    probe[i] = x[i];
    return slope;
  }

  private void measureNoise(double[] x, double value, double spacing) {
    double[] table = new double[LINE_POINTS];
    Arrays.setAll(
        table, k -> k == LINE_POINTS / 2 ? value : along(x, (k - LINE_POINTS / 2) * spacing));
    for (int order = 1; order <= 5; order++) {
      for (int k = 0; k < LINE_POINTS - order; k++) {
        table[k] = table[k + 1] - table[k];
      }
    }
    double measured =
        StrictMath.hypot(table[0], table[1]) / Math.sqrt(2 * FIFTH_DIFFERENCE_VARIANCE);
    noise =
        Math.max(Vectors.EPSILON * Math.abs(value), Double.isFinite(measured) ? measured : noise);
  }

  private double along(double[] x, double t) {
    Vectors.combine(1, x, t, direction, probe);
    return search.value(probe);
  }
}
