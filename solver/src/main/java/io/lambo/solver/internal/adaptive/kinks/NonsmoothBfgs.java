package io.lambo.solver.internal.adaptive.kinks;

import io.lambo.solver.Trial;
import io.lambo.solver.internal.adaptive.objective.Descent;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.FactoredBfgs;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * BFGS with a weak Wolfe line search, which converges at a linear rate on functions with kinks
 * (Lewis and Overton 2013). Its matrix learns each kink as a direction of enormous curvature, so
 * the steps come to run along the kinks.
 *
 * <p>With bounds it minimises f(P(z)) + Σ wᵢ|zᵢ − P(z)ᵢ| over all z, where P is the projection.
 * That has the same minima, makes a bound one more kink, and never calls f outside.
 */
public final class NonsmoothBfgs implements Descent {
  /**
   * The most variables for this descent, since its matrix has n² entries and a run takes many times
   * n iterations.
   */
  public static final int MOST_VARIABLES = 1000;

  // Wolfe's conditions: the share of the slope that a step must gain, and that may remain.
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final double SLOPE_LEFT = 0.9;

  /** Enough halvings to get from any sensible step down to rounding error. */
  private static final int MOST_TRIALS = 60;

  /** The first step moves a variable by this share of its size. */
  private static final double FIRST_SHARE = 0.1;

  /** The first point is this share of the variables away from the iterate. */
  private static final double NUDGE = 1e-6;

  /** A run has ended when n and this many more iterations together gain only rounding error. */
  private static final int PATIENCE = 10;

  private final Oracle oracle;
  private final Progress progress;
  private final Iterate at;
  private final int n;
  private final double[] weights;

  /** S, by columns, where SSᵀ is the inverse Hessian. In this form it stays positive definite. */
  private final double[][] factor;

  private Point here;

  /** A point z with the value and gradient of the extended function, and its projection. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Point(double[] z, double value, double[] gradient, Iterate projection) {}

  /** Begins at an iterate that has its value and gradient. */
  public NonsmoothBfgs(Oracle oracle, Progress progress, Iterate at) {
    this.oracle = oracle;
    this.progress = progress;
    this.at = at;
    n = at.x.length;
    weights = new double[n];
    factor = new double[n][n];
    here = restart();
  }

  @Override
  public void resume() {
    here = restart();
  }

  @Override
  public Pause descend() {
    Point before = here;
    for (int iteration = 1; progress.goesOn(); iteration++) {
      double[] slopes = alongColumns(here.gradient());
      double[] d = new double[n];
      Vectors.combine(slopes, factor, d);
      Vectors.scale(-1, d, d);
      double slope = -Vectors.dot(slopes, slopes);
      if (!(slope < 0) || !searchLine(d, slope, slopes) || at.overflows()) {
        return Pause.NO_PROGRESS;
      }
      if (iteration % (n + PATIENCE) == 0) {
        if (hasSettledSince(before)) {
          return Pause.NO_PROGRESS;
        }
        before = here;
      }
    }
    return Pause.CUT_OFF;
  }

  private boolean hasSettledSince(Point before) {
    double[] move = new double[n];
    Vectors.combine(1, here.z(), -1, before.z(), move);
    return before.value() - here.value() <= Rounding.SIGNIFICANT * Math.ulp(before.value())
        || oracle.magnitudes().shareOfPeak(at.x, move) < Vectors.EPSILON;
  }

  /** Doubles the step until it is too long, and then bisects. Returns whether it has moved. */
  private boolean searchLine(double[] d, double slope, double[] slopes) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double t = 1;
    Point lowest = null;
    for (int k = 0; k < MOST_TRIALS; k++) {
      double[] z = new double[n];
      Vectors.combine(1, here.z(), t, d, z);
      if (Arrays.equals(z, here.z()) || !Vectors.isFinite(z)) {
        break;
      }
      Point trial = evaluateIfBelow(z, here.value() + SUFFICIENT_DECREASE * t * slope);
      if (trial == null) {
        high = t;
      } else if (Vectors.dot(trial.gradient(), d) < SLOPE_LEFT * slope) {
        low = t;
        lowest = trial;
      } else {
        update(t, slopes, alongColumns(trial.gradient()));
        moveTo(trial, t, slope);
        return true;
      }
      t = Double.isFinite(high) ? (low + high) / 2 : 2 * t;
    }
    if (lowest != null) {
      moveTo(lowest, low, slope);
    }
    return false;
  }

  private void update(double t, double[] before, double[] after) {
    double[] s = new double[n];
    Vectors.scale(-t, before, s);
    Vectors.add(-1, before, after);
    FactoredBfgs.update(factor, s, after);
  }

  /**
   * Moves to a point and reports the iteration. The shared iterate changes only if the point's
   * projection is lower.
   */
  private void moveTo(Point point, double t, double slope) {
    double ratio = (point.value() - here.value()) / (t * slope);
    double length = t * Math.sqrt(-slope);
    boolean lower = point.projection().f < at.f;
    here = point;
    if (lower) {
      at.swap(point.projection());
      oracle.magnitudes().observe(at.x);
    }
    progress.report(oracle, at, new Trial(length, Double.NaN, length, ratio, lower, n, false));
  }

  private @Nullable Point evaluateIfBelow(double[] z, double limit) {
    Iterate projection = new Iterate(new double[n]);
    double penalty = 0;
    for (int i = 0; i < n; i++) {
      projection.x[i] = oracle.box().clip(i, z[i]);
      penalty += weights[i] * Math.abs(z[i] - projection.x[i]);
    }
    projection.f = oracle.value(projection.x);
    if (!(projection.f + penalty <= limit && Double.isFinite(projection.f))) {
      return null;
    }
    oracle.gradient(projection.x, projection.g);
    double[] gradient = new double[n];
    Arrays.setAll(
        gradient,
        i ->
            z[i] == projection.x[i]
                ? projection.g[i]
                : Math.copySign(weights[i], z[i] - projection.x[i]));
    return Vectors.isFinite(projection.g)
        ? new Point(z, projection.f + penalty, gradient, projection)
        : null;
  }

  /**
   * Begins with a diagonal matrix, in which each variable has about the same effect on f. The point
   * is nudged off its kinks and bounds, since a gradient on one need not show a way down.
   */
  private Point restart() {
    double effect = 0;
    for (int i = 0; i < n; i++) {
      effect += Math.abs(at.g[i]) * size(i) / n;
    }
    effect = effect > 0 ? effect : Math.max(Double.MIN_NORMAL, Math.abs(at.f));
    double[] z = at.x.clone();
    for (int i = 0; i < n; i++) {
      weights[i] = Math.max(Math.abs(at.g[i]), effect / size(i));
      Arrays.fill(factor[i], 0);
      factor[i][i] = oracle.box().isFixed(i) ? 0 : firstEntry(i);
      z[i] +=
          oracle.box().isFixed(i) ? 0 : NUDGE * size(i) * oracle.search().random().nextGaussian();
    }
    Point nudged = evaluateIfBelow(z, Double.MAX_VALUE);
    return nudged == null ? new Point(at.x.clone(), at.f, at.g.clone(), at) : nudged;
  }

  private double[] alongColumns(double[] gradient) {
    double[] slopes = new double[n];
    Vectors.multiply(factor, gradient, slopes);
    return slopes;
  }

  private double firstEntry(int i) {
    return Math.sqrt(FIRST_SHARE * size(i) / weights[i]);
  }

  private double size(int i) {
    return oracle.magnitudes().peak(i, at.x[i]);
  }
}
