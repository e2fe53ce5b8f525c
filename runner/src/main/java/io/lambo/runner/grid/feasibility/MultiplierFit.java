package io.lambo.runner.grid.feasibility;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.util.function.IntPredicate;

/**
 * Minimises ‖g + Aᵀy‖ over multipliers y, of which those of inequalities may not be negative. Each
 * round finds the active multipliers by coordinate descent, and then fits them by conjugate
 * gradients. As in Lawson and Hanson's method, a fit that turns a multiplier negative is followed
 * only until that multiplier is 0.
 */
final class MultiplierFit {
  private static final int ROUNDS = 50;
  private static final int SWEEPS = 10;

  /** Rounding makes conjugate gradients take up to this many steps for each unknown. */
  private static final int STEPS_EACH = 10;

  /**
   * The most matrix entries that all steps together may visit. Visiting them takes about a tenth of
   * a second.
   */
  private static final long WORK = 30_000_000;

  /** A round that leaves more than this share of the residual is the last. */
  private static final double STAGNANT = 0.999;

  /**
   * Conjugate gradients stop, at the level of rounding, when the squared gradient has fallen to
   * this share of its largest value.
   */
  private static final double CONVERGED = 1e-28;

  private final CsrMatrix rows;
  private final double[] gradient;
  private final IntPredicate isEquality;
  private final double[] squaredNorms;
  private final double[] multipliers;
  private long stepsLeft;

  MultiplierFit(CsrMatrix rows, double[] gradient, IntPredicate isEquality) {
    this.rows = rows;
    this.gradient = gradient;
    this.isEquality = isEquality;
    stepsLeft = STEPS_EACH + WORK / (rows.values().length + gradient.length);
    multipliers = new double[rows.rowCount()];
    squaredNorms = new double[rows.rowCount()];
    for (int i = 0; i < squaredNorms.length; i++) {
      for (int k = rows.rowStarts()[i]; k < rows.rowStarts()[i + 1]; k++) {
        squaredNorms[i] += rows.values()[k] * rows.values()[k];
      }
    }
  }

  /** Returns the least norm that it finds. */
  double leastResidual() {
    double least = Vectors.norm(gradient);
    for (int round = 0; round < ROUNDS && least > 0 && stepsLeft > 0; round++) {
      double[] residual = residual();
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        sweep(residual);
      }
      boolean blocked = true;
      while (blocked && stepsLeft > 0) {
        blocked = advance(stepOfActive(residual()));
      }
      double norm = Vectors.norm(residual());
      if (!(norm < STAGNANT * least)) {
        return norm < least ? norm : least;
      }
      least = norm;
    }
    return least;
  }

  private double[] residual() {
    double[] residual = rows.transposeTimes(multipliers);
    Vectors.add(1, gradient, residual);
    return residual;
  }

  private void sweep(double[] residual) {
    int[] starts = rows.rowStarts();
    for (int i = 0; i < multipliers.length; i++) {
      double slope = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        slope += rows.values()[k] * residual[rows.columns()[k]];
      }
      double step = squaredNorms[i] > 0 ? -slope / squaredNorms[i] : 0;
      step = isEquality.test(i) ? step : Math.max(step, -multipliers[i]);
      multipliers[i] += step;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        residual[rows.columns()[k]] += step * rows.values()[k];
      }
    }
  }

  /** Returns the change of the active multipliers that fits best, whatever their signs. */
  private double[] stepOfActive(double[] residual) {
    int count = multipliers.length;
    double[] weights = new double[count];
    for (int i = 0; i < count; i++) {
      boolean active = squaredNorms[i] > 0 && (isEquality.test(i) || multipliers[i] > 0);
      weights[i] = active ? 1 / squaredNorms[i] : 0;
    }
    double[] direction = new double[count];
    double[] total = new double[count];
    double first = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < STEPS_EACH * count && stepsLeft-- > 0; step++) {
      double[] slopes = rows.times(residual);
      double size = 0;
      for (int i = 0; i < count; i++) {
        size += weights[i] * slopes[i] * slopes[i];
      }
      first = Math.max(first, size);
      if (!(size > CONVERGED * first)) {
        break;
      }
      for (int i = 0; i < count; i++) {
        direction[i] = size / previous * direction[i] - weights[i] * slopes[i];
      }
      double[] change = rows.transposeTimes(direction);
      double length = -Vectors.dot(change, residual) / Vectors.dot(change, change);
      if (!Double.isFinite(length)) {
        break;
      }
      Vectors.add(length, direction, total);
      Vectors.add(length, change, residual);
      previous = size;
    }
    return total;
  }

  /**
   * Takes as much of a step as leaves no inequality's multiplier negative, and returns whether the
   * step was cut short.
   */
  private boolean advance(double[] step) {
    double share = 1;
    int blocking = -1;
    for (int i = 0; i < step.length; i++) {
      if (!isEquality.test(i) && multipliers[i] + share * step[i] < 0) {
        share = -multipliers[i] / step[i];
        blocking = i;
      }
    }
    for (int i = 0; i < step.length; i++) {
      double moved = i == blocking ? 0 : multipliers[i] + share * step[i];
      multipliers[i] = isEquality.test(i) ? moved : Math.max(0, moved);
    }
    return blocking >= 0;
  }
}
