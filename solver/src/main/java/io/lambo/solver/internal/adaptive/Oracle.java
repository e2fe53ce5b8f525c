package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Objective;
import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;

/** The objective as a run with derivatives calls it. {@link Fit} is that of a sum of squares. */
class Oracle {
  private static final int TRIES = 3;

  final Search search;
  final Sizes sizes;
  private double[] shifted = {};

  Oracle(Search search, Sizes sizes) {
    this.search = search;
    this.sizes = sizes;
  }

  double value(double[] x) {
    return search.value(x);
  }

  void gradient(double[] x, double[] out) {
    search.gradient(x, out);
  }

  /** Whether the gradients are the objective's own, and not differences. */
  boolean isExact() {
    return true;
  }

  /** Whether products are the objective's own, and so right to rounding error. */
  boolean hasProducts() {
    return search.offers(Objective.WithHessian.class);
  }

  /**
   * Writes ∇²f(x)·v over {@code out}, where the gradient is g. By differences, v is scaled so that
   * no variable moves by more than a small share of its size.
   */
  void product(double[] x, double[] g, double[] v, double[] out) {
    if (hasProducts()) {
      search.hessianProduct(x, v, out);
      return;
    }
    difference(x, g, v, step(x, v), out);
  }

  /**
   * Writes column j of the Hessian. A variable at or near 0 says little of its scale, so a step for
   * differences is changed until it moves the variable's own slope, and not by too much.
   */
  void column(double[] x, double[] g, int j, double[] out) {
    double[] unit = new double[x.length];
    unit[j] = 1;
    if (hasProducts()) {
      search.hessianProduct(x, unit, out);
      return;
    }
    double h = step(x, unit);
    difference(x, g, unit, h, out);
    for (int k = 0; k < TRIES && g[j] != 0; k++) {
      double moved = Math.abs(h * out[j] / g[j]);
      if (moved < 1e-11 || (x[j] == 0 && !(moved < 1e-2) && h > 1e-15)) {
        h *= moved < 1e-11 ? 1e4 : 1e-4;
        difference(x, g, unit, h, out);
      }
    }
  }

  private double step(double[] x, double[] v) {
    return (isExact() ? 3e-8 : 1e-5) / sizes.shareMoved(x, v);
  }

  private void difference(double[] x, double[] g, double[] v, double h, double[] out) {
    shifted = shifted.length == 0 ? new double[x.length] : shifted;
    Vectors.combine(1, x, h, v, shifted);
    gradient(shifted, out);
    Vectors.add(-1, g, out);
    Vectors.scale(1 / h, out, out);
  }
}
