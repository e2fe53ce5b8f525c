package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.adaptive.objective.LeastSquaresOracle;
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

  // A step is too long if f rises by this multiple of itself, and too short if it changes by less
  // than this share.
  private static final double TOO_LONG = 100;
  private static final double TOO_SHORT = 1e-6;

  // The factors by which such a step is corrected. Those for a variable at 0 are larger, since
  // it has no size to go by.
  private static final double LEAST_CORRECTION = 10;
  private static final double MOST_CORRECTION_AT_ZERO = 1e4;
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
      if (start[i] != 0 && size < typical && size * SAME_UNIT > typical) {
        size = Math.sqrt(size) * Math.sqrt(typical);
      }
      if (progress.goesOn()) {
        stepAlong(i, Math.min(share * size, SHARE_OF_BOX * oracle.box().width(i)));
      }
    }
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
    for (int k = 0; k < MOST_TRIES && longer.isFinite() && residualChange(longer) > large; k++) {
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
    for (int k = 1; steps[i] == 0; k++) {
      sign = box.room(i, x, sign) < h ? -sign : sign;
      double[] point = from.x().clone();
      point[i] = box.clip(i, x + sign * h);
      Samples.Sample sample = samples.evaluate(point);
      double change = (sample.f() - from.f()) / Math.abs(from.f());
      if (k < MOST_TRIES && (!sample.isFinite() || (change > TOO_LONG && from.f() != 0))) {
        double most = x == 0 && sample.isFinite() ? MOST_CORRECTION_AT_ZERO : LEAST_CORRECTION;
        h /= sample.isFinite() ? Math.min(most, Math.sqrt(change)) : most;
        sign = sample.isFinite() ? sign : -sign;
        shortened = true;
      } else if (k < MOST_TRIES
          && x == 0
          && !shortened
          && Math.abs(change) < TOO_SHORT
          && box.room(i, x, sign) > GROWTH_AT_ZERO * h) {
        h *= GROWTH_AT_ZERO;
      } else {
        keep(i, withinLinearRange(i, sample));
      }
    }
  }
}
