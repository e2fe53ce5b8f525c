package io.lambo.solver.internal.step;

import io.lambo.solver.internal.algebra.Spectrum;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * The global minimiser of a small model, under a cubic term or within a radius.
 *
 * <p>Both satisfy (H + μI)y = −g with H + μI positive semidefinite, where μ = σ‖y‖ for the cubic
 * (Cartis, Gould and Toint 2011, Theorem 3.1), and ‖y‖ = Δ or μ = 0 for the radius (Moré and
 * Sorensen 1983). In the eigenbasis that is one monotone equation. Its unknown here is the distance
 * of μ from its least value, which keeps all its digits near the hard case.
 */
public final class GlobalMinimum {
  private final UnaryOperator<double[]> fromEigenbasis;
  private final double[] g;
  private final double[] gaps;
  private final double leastShift;
  private final int lowest;

  /** Decomposes the model once, for any number of weights or radii. */
  public GlobalMinimum(DenseModel model) {
    this(Spectrum.of(model.hessian()), model.gradient());
  }

  private GlobalMinimum(Spectrum spectrum, double[] gradient) {
    this(spectrum.toEigenbasis(gradient), spectrum.values(), spectrum::fromEigenbasis);
  }

  private GlobalMinimum(double[] g, double[] values, UnaryOperator<double[]> fromEigenbasis) {
    this.g = g;
    this.fromEigenbasis = fromEigenbasis;
    int least = 0;
    for (int i = 1; i < values.length; i++) {
      least = values[i] < values[least] ? i : least;
    }
    lowest = least;
    leastShift = values.length == 0 ? 0 : Math.max(0, -values[lowest]);
    gaps = new double[values.length];
    Arrays.setAll(gaps, i -> values[i] + leastShift);
  }

  /** Returns the solver for a model whose Hessian is diagonal, which needs no decomposition. */
  public static GlobalMinimum ofDiagonal(double[] gradient, double[] curvatures) {
    return new GlobalMinimum(gradient, curvatures, y -> y);
  }

  /** Minimises m(y) + weight·‖y‖³/3. */
  public double[] underCubic(double weight) {
    return solve(extra -> (leastShift + extra) / weight);
  }

  /** Minimises m(y) over ‖y‖ ≤ radius. */
  public double[] withinRadius(double radius) {
    return solve(extra -> radius);
  }

  private double[] solve(DoubleUnaryOperator allowedLength) {
    double[] y = new double[g.length];
    double allowed = allowedLength.applyAsDouble(0);
    double length = stepFor(0, y);
    if (length <= allowed) {
      if (leastShift > 0) {
        // The hard case: g has no part along the lowest eigenvector, which makes up the length.
        y[lowest] = Math.sqrt(allowed - length) * Math.sqrt(allowed + length);
      }
      return fromEigenbasis.apply(y);
    }
    // Positive doubles are ordered as their bits are, so 63 halvings find the root at any scale.
    long tooLow = 0;
    long enough = Double.doubleToLongBits(Double.MAX_VALUE);
    while (enough - tooLow > 1) {
      long middle = (tooLow + enough) >>> 1;
      double extra = Double.longBitsToDouble(middle);
      if (stepFor(extra, y) > allowedLength.applyAsDouble(extra)) {
        tooLow = middle;
      } else {
        enough = middle;
      }
    }
    stepFor(Double.longBitsToDouble(enough), y);
    return fromEigenbasis.apply(y);
  }

  private double stepFor(double extra, double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = g[i] == 0 ? 0 : -g[i] / (gaps[i] + extra);
    }
    return Vectors.norm(y);
  }
}
