package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Vectors;

/**
 * The objective as a descent by differences calls it: along lines, and never outside the bounds.
 */
final class Evaluator {
  private final Oracle oracle;
  private final double[] point;
  private final Iterate lowest;

  Evaluator(Oracle oracle, int n) {
    this.oracle = oracle;
    point = new double[n];
    lowest = new Iterate(new double[n]);
    lowest.f = Double.POSITIVE_INFINITY;
  }

  /** Returns f at the projection of x + t·d, or NaN if that is not finite. */
  double along(double[] x, double t, double[] d) {
    oracle.box().move(x, t, d, point);
    double value = oracle.finiteValue(point);
    if (value < lowest.f) {
      lowest.f = value;
      Vectors.copy(point, lowest.x);
    }
    return value;
  }

  /** Returns how far the bounds let x move along d, or against it if the sign is negative. */
  double room(double[] x, double sign, double[] d) {
    if (oracle.box().isNone()) {
      return Double.POSITIVE_INFINITY;
    }
    Vectors.scale(sign, d, point);
    return oracle.box().longestStep(x, point);
  }

  /** Returns the lowest point evaluated so far. */
  Iterate lowest() {
    return lowest;
  }
}
