package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * A loss ρ(r) that is r² for small residuals, and grows more slowly beyond a scale s, so that
 * outliers count for less. These are SciPy's losses, whose cost is half of Σ ρ.
 */
public final class Loss {
  private final double scale;

  /** As functions of z = (r/s)²: ρ/r², and the slope of ρ in r². */
  private final DoubleUnaryOperator share;

  private final DoubleUnaryOperator slope;

  private Loss(double scale, DoubleUnaryOperator share, DoubleUnaryOperator slope) {
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new IllegalArgumentException("the scale of a loss must be above 0, not " + scale);
    }
    this.scale = scale;
    this.share = share;
    this.slope = slope;
  }

  /** Returns Huber's loss, which is r² up to s and 2s|r| − s² beyond. */
  public static Loss huber(double scale) {
    return new Loss(
        scale, z -> z <= 1 ? 1 : (2 * Math.sqrt(z) - 1) / z, z -> Math.min(1, 1 / Math.sqrt(z)));
  }

  /** Returns the loss 2s²(√(1 + (r/s)²) − 1). */
  public static Loss softL1(double scale) {
    return new Loss(scale, z -> 2 / (1 + Math.sqrt(1 + z)), z -> 1 / Math.sqrt(1 + z));
  }

  /** Returns the loss s² log(1 + (r/s)²), which is not convex. */
  public static Loss cauchy(double scale) {
    return new Loss(scale, z -> z == 0 ? 1 : StrictMath.log1p(z) / z, z -> 1 / (1 + z));
  }

  /** Returns a fit whose residuals are ±√ρ(r), so that it is still a sum of squares. */
  Objective.Residuals of(Objective objective) {
    if (!(objective instanceof Objective.Residuals fit)) {
      throw new IllegalArgumentException("a loss needs an objective that is given as residuals");
    }
    if (!(fit instanceof Objective.WithJacobian smooth)) {
      return Objective.ofResiduals(x -> roots(fit.residuals(x)));
    }
    // The point and the residuals of the last call, which the Jacobian there needs too.
    double[][] last = {{}, {}};
    UnaryOperator<double[]> residuals =
        x -> {
          last[1] = fit.residuals(x).clone();
          last[0] = x.clone();
          return last[1];
        };
    boolean isSparse = smooth.hasSparseJacobian();
    return Objective.ofSparseResiduals(
        x -> roots(residuals.apply(x)),
        x -> {
          double[] r = Arrays.equals(x, last[0]) ? last[1] : residuals.apply(x);
          if (isSparse) {
            return weighted(smooth.sparseJacobian(x), r);
          }
          double[][] rows = new double[r.length][x.length];
          smooth.jacobian(x, rows);
          return weighted(CsrMatrix.ofRows(x.length, rows), r);
        });
  }

  private double[] roots(double[] residuals) {
    return Arrays.stream(residuals).map(r -> r * Math.sqrt(share.applyAsDouble(z(r)))).toArray();
  }

  private CsrMatrix weighted(CsrMatrix jacobian, double[] residuals) {
    double[] values = jacobian.values().clone();
    for (int i = 0; i < residuals.length; i++) {
      double z = z(residuals[i]);
      double weight = slope.applyAsDouble(z) / Math.sqrt(share.applyAsDouble(z));
      for (int k = jacobian.rowStarts()[i]; k < jacobian.rowStarts()[i + 1]; k++) {
        values[k] *= weight;
      }
    }
    return jacobian.withValues(values);
  }

  private double z(double residual) {
    return residual / scale * (residual / scale);
  }
}
