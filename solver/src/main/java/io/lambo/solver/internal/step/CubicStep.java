package io.lambo.solver.internal.step;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.subspace.Region;
import java.util.Arrays;

/** The ARC step: the minimiser of m(y) + σₖ‖y‖³/3, held to the subspace's set. */
public final class CubicStep {
  private final Lanczos lanczos = new Lanczos();
  private double[] y = {};
  private Line line = new Line(0);

  /** Solves a dense model globally, and any other by Lanczos down to the residual tolerance. */
  public Step solve(Model model, Region region, double weight, double tolerance) {
    int q = model.gradient().length;
    if (y.length != q) {
      y = new double[q];
      line = new Line(q);
    }
    double quadratic;
    if (model instanceof DenseModel dense) {
      Vectors.copy(new GlobalMinimum(dense).underCubic(weight), y);
      quadratic = dense.at(y);
    } else {
      quadratic = lanczos.minimize(model, weight, tolerance, y);
    }
    if (region == Region.ALL || line.contains(region, y)) {
      return new Step(y, -quadratic - cubicTerm(weight, Vectors.norm(y)), false);
    }
    Arrays.fill(y, 0);
    double decrease = tryLine(model, weight, 0);
    if (line.contains(region, model.gradient())) {
      decrease = tryLine(model, weight, decrease);
    }
    return new Step(y, decrease, true);
  }

  /** Moves y to the minimum on the line if that beats the decrease so far, and returns the best. */
  private double tryLine(Model model, double weight, double best) {
    line.measure(model);
    double t = line.underCubic(weight);
    double decrease = line.decrease(t) - cubicTerm(weight, t);
    if (decrease > best) {
      line.pointAt(t, y);
      return decrease;
    }
    return best;
  }

  private static double cubicTerm(double weight, double length) {
    return weight * length * length * length / 3;
  }
}
