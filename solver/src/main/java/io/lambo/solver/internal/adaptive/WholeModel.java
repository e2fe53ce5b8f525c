package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.SingularValues;
import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The model on the whole space, for few variables: Newton's, or Gauss-Newton's for a fit. */
final class WholeModel implements Model {
  private final Oracle oracle;
  private final @Nullable Fit fit;
  private final double radiusFactor;
  private final double[] diagonal;
  private final Point point;
  private @Nullable Eigenmodel model;
  private @Nullable SingularValues factors;
  private double[] residuals = {};
  private double[][] jacobian = {};
  private double[] coordinates = {};

  /** Makes Gauss-Newton's model of a fit if one is given, and else Newton's. */
  WholeModel(Oracle oracle, @Nullable Fit fit, Point point, double radiusFactor) {
    this.oracle = oracle;
    this.fit = fit;
    this.radiusFactor = radiusFactor;
    diagonal = new double[oracle.search.size()];
    this.point = point;
  }

  boolean isGaussNewton() {
    return fit != null;
  }

  @Override
  public double[] curvatures() {
    eigenmodel();
    return diagonal;
  }

  @Override
  public double firstRadius() {
    return radiusFactor * (fit == null ? 1 : 0.3);
  }

  @Override
  public void solve(double radius, Move move) {
    Eigenmodel at = eigenmodel();
    coordinates = at.minimiser(radius);
    at.step(coordinates, move.step);
    at.product(coordinates, move.product);
    move.kind = fit == null ? Move.Kind.NEWTON : Move.Kind.GAUSS_NEWTON;
    move.dimension = diagonal.length;
    move.length = Vectors.norm(coordinates);
    move.slope = Vectors.dot(at.slopes(), coordinates);
    move.curvature = 0;
    for (int k = 0; k < diagonal.length; k++) {
      move.curvature += at.curvatures()[k] * coordinates[k] * coordinates[k];
    }
  }

  /** Cancels what the model did not foresee, damped as the step itself was, or more. */
  @Override
  public boolean correct(Move move, double[] out) {
    Eigenmodel at = eigenmodel();
    double[] miss;
    if (fit != null && factors != null) {
      double[] unforeseen = fit.residualsAt(move.point).clone();
      for (int i = 0; i < unforeseen.length; i++) {
        unforeseen[i] -= residuals[i] + Vectors.dot(jacobian[i], move.step);
      }
      miss = factors.transposeTimes(unforeseen);
      Vectors.scale(2, miss, miss);
    } else {
      Vectors.combine(1, move.gradient, -1, point.g, out);
      Vectors.add(-1, move.product, out);
      miss = at.along(out);
    }
    double square = move.length * move.length;
    double damping =
        Math.max(0, -(move.slope + move.curvature) / square)
            + (fit == null ? 100 * Math.abs(move.slope) / square : 0);
    Arrays.setAll(
        miss, k -> miss[k] == 0 ? 0 : -miss[k] / (Math.abs(at.curvatures()[k]) + damping));
    at.step(miss, out);
    return Vectors.norm(miss) <= (fit == null ? 0.25 : 0.5) * move.length;
  }

  @Override
  public void learn(Move move) {
    model = move.accepted ? null : model;
  }

  @Override
  public void clear() {
    model = null;
  }

  @Override
  public double resolution() {
    return oracle.sizes.resolution(point.x, diagonal);
  }

  /** Returns the model at the iterate, which is built when it is first needed. */
  Eigenmodel eigenmodel() {
    if (model == null) {
      model = fit == null ? newton(point.x, point.g) : gaussNewton(fit, point.x, point.g);
    }
    return model;
  }

  private Eigenmodel gaussNewton(Fit squares, double[] x, double[] g) {
    residuals = squares.residualsAt(x);
    jacobian = Arrays.stream(squares.jacobianAt(x)).map(double[]::clone).toArray(double[][]::new);
    double[][] columns = new double[x.length][residuals.length];
    for (int j = 0; j < x.length; j++) {
      for (int i = 0; i < residuals.length; i++) {
        columns[j][i] = jacobian[i][j];
      }
      diagonal[j] = 2 * Vectors.dot(columns[j], columns[j]);
    }
    double[] units = Units.ofFit(x, g, diagonal, oracle.sizes);
    for (int j = 0; j < x.length; j++) {
      Vectors.scale(units[j], columns[j], columns[j]);
    }
    factors = new SingularValues(columns);
    double[] slopes = factors.transposeTimes(residuals);
    double[] curvatures = factors.squares();
    Vectors.scale(2, slopes, slopes);
    Vectors.scale(2, curvatures, curvatures);
    return cleaned(
        new Eigenmodel(units, factors.vectors(), curvatures, slopes),
        squares.isExact() ? 1e-26 : 1e-20);
  }

  private Eigenmodel newton(double[] x, double[] g) {
    int n = x.length;
    double[][] hessian = new double[n][n];
    for (int j = 0; j < n; j++) {
      oracle.column(x, g, j, hessian[j]);
      if (!Vectors.isFinite(hessian[j])) {
        Arrays.fill(hessian[j], 0);
      }
      diagonal[j] = Math.abs(hessian[j][j]);
    }
    double[] units = Units.of(x, g, diagonal, oracle.sizes);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        hessian[i][j] = (hessian[i][j] + hessian[j][i]) / 2 * units[i] * units[j];
        hessian[j][i] = hessian[i][j];
      }
    }
    Spectrum spectrum = Spectrum.of(hessian);
    double[] scaled = new double[n];
    Vectors.products(1, units, g, scaled);
    return cleaned(
        new Eigenmodel(units, spectrum.vectors(), spectrum.values(), spectrum.toEigenbasis(scaled)),
        oracle.hasProducts() ? 1e-15 : 1e-12);
  }

  /**
   * A curvature below this share of the largest has no sign to trust. Where the slope is no more
   * than rounding error either, a step would only wander along a valley.
   */
  private Eigenmodel cleaned(Eigenmodel raw, double share) {
    double[] curvatures = raw.curvatures();
    double largest = Vectors.maxNorm(curvatures);
    double[] scaled = new double[curvatures.length];
    Arrays.setAll(scaled, i -> point.x[i] / raw.units()[i]);
    double rounding =
        4 * Vectors.EPSILON * (largest * Vectors.norm(scaled) + Vectors.norm(raw.slopes()));
    for (int k = 0; k < curvatures.length; k++) {
      if (Math.abs(curvatures[k]) <= share * largest) {
        curvatures[k] = share * largest;
        raw.slopes()[k] = Math.abs(raw.slopes()[k]) <= rounding ? 0 : raw.slopes()[k];
      }
    }
    return raw;
  }
}
