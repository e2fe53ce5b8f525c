package io.lambo.solver.internal.constrained;

import io.lambo.solver.Objective;
import io.lambo.solver.Search;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian σf + Σ (yᵢdᵢ + ρᵢdᵢ²/2) of Powell, Hestenes and Rockafellar. Here dᵢ is
 * cᵢ less the nearest point to cᵢ + yᵢ/ρᵢ within its bounds. It is 0 just where the constraint
 * holds, and either is active or has no multiplier.
 */
final class Lagrangian implements Objective.WithHessian {
  /** Up to this many variables, a whole Hessian is taken in place of each product. */
  static final int MOST_FOR_HESSIAN = 200;

  private final Search search;
  private final Box sides;
  private final double weight;
  private final double[] multipliers;
  private final double[] penalties;
  private Point last;
  private Point differentiated;
  private Point lowest;
  private @Nullable CsrMatrix hessian;

  Lagrangian(Search search, Point start, double weight, double[] multipliers, double[] penalties) {
    this.search = search;
    sides = new Box(search.constraints().bounds());
    this.weight = weight;
    this.multipliers = multipliers;
    this.penalties = penalties;
    last = start;
    differentiated = start;
    lowest = start;
  }

  /** Returns d at a point. */
  double[] distances(Point at) {
    double[] d = new double[at.c.length];
    Arrays.setAll(
        d,
        i ->
            isActive(at, i)
                ? at.c[i] - sides.clip(i, shifted(at, i))
                : -multipliers[i] / penalties[i]);
    return d;
  }

  /** Returns the multipliers y + ρd, for which the plain Lagrangian has the same gradient. */
  double[] estimates(Point at) {
    double[] d = distances(at);
    Arrays.setAll(d, i -> isActive(at, i) ? multipliers[i] + penalties[i] * d[i] : 0);
    return d;
  }

  /** Returns a point with its values, which costs no call if it is a recent one. */
  Point at(double[] x) {
    for (Point known : List.of(last, differentiated, lowest)) {
      if (Arrays.equals(x, known.x)) {
        return known;
      }
    }
    last = new Point(search, x);
    lowest = value(last) < value(lowest) ? last : lowest;
    return last;
  }

  @Override
  public double value(double[] x) {
    return value(at(x));
  }

  @Override
  public void gradient(double[] x, double[] out) {
    Point at = differentiate(x);
    Vectors.scale(weight, at.gradient(true), out);
    Vectors.add(1, at.jacobian(true).transposeTimes(estimates(at)), out);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    Point at = differentiate(x);
    if (x.length > MOST_FOR_HESSIAN) {
      search.constraints().lagrangianProduct(x, weight, estimates(at), v, out);
    } else {
      hessian =
          hessian == null
              ? search.constraints().lagrangianHessian(x, weight, estimates(at))
              : hessian;
      Vectors.copy(hessian.times(v), out);
    }
    double[] change = at.jacobian(true).times(v);
    Arrays.setAll(change, i -> isActive(at, i) ? penalties[i] * change[i] : 0);
    Vectors.add(1, at.jacobian(true).transposeTimes(change), out);
  }

  private Point differentiate(double[] x) {
    Point at = at(x);
    hessian = at.equals(differentiated) ? hessian : null;
    differentiated = at;
    return at;
  }

  private double value(Point at) {
    double[] d = distances(at);
    double sum = 0;
    for (int i = 0; i < d.length; i++) {
      sum += d[i] * (multipliers[i] + penalties[i] * d[i] / 2);
    }
    return at.isFinite() ? weight * at.f + sum : Double.NaN;
  }

  private boolean isActive(Point at, int i) {
    return sides.isFixed(i) || sides.clip(i, shifted(at, i)) != shifted(at, i);
  }

  private double shifted(Point at, int i) {
    return at.c[i] + multipliers[i] / penalties[i];
  }
}
