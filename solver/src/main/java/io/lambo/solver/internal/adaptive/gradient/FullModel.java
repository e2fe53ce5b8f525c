package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.LeastSquaresOracle;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.adaptive.objective.Units;
import io.lambo.solver.internal.algebra.SingularValues;
import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The model on the whole space, for few variables: Newton's, or Gauss-Newton's for a fit. */
final class FullModel implements TrustRegionModel {
  // A curvature below one of these shares of the largest is rounding error. A singular value
  // decomposition finds the root of a curvature, so it resolves smaller ones.
  private static final double RESOLVED_BY_JACOBIAN = 1e-26;
  private static final double RESOLVED_BY_DIFFERENCE_JACOBIAN = 1e-20;
  private static final double RESOLVED_BY_PRODUCTS = 1e-15;
  private static final double RESOLVED_BY_DIFFERENCES = 1e-12;

  private final Oracle oracle;
  private final @Nullable LeastSquaresOracle fit;
  private final Iterate at;
  private final double radiusFactor;
  private final KinkDetector kinks = new KinkDetector();
  private final double[] diagonal;
  private @Nullable Eigenmodel model;
  private @Nullable Linearisation linearisation;

  /** The residuals at the iterate, their Jacobian, and the decomposition of its free columns. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Linearisation(double[] residuals, CsrMatrix jacobian, SingularValues factors) {}

  /** Makes Gauss-Newton's model of a fit if one is given, and else Newton's. */
  FullModel(Oracle oracle, @Nullable LeastSquaresOracle fit, Iterate at, double radiusFactor) {
    this.oracle = oracle;
    this.fit = fit;
    this.at = at;
    this.radiusFactor = radiusFactor;
    diagonal = new double[at.x.length];
  }

  @Override
  public boolean isGaussNewton() {
    return fit != null;
  }

  @Override
  public boolean seesKinks() {
    return kinks.seesKinks();
  }

  @Override
  public double firstRadius() {
    return radiusFactor;
  }

  @Override
  public void solve(double radius, TrialStep step) {
    Eigenmodel eigen = eigenmodel();
    double[] y = eigen.minimise(radius, oracle.box(), at.x, step.s);
    eigen.product(y, step.product);
    step.kind = fit == null ? TrialStep.Kind.NEWTON : TrialStep.Kind.GAUSS_NEWTON;
    step.dimension = y.length;
    step.length = Vectors.norm(y);
    step.slope = Vectors.dot(eigen.slopes(), y);
    step.curvature = 0;
    for (int k = 0; k < y.length; k++) {
      step.curvature += eigen.curvatures()[k] * y[k] * y[k];
    }
  }

  /**
   * Writes a move from the trial point of a fit back toward the floor of a curved valley: the
   * geodesic acceleration of Transtrum and Sethna (2012). It cancels the change of the residuals
   * that the model did not foresee, and is damped as the step itself was.
   *
   * @return false if this is no fit, or the move is too long for its linearisation
   */
  boolean correct(TrialStep step, double[] out) {
    if (fit == null || linearisation == null) {
      return false;
    }
    Eigenmodel eigen = eigenmodel();
    double[] unforeseen = linearisation.jacobian().times(step.s);
    Vectors.add(1, linearisation.residuals(), unforeseen);
    Vectors.combine(2, fit.residualsAt(step.end.x), -2, unforeseen, unforeseen);
    double[] miss = linearisation.factors().transposeTimes(unforeseen);
    Arrays.setAll(
        miss,
        k -> miss[k] == 0 ? 0 : -miss[k] / (Math.abs(eigen.curvatures()[k]) + step.damping()));
    eigen.step(miss, out);
    return Vectors.norm(miss) <= step.length / 2;
  }

  @Override
  public void learn(TrialStep step) {
    if (step.hasGradient && fit == null) {
      Eigenmodel eigen = eigenmodel();
      kinks.observe(step, at.g, v -> Vectors.norm(eigen.along(v)), new double[diagonal.length]);
    }
    model = step.accepted ? null : model;
  }

  @Override
  public void clear() {
    model = null;
  }

  @Override
  public double resolution() {
    return oracle.magnitudes().resolution(at.x, diagonal);
  }

  /** Returns the model at the iterate, which is built when it is first needed. */
  private Eigenmodel eigenmodel() {
    if (model == null) {
      int[] free =
          IntStream.range(0, diagonal.length)
              .filter(i -> !oracle.box().holds(i, at.x[i], at.g[i]))
              .toArray();
      Arrays.fill(diagonal, 0);
      model = fit == null || free.length == 0 ? newton(free) : gaussNewton(fit, free);
    }
    return model;
  }

  private Eigenmodel gaussNewton(LeastSquaresOracle squares, int[] free) {
    double[] residuals = squares.residualsAt(at.x);
    CsrMatrix jacobian = squares.jacobianAt(at.x);
    double[][] columns = new double[free.length][residuals.length];
    double[] row = new double[diagonal.length];
    for (int i = 0; i < residuals.length; i++) {
      Arrays.fill(row, 0);
      jacobian.addRow(i, row);
      for (int k = 0; k < free.length; k++) {
        columns[k][i] = row[free[k]];
      }
    }
    for (int k = 0; k < free.length; k++) {
      diagonal[free[k]] = 2 * Vectors.dot(columns[k], columns[k]);
    }
    double[] units = Units.ofFit(at.x, at.g, diagonal, oracle.magnitudes());
    for (int k = 0; k < free.length; k++) {
      Vectors.scale(units[free[k]], columns[k], columns[k]);
    }
    SingularValues factors = new SingularValues(columns);
    linearisation = new Linearisation(residuals, jacobian, factors);
    double[] slopes = factors.transposeTimes(residuals);
    double[] curvatures = factors.squares();
    Vectors.scale(2, slopes, slopes);
    Vectors.scale(2, curvatures, curvatures);
    return withoutRounding(
        new Eigenmodel(free, units, factors.vectors(), curvatures, slopes),
        squares.hasGradient() ? RESOLVED_BY_JACOBIAN : RESOLVED_BY_DIFFERENCE_JACOBIAN);
  }

  private Eigenmodel newton(int[] free) {
    for (int j : free) {
      diagonal[j] = Math.abs(oracle.column(at, j)[j]);
    }
    double[] units = Units.of(at.x, at.g, diagonal, oracle.magnitudes());
    double[][] hessian = oracle.scaledHessian(at, free, units);
    Spectrum spectrum = Spectrum.of(hessian);
    double[] g = Arrays.stream(free).mapToDouble(i -> at.g[i] * units[i]).toArray();
    return withoutRounding(
        new Eigenmodel(
            free, units, spectrum.vectors(), spectrum.values(), spectrum.toEigenbasis(g)),
        oracle.hasProducts() ? RESOLVED_BY_PRODUCTS : RESOLVED_BY_DIFFERENCES);
  }

  /**
   * Raises each curvature below this share of the largest to that level, since its sign cannot be
   * trusted. A slope along such an axis is set to 0 if it is only rounding error, since a step
   * would just wander along a valley.
   */
  private Eigenmodel withoutRounding(Eigenmodel raw, double share) {
    double[] curvatures = raw.curvatures();
    double largest = Vectors.maxNorm(curvatures);
    double[] x = Arrays.stream(raw.free()).mapToDouble(i -> at.x[i] / raw.units()[i]).toArray();
    double rounding =
        Rounding.SIGNIFICANT
            * Vectors.EPSILON
            * (largest * Vectors.norm(x) + Vectors.norm(raw.slopes()));
    for (int k = 0; k < curvatures.length; k++) {
      if (Math.abs(curvatures[k]) <= share * largest) {
        curvatures[k] = share * largest;
        raw.slopes()[k] = Math.abs(raw.slopes()[k]) <= rounding ? 0 : raw.slopes()[k];
      }
    }
    return raw;
  }
}
