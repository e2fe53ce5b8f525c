package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.DenseModel;
import io.lambo.solver.internal.step.Model;
import io.lambo.solver.internal.values.Interpolation;
import io.lambo.solver.internal.values.SimplexGradient;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Models from values alone. A simplex gradient and differences of gradients span the subspace, and
 * the model on it interpolates (q+1)(q+2)/2 values within the radius.
 */
final class EstimatedDerivatives implements Derivatives {
  /** The sampling radius as a share of the step expected, so that it outlasts a few rejections. */
  private static final double SAMPLING_SHARE = 0.1;

  private final Search search;
  private final SimplexGradient simplex;
  private final double[] shifted;
  private final double[] shiftedGradient;
  private double reach;
  private double samplingRadius;
  private @Nullable DenseModel whole;

  EstimatedDerivatives(Search search) {
    this.search = search;
    simplex = new SimplexGradient(search);
    shifted = new double[search.size()];
    shiftedGradient = new double[search.size()];
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public boolean differentiate(Iterates.Iterate point, double stepLength) {
    reach = stepLength;
    return simplex.estimate(point.x(), point.value(), reach, point.gradient());
  }

  /** Whether the last gradient is within the tolerance even with its estimated error added. */
  boolean isStationary() {
    return simplex.normBound() <= search.gradientTolerance();
  }

  @Override
  public void hessianTimes(Frame frame, double[] v, double[] out) {
    if (whole != null) {
      whole.times(v, out);
      return;
    }
    double t = samplingRadius / Vectors.norm(v);
    Vectors.combine(1, frame.iterate().x(), t, v, shifted);
    if (Vectors.isFinite(shifted)) {
      simplex.repeatAt(shifted, shiftedGradient);
      Vectors.combine(1 / t, shiftedGradient, -1 / t, frame.gradient(), out);
    } else {
      Arrays.fill(out, 0);
    }
  }

  @Override
  public Model project(Frame frame, double radius) {
    samplingRadius = samplingRadius(radius);
    if (frame.isWholeSpace()) {
      // Here the model comes first, and gives the products that size the cone for free.
      whole = interpolate(frame);
      frame.rebuild();
      return whole;
    }
    frame.rebuild();
    return interpolate(frame);
  }

  @Override
  public Model afterRejection(Frame frame, Model model, double radius) {
    if (samplingRadius <= radius) {
      return model;
    }
    samplingRadius = samplingRadius(radius);
    return interpolate(frame);
  }

  private double samplingRadius(double radius) {
    return Math.min(
        radius, Math.max(SAMPLING_SHARE * Math.min(radius, reach), simplex.curvatureStep()));
  }

  private DenseModel interpolate(Frame frame) {
    DenseModel model =
        Interpolation.fit(
                frame.dimension(),
                frame.iterate().value(),
                samplingRadius,
                y -> {
                  frame.lift(y, shifted);
                  Vectors.add(1, frame.iterate().x(), shifted);
                  return search.value(shifted);
                })
            .orElseGet(() -> DenseModel.linear(frame.coordinates(frame.gradient())));
    simplex.learnCurvature(model.meanCurvature());
    return model;
  }
}
