package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.algebra.Bundles;

/** One trial step s from x: what the model says of it, and what was found at its end. Reused. */
final class TrialStep {
  /** A step longer than this share of the radius counts as limited by the radius. */
  static final double AT_RADIUS = 0.99;

  /** The step s, which ends within the bounds. */
  final double[] s;

  /** The model's change of gradient, Bs. */
  final double[] product;

  /** The trial point: x + extension·s, or a correction of that. */
  final Iterate end;

  Kind kind = Kind.NEWTON;
  int dimension;

  /** The length of s in the model's norm. */
  double length;

  double slope;
  double curvature;
  double extension;
  double ratio;
  boolean corrected;
  boolean hasGradient;
  boolean accepted;

  /** Whether the values were free of noise, as far as was known. */
  boolean clean;

  /** Which matrix B the step's model used. */
  enum Kind {
    NEWTON,
    GAUSS_NEWTON,
    /** The L-BFGS matrix, where the Hessian is of no use or not needed. */
    SECANT,
    /** The bounds have bent the step, so its curvature is a guess and Bs is not known. */
    PROJECTED
  }

  TrialStep(int n) {
    s = new double[n];
    product = new double[n];
    end = new Iterate(new double[n]);
  }

  /** Begins the trial of a new step from x. */
  void place(Box box, double[] x) {
    extension = 1;
    corrected = false;
    hasGradient = false;
    box.move(x, 1, s, end.x);
  }

  boolean reaches(double radius) {
    return length > AT_RADIUS * radius;
  }

  /** Returns the multiplier of the radius, which is 0 for a step within it. */
  double damping() {
    return Math.max(0, -(slope + curvature) / (length * length));
  }

  double predicted() {
    return -slope - curvature / 2;
  }

  /**
   * Returns the decrease that the slopes at both ends imply: by the trapezoid rule, or with the
   * true curvature at the start by a rule that is exact for cubics.
   */
  double decreaseBySlopes() {
    double atEnd = Bundles.dot(end.g, s);
    return kind == Kind.NEWTON ? -(2 * slope + atEnd) / 3 - curvature / 6 : -(slope + atEnd) / 2;
  }
}
