package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Hestenes and Stiefel's method (1952) for Ay = −b, one iteration at a time. It ends at the first
 * direction whose curvature is not clearly positive. Lengths are in the norm of the preconditioner.
 */
final class ConjugateGradients {
  private final UnaryOperator<double[]> matrix;
  private final UnaryOperator<double[]> inverse;
  private final double leastCurvature;
  private final double[] step;
  private final double[] residual;
  private final double[] direction;
  private double residualSquare;
  private double leastResidualSquare;
  private double directionSquare;
  private double gain;
  private double curvature = Double.POSITIVE_INFINITY;

  ConjugateGradients(
      UnaryOperator<double[]> matrix,
      UnaryOperator<double[]> inverse,
      double[] b,
      double leastCurvature) {
    this.inverse = inverse;
    this.matrix = matrix;
    this.leastCurvature = leastCurvature;
    step = new double[b.length];
    residual = b.clone();
    direction = new double[b.length];
    Vectors.scale(-1, inverse.apply(b), direction);
    residualSquare = -Bundles.dot(b, direction);
    directionSquare = residualSquare;
    leastResidualSquare = residualSquare;
  }

  /** Whether every direction so far has had a clear positive curvature. */
  boolean goesOn() {
    return curvature > leastCurvature;
  }

  void iterate() {
    double[] product = matrix.apply(direction);
    double bend = Bundles.dot(direction, product);
    curvature = Double.isFinite(bend) ? bend / directionSquare : 0;
    if (goesOn()) {
      double t = residualSquare / bend;
      double before = residualSquare;
      gain += t * before;
      Vectors.add(t, direction, step);
      Vectors.add(t, product, residual);
      double[] solved = inverse.apply(residual);
      residualSquare = Bundles.dot(residual, solved);
      leastResidualSquare = Math.min(leastResidualSquare, residualSquare);
      double share = residualSquare / before;
      Vectors.combine(-1, solved, share, direction, direction);
      directionSquare = residualSquare + share * share * directionSquare;
    }
  }

  double[] step() {
    return step;
  }

  /** Returns −b·y for the current step y, which is twice the decrease of the quadratic. */
  double gain() {
    return gain;
  }

  double residualSquare() {
    return residualSquare;
  }

  double leastResidualSquare() {
    return leastResidualSquare;
  }

  /**
   * If the iteration has stopped at a direction without clear positive curvature, returns that
   * direction with the component of the given slopes along it.
   */
  Optional<NewtonAnalysis.Soft> soft(double[] slopes) {
    if (goesOn()) {
      return Optional.empty();
    }
    double[] unit = new double[direction.length];
    Vectors.normalize(direction, unit);
    return Optional.of(new NewtonAnalysis.Soft(unit, curvature, Bundles.dot(unit, slopes)));
  }
}
