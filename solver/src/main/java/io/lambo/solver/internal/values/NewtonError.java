package io.lambo.solver.internal.values;

import io.lambo.solver.Objective;
import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.mdlambo.Frame;
import io.lambo.solver.internal.step.DenseModel;
import java.util.Optional;
import java.util.OptionalDouble;

/** The truncated Newton step error: how far interpolation moves the Newton step. */
public final class NewtonError {

  private NewtonError() {}

  /**
   * Returns ‖N(interpolated) − N(Taylor)‖/Δ on the frame's basis, or nothing if a model is not
   * finite. The objective should be a second instance, so that the run is left alone.
   */
  public static OptionalDouble at(Frame frame, double radius, Objective.WithHessian objective) {
    int q = frame.dimension();
    double[] x = frame.iterate().x();
    double[] work = new double[x.length];
    objective.gradient(x, work);
    DenseModel taylor = DenseModel.linear(frame.coordinates(work).clone());
    for (int j = 0; j < q; j++) {
      double[] unit = new double[q];
      unit[j] = 1;
      frame.lift(unit, work);
      double[] product = new double[x.length];
      objective.hessianProduct(x, work, product);
      taylor.hessian()[j] = frame.coordinates(product);
    }
    Optional<DenseModel> interpolated =
        Interpolation.fit(
            q,
            frame.iterate().value(),
            radius,
            y -> {
              frame.lift(y, work);
              Vectors.add(1, x, work);
              return objective.value(work);
            });
    double error = interpolated.map(model -> between(model, taylor, radius)).orElse(Double.NaN);
    return Double.isFinite(error) && q > 0 ? OptionalDouble.of(error) : OptionalDouble.empty();
  }

  /** Returns ‖N(a) − N(b)‖/Δ, which lies in [0, 2]. */
  public static double between(DenseModel a, DenseModel b, double radius) {
    double[] gap = newtonStep(a, radius);
    Vectors.add(-1, newtonStep(b, radius), gap);
    return Math.min(2, Vectors.norm(gap) / radius);
  }

  /** Returns −H⁺g, shortened to the radius if longer. */
  private static double[] newtonStep(DenseModel model, double radius) {
    double cutoff = model.gradient().length * Vectors.EPSILON;
    double[] step = Spectrum.of(model.hessian()).pseudoInverseTimes(model.gradient(), cutoff);
    Vectors.scale(-Math.min(1, radius / Vectors.norm(step)), step, step);
    return step;
  }
}
