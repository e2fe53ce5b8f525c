package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.adaptive.objective.LeastSquaresOracle;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * The first samples of a descent by regression: one step along each variable. They give a linear
 * model, and the scale of each variable.
 */
final class FirstSamples {
  // The first step, as a share of the variable. Residuals are nearly linear over a shorter one.
  private static final double SHARE = 0.6;
  private static final double SHARE_IN_FIT = 0.12;

  /** No first step is longer than this share of the distance between two bounds. */
  private static final double SHARE_OF_BOX = 0.25;

  /**
   * A variable that is smaller than the start's geometric mean by less than this factor is assumed
   * to have the same unit as the others.
   */
  private static final double SAME_UNIT = 150;

  // A variable at 0 has no size to go by. While its step changes f by less than this share, the
  // step grows by this factor.
  private static final double TOO_SHORT = 1e-6;
  private static final double GROWTH_AT_ZERO = 100;

  /** A step that changes the residuals by this share of their norm may have saturated them. */
  private static final double LARGE_CHANGE = 0.3;

  /**
   * The residuals are saturated if a step that is shorter by this factor still causes the share
   * {@code SATURATED} of the change.
   */
  private static final double SHORTENING = 30;

  private static final double SATURATED = 0.15;

  private static final int MOST_TRIES = 6;

  private final Oracle oracle;
  private final Samples samples;
  private final Samples.Sample from;
  private final double[] steps;
  private final double[] changes;
  private final double[] moves;

  /**
   * Evaluates the first samples.
   *
   * @param caution the length of the steps, as a multiple of the usual length
   */
  FirstSamples(Oracle oracle, Samples samples, Progress progress, double caution) {
    this.oracle = oracle;
    this.samples = samples;
    from = samples.lowest();
    double[] start = from.x();
    steps = new double[start.length];
    moves = new double[start.length];
    changes = new double[start.length];
    double typical =
        StrictMath.exp(
            Arrays.stream(start)
                .filter(x -> x != 0)
                .map(x -> StrictMath.log(Math.abs(x)))
                .average()
                .orElse(0));
    double share = caution * (oracle instanceof LeastSquaresOracle ? SHARE_IN_FIT : SHARE);
    for (int i : oracle.box().movable()) {
      double size = start[i] == 0 ? 1 : oracle.magnitudes().past(i, start[i]);
      if (oracle.uses(Mechanism.SAME_UNIT)
          && start[i] != 0
          && size < typical
          && size * SAME_UNIT > typical) {
        size = Math.sqrt(size) * Math.sqrt(typical);
      }
      if (progress.goesOn()) {
        stepAlong(i, Math.min(share * size, SHARE_OF_BOX * oracle.box().width(i)));
      }
    }
    if (hasBothSides()) {
      for (int i : oracle.box().movable()) {
        double[] point = start.clone();
        point[i] = oracle.box().clip(i, start[i] - moves[i]);
        point[i] = point[i] == start[i] ? oracle.box().clip(i, start[i] + moves[i] / 2) : point[i];
        if (progress.goesOn()) {
          samples.add(samples.evaluate(point), 1, Double.NaN);
        }
      }
    }
  }

  /**
   * Whether each variable was also sampled on its other side. Where a quadratic cannot be
   * determined, its diagonal is worth more than later samples that improve the model.
   */
  boolean hasBothSides() {
    return from.residuals().length == 0 && !SurrogateFitter.determinesQuadratic(steps.length);
  }

  /** Returns the length of the step along each variable, which is 0 for a fixed one. */
  double[] steps() {
    return steps;
  }

  /** Returns about how much f changes over a step. */
  double variation() {
    return Vectors.norm(changes);
  }

  private void keep(int i, Samples.Sample sample) {
    steps[i] = Math.max(Math.abs(sample.x()[i] - from.x()[i]), Double.MIN_NORMAL);
    moves[i] = sample.x()[i] - from.x()[i];
    changes[i] = sample.isFinite() ? sample.f() - from.f() : 0;
    oracle.magnitudes().assume(i, steps[i]);
    samples.add(sample, 1, Double.NaN);
  }

  /**
   * Shortens a step that changes the residuals greatly, for as long as a much shorter one does so
   * too. A peak that is narrow beside its position would otherwise be moved right out of the data.
   */
  private Samples.Sample withinLinearRange(int i, Samples.Sample first) {
    Samples.Sample longer = first;
    double large = LARGE_CHANGE * Vectors.norm(from.residuals());
    for (int k = 0;
        oracle.uses(Mechanism.SATURATION)
            && k < MOST_TRIES
            && longer.isFinite()
            && residualChange(longer) > large;
        k++) {
      double[] point = from.x().clone();
      point[i] += (longer.x()[i] - point[i]) / SHORTENING;
      Samples.Sample shorter = samples.evaluate(point);
      if (!(shorter.isFinite() && residualChange(shorter) > SATURATED * residualChange(longer))) {
        break;
      }
      longer = shorter;
    }
    return longer;
  }

  private double residualChange(Samples.Sample sample) {
    double[] change = sample.residuals().clone();
    Vectors.add(-1, from.residuals(), change);
    return Vectors.norm(change);
  }

  /**
   * Samples a step along variable i. It leads away from 0 if the bounds allow, since the domain of
   * many formulas ends at 0.
   */
  private void stepAlong(int i, double first) {
    Box box = oracle.box();
    double x = from.x()[i];
    double h = first;
    double sign = x < 0 ? -1 : 1;
    boolean shortened = false;
    Samples.Sample shortest = null;
    for (int k = 1; steps[i] == 0; k++) {
      sign = box.room(i, x, sign) < h ? -sign : sign;
      double[] point = from.x().clone();
      point[i] = box.clip(i, x + sign * h);
      Samples.Sample sample = samples.evaluate(point);
      double change = (sample.f() - from.f()) / Math.abs(from.f());
      if (k < MOST_TRIES && !sample.isFinite()) {
        h /= SHORTENING;
        sign = -sign;
        shortened = true;
      } else if (k < MOST_TRIES
          && x == 0
          && !shortened
          && Math.abs(change) < TOO_SHORT
          && box.room(i, x, sign) > GROWTH_AT_ZERO * h) {
        shortest = shortest == null ? sample : shortest;
        h *= GROWTH_AT_ZERO;
      } else {
        // A variable without any effect here may gain one as the others move.
        keep(
            i,
            shortest != null && sample.f() == from.f() ? shortest : withinLinearRange(i, sample));
      }
    }
  }
}
