package io.lambo.solver.internal;

import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * The Jacobian of residuals by differences of second order: central ones, or beside a bound the
 * one-sided ones on three points. Each variable keeps the step that last suited it.
 */
public final class DifferenceJacobian {
  /** The usual step, as a share of the variable. It is near ε^⅓, which balances the two errors. */
  public static final double USUAL_STEP = 1e-6;

  /** No step grows beyond this share of a variable that is not 0. */
  private static final double LONGEST = 1e-3;

  /**
   * A step that changes the residuals by less than this share has lost half its digits to rounding.
   */
  private static final double SWALLOWED = 1e-8;

  /** A step whose change was below this share of the residuals is not shortened the next time. */
  private static final double FAINT = 1e-5;

  /** A second difference above this share of the first shows that the step is too long. */
  private static final double MOST_BEND = 1e-2;

  private static final double GROWTH = 30;

  /** A variable at 0 gives no hint of its scale, so its step changes faster. */
  private static final double GROWTH_AT_ZERO = 1e3;

  private static final int MOST_TRIES = 8;

  private final UnaryOperator<double[]> residuals;
  private final Box box;
  private final double share;
  private final double[] steps;

  /**
   * Prepares to differentiate the residuals of n variables.
   *
   * @param residuals returns the residuals in a new array
   * @param share the first step, as a share of each variable
   */
  public DifferenceJacobian(UnaryOperator<double[]> residuals, Box box, int n, double share) {
    this.share = share;
    this.residuals = residuals;
    this.box = box;
    steps = new double[n];
  }

  /**
   * Writes the Jacobian at x by rows, given the residuals f there and the size of each variable.
   */
  public void write(double[] x, double[] f, IntToDoubleFunction sizes, double[][] out) {
    for (int j : box.movable()) {
      writeColumn(x, j, f, sizes.applyAsDouble(j), out);
    }
  }

  /**
   * Writes column j. The step is lengthened if rounding would hide its effect, and, for a variable
   * at 0, shortened if F curves too much over it.
   */
  private void writeColumn(double[] x, int j, double[] f, double size, double[][] out) {
    boolean atZero = x[j] == 0;
    double h = Math.max(steps[j], share * (atZero && steps[j] == 0 ? 1 : Math.abs(x[j])));
    boolean shortened = false;
    for (int k = 0; k < MOST_TRIES; k++) {
      Differences seen = difference(x, j, h, f, out);
      boolean mayGrow = !shortened && (atZero || h < LONGEST * size);
      boolean faint = seen.first() <= FAINT * seen.residual();
      if (mayGrow && seen.first() <= SWALLOWED * seen.residual()) {
        h *= atZero ? GROWTH_AT_ZERO : GROWTH;
      } else if (atZero && !faint && !(seen.second() <= MOST_BEND * seen.first())) {
        h /= GROWTH_AT_ZERO;
        shortened = true;
      } else {
        steps[j] = faint && seen.first() > 0 ? h : 0;
        return;
      }
    }
  }

  /** The largest first and second differences, and the largest residual that changed. */
  private record Differences(double first, double second, double residual) {}

  /** Differentiates the parabola through F at x, x + a·eⱼ and x + b·eⱼ. */
  private Differences difference(double[] x, int j, double h, double[] f, double[][] out) {
    double up = box.room(j, x[j], 1);
    double down = box.room(j, x[j], -1);
    double inward = Math.copySign(Math.min(h, Math.max(up, down) / 2), up > down ? 1 : -1);
    boolean central = Math.min(up, down) >= h;
    double[] point = x.clone();
    point[j] = box.clip(j, x[j] + (central ? h : inward));
    double a = point[j] - x[j];
    double[] atA = residuals.apply(point);
    point[j] = box.clip(j, x[j] + (central ? -h : 2 * inward));
    double b = point[j] - x[j];
    double[] atB = residuals.apply(point);
    double first = 0;
    double second = 0;
    double residual = 0;
    for (int i = 0; i < f.length; i++) {
      double slopeA = (atA[i] - f[i]) / a;
      double slopeB = (atB[i] - f[i]) / b;
      out[i][j] = (slopeA * b - slopeB * a) / (b - a);
      if (!Double.isFinite(out[i][j])) {
        // One of the points is outside the domain.
        out[i][j] = Double.isFinite(slopeA) ? slopeA : slopeB;
      }
      first = Math.max(first, Math.abs(atA[i] - atB[i]));
      second = Math.max(second, Math.abs((slopeA - slopeB) * a));
      residual = atA[i] == atB[i] ? residual : Math.max(residual, Math.abs(f[i]));
    }
    return new Differences(first, second, residual);
  }
}
