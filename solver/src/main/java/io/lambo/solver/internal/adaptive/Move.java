package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Vectors;

/** One trial step s from x: what the model says of it, and what was found at its end. Reused. */
final class Move {
  /** The step s. */
  final double[] step;

  /** The model's change of gradient, Bs. */
  final double[] product;

  /** The trial point, x + stretch·s. */
  double[] point;

  /** The gradient there, if {@link #hasGradient}. */
  double[] gradient;

  /** Whether B is the Hessian, and not the L-BFGS matrix. */
  boolean exact;

  int dimension;
  double length;
  double slope;
  double curvature;
  double stretch;
  double value;
  double ratio;
  boolean hasGradient;
  boolean accepted;

  Move(int n) {
    step = new double[n];
    product = new double[n];
    point = new double[n];
    gradient = new double[n];
  }

  /** Measures a new step from x, whose gradient is g. */
  void place(double[] x, double[] g) {
    length = Vectors.norm(step);
    slope = Vectors.dot(g, step);
    curvature = Vectors.dot(step, product);
    stretch = 1;
    hasGradient = false;
    Vectors.combine(1, x, 1, step, point);
  }

  double predicted() {
    return -slope - curvature / 2;
  }

  /**
   * Returns the decrease that the slopes at both ends imply: by the trapezoid rule, or with the
   * true curvature at the start by a rule that is exact for cubics.
   */
  double decreaseBySlopes() {
    double end = Vectors.dot(gradient, step);
    return exact ? -(2 * slope + end) / 3 - curvature / 6 : -(slope + end) / 2;
  }
}
