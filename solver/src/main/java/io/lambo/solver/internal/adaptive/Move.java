package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;

/** One trial step s from x: what the model says of it, and what was found at its end. Reused. */
final class Move {
  /** The step s. */
  final double[] step;

  /** The model's change of gradient, Bs. */
  final double[] product;

  /** The trial point: x + stretch·s, or a correction of that. */
  double[] point;

  /** The gradient there, if {@link #hasGradient}. */
  double[] gradient;

  Kind kind = Kind.NEWTON;
  int dimension;

  /** The length of s in the model's norm. */
  double length;

  double slope;
  double curvature;
  double stretch;
  double value;
  double ratio;
  boolean corrected;
  boolean hasGradient;
  boolean accepted;

  /** Whether the values were free of noise, as far as was known. */
  boolean clean;

  /** What B is. */
  enum Kind {
    NEWTON,
    GAUSS_NEWTON,
    /** The L-BFGS matrix, where the Hessian is of no use. */
    SECANT
  }

  Move(int n) {
    step = new double[n];
    product = new double[n];
    point = new double[n];
    gradient = new double[n];
  }

  /** Begins the trial of a new step from x. */
  void place(double[] x) {
    stretch = 1;
    corrected = false;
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
    double end = Bundles.dot(gradient, step);
    return kind == Kind.NEWTON ? -(2 * slope + end) / 3 - curvature / 6 : -(slope + end) / 2;
  }
}
