package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Objective;
import io.lambo.solver.ProblemType;
import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/** A sum of squares whose Jacobian is held: the objective's own, or one by central differences. */
final class Fit extends Oracle {
  private static final double STEP = 1e-6;
  private static final int TRIES = 8;

  private final boolean exact;
  private final double[] steps;
  private final double[] valueAt;
  private final double[] jacobianAt;
  private double[] residuals = {};
  private double[][] jacobian = {};

  Fit(Search search, Sizes sizes, boolean exact) {
    super(search, sizes);
    this.exact = exact;
    steps = new double[search.size()];
    valueAt = new double[steps.length];
    Arrays.fill(valueAt, Double.NaN);
    jacobianAt = valueAt.clone();
  }

  @Override
  double value(double[] x) {
    residuals = evaluate(x);
    Vectors.copy(x, valueAt);
    return Vectors.dot(residuals, residuals);
  }

  @Override
  void gradient(double[] x, double[] out) {
    Vectors.combine(residualsAt(x), jacobianAt(x), out);
    Vectors.scale(2, out, out);
  }

  /**
   * Whether to treat the problem as a fit, with residuals of this kind. A test problem that merely
   * is a sum of squares is treated as a general one, as the solvers beside it treat it.
   */
  static boolean isOffered(Search search, Class<? extends Objective.Residuals> kind) {
    return search.type() == ProblemType.LEAST_SQUARES && search.offers(kind);
  }

  @Override
  boolean isExact() {
    return exact;
  }

  @Override
  boolean hasProducts() {
    return exact && search.offers(Objective.WithHessian.class);
  }

  /** Returns F(x), in an array that is never changed. */
  double[] residualsAt(double[] x) {
    if (!Arrays.equals(x, valueAt)) {
      value(x);
    }
    return residuals;
  }

  /** Returns the Jacobian by rows, until it is asked for elsewhere. */
  double[][] jacobianAt(double[] x) {
    if (!Arrays.equals(x, jacobianAt)) {
      double[] f = residualsAt(x);
      jacobian = jacobian.length == 0 ? new double[f.length][x.length] : jacobian;
      if (exact) {
        search.jacobian(x, jacobian);
      }
      for (int j = 0; !exact && j < x.length; j++) {
        difference(x.clone(), j, f);
      }
      Vectors.copy(x, jacobianAt);
    }
    return jacobian;
  }

  private double[] evaluate(double[] x) {
    double[] f = search.residuals(x).clone();
    if (f.length == 0 || (residuals.length > 0 && f.length != residuals.length)) {
      throw new IllegalArgumentException(
          f.length == 0
              ? "there are no residuals"
              : "there were " + residuals.length + " residuals, and now " + f.length);
    }
    return f;
  }

  /** Lengthens a step that rounding would swallow, and shortens one over which F bends. */
  private void difference(double[] point, int j, double[] f) {
    double centre = point[j];
    double h = Math.max(steps[j], STEP * (centre == 0 && steps[j] == 0 ? 1 : Math.abs(centre)));
    double[] change = new double[f.length];
    double[] bend = new double[f.length];
    boolean shortened = false;
    for (int k = 0; k < TRIES; k++) {
      point[j] = centre + h;
      double[] ahead = evaluate(point);
      point[j] = centre - h;
      double[] behind = evaluate(point);
      double touched = 0;
      for (int i = 0; i < f.length; i++) {
        change[i] = ahead[i] - behind[i];
        bend[i] = (ahead[i] - f[i]) + (behind[i] - f[i]);
        touched = change[i] == 0 ? touched : Math.max(touched, Math.abs(f[i]));
        jacobian[i][j] = change[i] / ((centre + h) - (centre - h));
      }
      double size = Vectors.maxNorm(change);
      if (size <= 1e-8 * touched && !shortened && (centre == 0 || h < 1e-3 * sizes.of(j, centre))) {
        h *= centre == 0 ? 1e3 : 30;
      } else if (!(Vectors.maxNorm(bend) <= 1e-2 * size)
          && size != 0
          && centre == 0
          && !(size <= 1e-6 * touched)) {
        h /= 1e3;
        shortened = true;
      } else {
        steps[j] = size > 0 && size < 1e-5 * touched ? h : 0;
        return;
      }
    }
  }
}
