package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.Trial;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.CubicStep;
import io.lambo.solver.internal.step.Model;
import io.lambo.solver.internal.step.Stcg;
import io.lambo.solver.internal.step.Step;

/** The radius and the cubic weight, and how the ratio moves them. */
final class StepControl {
  private static final double HUGE = 1e300;

  private final Constants constants;
  private final Stcg stcg = new Stcg();
  private final CubicStep cubic = new CubicStep();
  private double radius;
  private double weight;

  StepControl(Constants constants) {
    this.constants = constants;
    radius = constants.radius();
    weight = constants.weight();
  }

  /** Returns the radius. It does not bound a cubic step, but follows its length all the same. */
  double radius() {
    return radius;
  }

  boolean hasCollapsed(double[] x) {
    return radius <= constants.minRadius() * Math.max(1, Vectors.norm(x));
  }

  Step solve(Model model, Frame frame) {
    double norm = Vectors.norm(frame.gradient());
    double forcing = frame.isWholeSpace() ? Math.min(0.1, Math.sqrt(norm)) : 1e-12;
    return constants.cubic()
        ? cubic.solve(model, frame.region(), weight, forcing * norm)
        : stcg.solve(model, frame.region(), radius, forcing * norm);
  }

  /**
   * Adapts the radius and the weight to a step's outcome, and returns a record of the trial as it
   * was made.
   */
  Trial update(Step step, double ratio, boolean accepted) {
    double length = step.length();
    Trial trial =
        new Trial(
            constants.cubic() ? Double.NaN : radius,
            constants.cubic() ? weight : Double.NaN,
            length,
            ratio,
            accepted,
            step.y().length,
            step.truncated());
    if (!accepted) {
      radius = constants.shrink() * length;
      weight = Math.min(HUGE, weight / constants.shrink());
    } else if (ratio >= constants.expand()) {
      radius = Math.min(HUGE, Math.max(radius, constants.grow() * length));
      weight = Math.max(1 / HUGE, weight / constants.grow());
    }
    return trial;
  }
}
