package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.subspace.Region;
import io.lambo.solver.subspace.Span;

/** The double cone about g that touches the ball of radius r around g: the set of s1 and s5. */
final class Cone implements Region {
  private static final int POWER_STEPS = 8;

  private final double[] axis;
  private final double sine;
  private final double cosine;

  private Cone(double[] axis, double sine) {
    this.axis = axis;
    this.sine = sine;
    cosine = Math.sqrt((1 - sine) * (1 + sine));
  }

  /**
   * Returns the cone for r = ‖B‖ + σ, with ‖B‖ estimated by power iteration from g, or the whole
   * space if r ≥ ‖g‖.
   */
  static Region around(Span at, double sigma) {
    // CG starts from this same vector, so it reuses the product without a change in rounding.
    double[] axis = at.scratch();
    Vectors.scale(-1, at.gradient(), axis);
    double gradientNorm = Vectors.normalize(axis, axis);
    double[] product = at.hessianTimes(axis);
    double hessianNorm = Vectors.norm(product);
    double[] unit = at.scratch();
    for (int k = 0; k < POWER_STEPS && hessianNorm > 0 && hessianNorm + sigma < gradientNorm; k++) {
      Vectors.normalize(product, unit);
      product = at.hessianTimes(unit);
      hessianNorm = Math.max(hessianNorm, Vectors.norm(product));
    }
    double r = hessianNorm + sigma;
    return r < gradientNorm ? new Cone(axis, r / gradientNorm) : Region.ALL;
  }

  @Override
  public void nearest(double[] z, double[] out) {
    double along = Vectors.dot(axis, z);
    Vectors.combine(1, z, -along, axis, out);
    double across = Vectors.norm(out);
    if (across * cosine <= Math.abs(along) * sine) {
      Vectors.copy(z, out);
      return;
    }
    double length = Math.abs(along) * cosine + across * sine;
    Vectors.combine(Math.copySign(length * cosine, along), axis, length * sine / across, out, out);
  }
}
