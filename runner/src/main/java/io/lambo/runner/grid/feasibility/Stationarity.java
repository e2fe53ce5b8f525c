package io.lambo.runner.grid.feasibility;

import io.lambo.solver.Bounds;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Measures how far a point is from stationary. It replaces the gradient norm where there are bounds
 * or constraints.
 */
public final class Stationarity {
  /** The measure that is stored, and that judges a run's final point. */
  public static final Stationarity USUAL = new Stationarity(1);

  /**
   * The stricter measure that decides whether to stop a run early. The error in f grows linearly
   * with the distance to an active bound, but only quadratically with the gradient, so an interior
   * method must come much closer to its bounds.
   */
  public static final Stationarity STRICT = new Stationarity(1e4);

  /** A bound whose weighted distance exceeds this does not reduce the measure. */
  private static final double NEAR = 1;

  private final double distanceWeight;

  /**
   * A bound that may have a multiplier.
   *
   * @param row the row of the Jacobian, or −1 − j for the variable j
   * @param sign 1 for an upper bound or an equality, and −1 for a lower bound
   */
  private record Side(int row, int sign, double distance, boolean isEquality) {}

  private Stationarity(double distanceWeight) {
    this.distanceWeight = distanceWeight;
  }

  /**
   * Returns the norm of the gradient, with each entry scaled by the distance to the bound that it
   * pushes toward (Coleman and Li 1996). It is 0 just where the projected gradient is, and does not
   * end an interior method while a steep slope still leads to a bound.
   */
  public double withBounds(double[] x, double[] gradient, Bounds bounds) {
    if (bounds.isNone()) {
      return Vectors.norm(gradient);
    }
    double[] scaled = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double room = gradient[j] > 0 ? x[j] - bounds.lower(j) : bounds.upper(j) - x[j];
      scaled[j] =
          room <= 0 && !Double.isNaN(gradient[j])
              ? 0
              : gradient[j] * Math.min(NEAR, distanceWeight * room);
    }
    return Vectors.norm(scaled);
  }

  /**
   * Returns the residual of the Karush-Kuhn-Tucker conditions: the norm of the Lagrangian's
   * gradient together with each multiplier times the distance to its bound. The multipliers are
   * fitted approximately, so the result may be too large but is never too small.
   */
  public double withConstraints(
      double[] x,
      double[] gradient,
      Bounds bounds,
      double[] values,
      CsrMatrix jacobian,
      Bounds limits) {
    List<Side> sides = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      addSides(i, values[i], limits.lower(i), limits.upper(i), sides);
    }
    for (int j = 0; j < x.length; j++) {
      addSides(-1 - j, x[j], bounds.lower(j), bounds.upper(j), sides);
    }
    CsrMatrix.Builder rows = new CsrMatrix.Builder(sides.size(), x.length + sides.size());
    for (int s = 0; s < sides.size(); s++) {
      Side side = sides.get(s);
      rows.add(s, x.length + s, side.distance);
      if (side.row < 0) {
        rows.add(s, -1 - side.row, side.sign);
        continue;
      }
      for (int k = jacobian.rowStarts()[side.row]; k < jacobian.rowStarts()[side.row + 1]; k++) {
        rows.add(s, jacobian.columns()[k], side.sign * jacobian.values()[k]);
      }
    }
    return new MultiplierFit(
            rows.build(),
            Arrays.copyOf(gradient, x.length + sides.size()),
            s -> sides.get(s).isEquality)
        .leastResidual();
  }

  private void addSides(int row, double value, double lower, double upper, List<Side> sides) {
    if (lower == upper) {
      sides.add(new Side(row, 1, 0, true));
      return;
    }
    if (distanceWeight * (value - lower) <= NEAR) {
      sides.add(new Side(row, -1, distanceWeight * Math.max(0, value - lower), false));
    }
    if (distanceWeight * (upper - value) <= NEAR) {
      sides.add(new Side(row, 1, distanceWeight * Math.max(0, upper - value), false));
    }
  }
}
