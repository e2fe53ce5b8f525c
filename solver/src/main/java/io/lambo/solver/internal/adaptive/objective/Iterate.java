package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.internal.algebra.Vectors;

/** The point that a run has reached, which its descents and its check share. */
public final class Iterate {
  /** Beyond this, the square of a variable would overflow. */
  private static final double LARGEST_VARIABLE = 1e150;

  /** The variables. */
  public double[] x;

  /** The gradient. A descent on values alone does not keep it up to date. */
  public double[] g;

  /** The value. */
  public double f;

  /** Makes a point that uses the array x without copying it. Its value is NaN until it is set. */
  public Iterate(double[] x) {
    this.x = x;
    g = new double[x.length];
    f = Double.NaN;
  }

  /** Whether the point is so far out that nothing more can be computed. */
  public boolean overflows() {
    return f < -1 / Rounding.UNDERFLOW || Vectors.maxNorm(x) > LARGEST_VARIABLE;
  }

  /** Exchanges the contents with another point, so that a move copies no array. */
  public void swap(Iterate other) {
    double[] point = x;
    double[] gradient = g;
    double value = f;
    x = other.x;
    g = other.g;
    f = other.f;
    other.x = point;
    other.g = gradient;
    other.f = value;
  }
}
