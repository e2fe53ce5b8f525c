package io.lambo.solver.internal.step;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.subspace.Region;
import java.util.Arrays;

/**
 * The paper's Algorithm 3: Steihaug's conjugate gradients, cut short by the radius or by the
 * subspace's set. Directions are kept at unit length, so no square of a gradient can overflow.
 */
public final class Stcg {
  private double[] y = {};
  private double[] next = {};
  private double[] residual = {};
  private double[] direction = {};
  private double[] product = {};
  private Line line = new Line(0);

  /** Stops at the radius, at the set's edge, after 2q steps, or at a residual below tolerance. */
  public Step solve(Model model, Region region, double radius, double tolerance) {
    int q = model.gradient().length;
    resize(q);
    Arrays.fill(y, 0);
    Vectors.copy(model.gradient(), residual);
    double residualNorm = Vectors.norm(residual);
    Vectors.scale(-1, residual, direction);
    double directionNorm = Vectors.normalize(direction, direction);
    double decrease = 0;
    for (int i = 0; i < 2L * q && residualNorm >= tolerance && residualNorm > 0; i++) {
      model.krylovTimes(i, direction, product);
      double slope = Vectors.dot(residual, direction);
      double curvature = Vectors.dot(direction, product);
      double toRadius = distanceToRadius(radius);
      boolean cut = !(curvature > 0 && -slope / curvature < toRadius);
      double t = cut ? toRadius : -slope / curvature;
      Vectors.combine(1, y, t, direction, next);
      if (region != Region.ALL && !line.contains(region, next)) {
        return truncate(model, radius, decrease);
      }
      Vectors.copy(next, y);
      decrease -= t * (slope + t * curvature / 2);
      if (cut) {
        break;
      }
      Vectors.add(t, product, residual);
      double change = Vectors.norm(residual) / residualNorm;
      residualNorm *= change;
      Vectors.combine(-1, residual, change * change * directionNorm, direction, direction);
      directionNorm = Vectors.normalize(direction, direction);
    }
    return new Step(y, decrease, false);
  }

  /** Returns the better of the last point inside the set and the minimum on the nearest line. */
  private Step truncate(Model model, double radius, double decrease) {
    line.measure(model);
    double t = line.withinRadius(radius);
    if (line.decrease(t) > decrease) {
      line.pointAt(t, y);
      return new Step(y, line.decrease(t), true);
    }
    return new Step(y, decrease, true);
  }

  /** Solves ‖y + t·direction‖ = radius for t ≥ 0, in units of the radius. */
  private double distanceToRadius(double radius) {
    double along = Vectors.dot(y, direction) / radius;
    double used = Vectors.norm(y) / radius;
    double room = Math.max(0, (1 - used) * (1 + used));
    double root = Math.sqrt(along * along + room);
    return radius * (along > 0 ? room / (along + root) : root - along);
  }

  private void resize(int q) {
    if (y.length != q) {
      y = new double[q];
      next = new double[q];
      residual = new double[q];
      direction = new double[q];
      product = new double[q];
      line = new Line(q);
    }
  }
}
