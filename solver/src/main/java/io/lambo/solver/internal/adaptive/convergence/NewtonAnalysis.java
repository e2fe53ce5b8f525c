package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Newton's step of a {@link LocalModel}, as far as the model resolves it, and the directions in
 * which it does not. All are in the model's own units.
 *
 * @param step −A⁻¹b on the directions of clear positive curvature
 * @param decrement the decrease that this step promises, in units of R
 * @param soft directions of unit length whose curvature is negative or lost in the model's errors,
 *     the lowest curvature first
 * @param weakest the direction of the least clear curvature, if that is known
 * @param complete false if conjugate gradients left too much of the slope unexplained
 */
@SuppressWarnings("ArrayRecordComponent")
record NewtonAnalysis(
    double[] step, double decrement, List<Soft> soft, @Nullable Soft weakest, boolean complete) {
  /**
   * Conjugate gradients aim for a residual too small to hide a decrease at condition numbers up to
   * this.
   */
  private static final double CONDITION_AIMED_FOR = 1e6;

  /**
   * The analysis is complete only if the residual can hide no decrease at condition numbers up to
   * this.
   */
  private static final double CONDITION_REQUIRED = 1e2;

  /**
   * Once a clear gain is certain, the step need only reduce the residual's square to this share.
   */
  private static final double ROUGH_STEP = 1e-3;

  /**
   * The search for negative curvature ends after this many products, or when its squared residual
   * falls to {@code SADDLE_RESIDUAL}/n of the first.
   */
  private static final int SADDLE_PRODUCTS = 20;

  private static final double SADDLE_RESIDUAL = 1e-4;

  /**
   * A direction y whose curvature is not clearly positive, with that curvature yᵀAy and the slope
   * b·y.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Soft(double[] direction, double curvature, double slope) {}

  /**
   * Analyses a model.
   *
   * @param tolerance the smallest decrease that counts, in units of the rise R of {@link
   *     LocalModel}
   */
  static NewtonAnalysis of(LocalModel model, double tolerance) {
    return model.isDense() ? byEigenvectors(model) : byConjugateGradients(model, tolerance);
  }

  private static NewtonAnalysis byEigenvectors(LocalModel model) {
    Spectrum spectrum = Spectrum.of(model.matrix());
    double[] slopes = spectrum.toEigenbasis(model.slopes());
    double[] step = new double[slopes.length];
    List<Soft> soft = new ArrayList<>();
    Soft weakest = null;
    for (int k = 0; k < slopes.length; k++) {
      double curvature = spectrum.values()[k];
      if (curvature > model.resolution()) {
        step[k] = -slopes[k] / curvature;
        if (weakest == null || curvature < weakest.curvature) {
          weakest = new Soft(spectrum.vectors()[k], curvature, slopes[k]);
        }
      } else {
        soft.add(new Soft(spectrum.vectors()[k], curvature, slopes[k]));
      }
    }
    soft.sort(Comparator.comparingDouble(Soft::curvature));
    return new NewtonAnalysis(
        spectrum.fromEigenbasis(step), -Vectors.dot(slopes, step), soft, weakest, true);
  }

  /**
   * Analyses a model through products alone. A residual r hides a decrease of at most ‖r‖²/λ, where
   * λ is the least curvature. The slope may have no component along a direction of negative
   * curvature, so a second run starts from a random vector.
   */
  private static NewtonAnalysis byConjugateGradients(LocalModel model, double tolerance) {
    double[] slopes = model.slopes();
    List<Soft> soft = new ArrayList<>();
    UnaryOperator<double[]> inverse = model.preconditioner();
    ConjugateGradients newton =
        new ConjugateGradients(model::cheapTimes, inverse, slopes, model.resolution());
    double rough = ROUGH_STEP * newton.residualSquare();
    for (int k = 0; k < model.productsAllowed() && newton.goesOn(); k++) {
      if (newton.residualSquare()
          <= (newton.gain() > 1 ? rough : tolerance / CONDITION_AIMED_FOR)) {
        break;
      }
      newton.iterate();
    }
    double[] random = new double[slopes.length];
    Arrays.setAll(random, i -> model.oracle.search().random().nextGaussian());
    ConjugateGradients saddle =
        new ConjugateGradients(model::times, inverse, random, model.resolution());
    double enough = SADDLE_RESIDUAL * saddle.residualSquare() / slopes.length;
    int allowed = newton.gain() <= 1 ? SADDLE_PRODUCTS : 0;
    for (int k = 0; k < allowed && saddle.goesOn() && saddle.residualSquare() > enough; k++) {
      saddle.iterate();
    }
    saddle.soft(slopes).ifPresent(soft::add);
    newton.soft(slopes).ifPresent(soft::add);
    boolean complete =
        newton.leastResidualSquare() <= tolerance / CONDITION_REQUIRED || !newton.goesOn();
    return new NewtonAnalysis(newton.step(), newton.gain(), soft, null, complete);
  }
}
