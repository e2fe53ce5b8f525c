package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.internal.algebra.LeastSquares;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.subspace.Region;
import io.lambo.solver.subspace.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * The lines along w(s) = g + Bs + σ‖s‖s for s in span{s₁, s₂}: the set of s8.
 *
 * <p>The nearest line has no closed form. This takes the best of s = 0, the exact fit for σ = 0,
 * and a few Gauss-Newton steps from there. The result is always on a line of the set.
 */
final class CurvedCone implements Region {
  private static final int GAUSS_NEWTON_STEPS = 8;

  private final double[] g;
  private final double[][] past;
  private final double[][] products;
  private final double sigma;

  CurvedCone(Span at) {
    g = at.coordinates(at.gradient());
    past = at.past().stream().map(at::coordinates).toArray(double[][]::new);
    products =
        at.past().stream().map(s -> at.coordinates(at.hessianTimes(s))).toArray(double[][]::new);
    sigma = at.sigma();
  }

  @Override
  public void nearest(double[] z, double[] out) {
    List<double[]> candidates = new ArrayList<>(List.of(g));
    // At s = 0 the cubic term has no slope, so the first step is the σ = 0 fit.
    double[] c = new double[past.length];
    double[] w = g;
    for (int step = 0; step <= GAUSS_NEWTON_STEPS; step++) {
      double[] fit = LeastSquares.fit(tangents(w, c), z);
      for (int i = 0; i < c.length; i++) {
        c[i] += fit[i + 1] / fit[0];
      }
      w = direction(c);
      if (!Vectors.isFinite(w)) {
        break;
      }
      candidates.add(w);
    }
    Region.lines(candidates).nearest(z, out);
  }

  /** Returns w(s) for s = Σ cᵢsᵢ. */
  private double[] direction(double[] c) {
    double[] s = combination(c, past);
    double[] w = combination(c, products);
    Vectors.add(1, g, w);
    Vectors.add(sigma * Vectors.norm(s), s, w);
    return w;
  }

  /** Returns w and each ∂w/∂cᵢ, which span the tangent space of the cone along w. */
  private double[][] tangents(double[] w, double[] c) {
    double[] unit = combination(c, past);
    double length = Vectors.normalize(unit, unit);
    double[][] columns = new double[c.length + 1][];
    columns[0] = w;
    for (int i = 0; i < c.length; i++) {
      double[] slope = products[i].clone();
      Vectors.add(sigma * length, past[i], slope);
      Vectors.add(sigma * length * Vectors.dot(unit, past[i]), unit, slope);
      columns[i + 1] = slope;
    }
    return columns;
  }

  private double[] combination(double[] c, double[][] vectors) {
    double[] sum = new double[g.length];
    Vectors.combine(c, vectors, sum);
    return sum;
  }
}
