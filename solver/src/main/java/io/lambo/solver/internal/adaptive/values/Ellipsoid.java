package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.stream.IntStream;

/**
 * The trust region of a descent by regression: the points x + Σ uⱼaⱼ with ‖u‖ ≤ 1. Its axes aⱼ turn
 * and stretch with the model, so that in the coordinates u the function is about as curved in every
 * direction, whatever the user's units.
 */
final class Ellipsoid {
  private double[][] axes;

  /** The rows that give the coordinates of a move. */
  private double[][] inverse;

  /**
   * Makes an ellipsoid whose axes lie along the variables.
   *
   * @param widths the half-width along each variable, or 0 for a variable that may not move
   */
  Ellipsoid(double[] widths) {
    int[] movable = IntStream.range(0, widths.length).filter(i -> widths[i] > 0).toArray();
    axes = new double[movable.length][widths.length];
    inverse = new double[movable.length][widths.length];
    for (int j = 0; j < movable.length; j++) {
      axes[j][movable[j]] = widths[movable[j]];
      inverse[j][movable[j]] = 1 / widths[movable[j]];
    }
  }

  int dimension() {
    return axes.length;
  }

  /** Returns the axes, which must not be changed. */
  double[][] axes() {
    return axes;
  }

  /** Returns the coordinates of the move from one point to another. */
  double[] coordinates(double[] from, double[] to) {
    double[] move = new double[from.length];
    double[] u = new double[axes.length];
    Vectors.combine(1, to, -1, from, move);
    Vectors.multiply(inverse, move, u);
    return u;
  }

  /** Returns the move with these coordinates. */
  double[] move(double[] u) {
    double[] move = new double[axes[0].length];
    Vectors.combine(u, axes, move);
    return move;
  }

  /** Makes the given orthonormal directions, each times its factor, the new axes. */
  void reshape(double[][] directions, double[] factors) {
    double[][] turned = new double[axes.length][axes[0].length];
    double[][] rows = new double[axes.length][axes[0].length];
    for (int j = 0; j < axes.length; j++) {
      Vectors.combine(directions[j], axes, turned[j]);
      Vectors.combine(directions[j], inverse, rows[j]);
      Vectors.scale(factors[j], turned[j], turned[j]);
      Vectors.scale(1 / factors[j], rows[j], rows[j]);
    }
    axes = turned;
    inverse = rows;
  }
}
