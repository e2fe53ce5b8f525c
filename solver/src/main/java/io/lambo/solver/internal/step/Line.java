package io.lambo.solver.internal.step;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.subspace.Region;

/** The model along the line of a set that is nearest to a point outside it. Reuses its arrays. */
final class Line {
  private static final double INSIDE = 1e-10;

  private final double[] unit;
  private final double[] work;
  private double slope;
  private double curvature;

  Line(int dimension) {
    unit = new double[dimension];
    work = new double[dimension];
  }

  /**
   * Whether z lies in the set. In either case, this line becomes the line through the set's point
   * nearest to z.
   */
  boolean contains(Region region, double[] z) {
    region.nearest(z, unit);
    Vectors.combine(1, z, -1, unit, work);
    return Vectors.norm(work) <= INSIDE * Vectors.norm(z);
  }

  /** Points the line downhill, and measures the model along it with one product. */
  void measure(Model model) {
    Vectors.normalize(unit, unit);
    if (Vectors.dot(model.gradient(), unit) > 0) {
      Vectors.scale(-1, unit, unit);
    }
    slope = Vectors.dot(model.gradient(), unit);
    model.times(unit, work);
    curvature = Vectors.dot(unit, work);
  }

  /** Returns the distance to the quadratic's minimum within the radius. */
  double withinRadius(double radius) {
    return curvature > 0 ? Math.min(radius, -slope / curvature) : radius;
  }

  /** Returns the distance to the minimum of the quadratic plus weight·t³/3. */
  double underCubic(double weight) {
    double root = StrictMath.hypot(curvature, 2 * Math.sqrt(weight) * Math.sqrt(-slope));
    return curvature > 0 ? -2 * slope / (curvature + root) : (root - curvature) / (2 * weight);
  }

  /** Returns the quadratic's decrease at the distance t along the line. */
  double decrease(double t) {
    return -t * (slope + t * curvature / 2);
  }

  void pointAt(double t, double[] out) {
    Vectors.scale(t, unit, out);
  }
}
