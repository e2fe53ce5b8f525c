package io.lambo.solver.internal;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.function.BiConsumer;

/** A Hessian product by a difference of gradients, which are all taken within the bounds. */
public final class DifferenceProduct {
  private final Box box;
  private final BiConsumer<double[], double[]> gradient;
  private double[] shifted = {};

  /**
   * Prepares to take products within the box.
   *
   * @param gradient writes the gradient at x, its first argument, into its second
   */
  public DifferenceProduct(Box box, BiConsumer<double[], double[]> gradient) {
    this.box = box;
    this.gradient = gradient;
  }

  /**
   * Writes (∇f(x + hv) − g)/h, where g is ∇f(x). The entries of v that a bound would stop step
   * backward, which costs a second gradient.
   */
  public void write(double[] x, double[] g, double[] v, double h, double[] out) {
    if (box.longestStep(x, v) >= h) {
      oneSided(x, g, v, h, out);
      return;
    }
    double step = h;
    for (int i = 0; i < x.length; i++) {
      double room = Math.max(box.room(i, x[i], 1), box.room(i, x[i], -1));
      step = v[i] == 0 || room == 0 ? step : Math.min(step, room / Math.abs(v[i]));
    }
    double[] forward = new double[x.length];
    double[] backward = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double ahead = box.room(i, x[i], v[i]);
      boolean fits = ahead >= Math.min(step * Math.abs(v[i]), box.room(i, x[i], -v[i]));
      (fits ? forward : backward)[i] = v[i];
    }
    oneSided(x, g, backward, -step, out);
    if (Vectors.maxNorm(forward) > 0) {
      oneSided(x, g, forward, step, backward);
      Vectors.add(1, backward, out);
    }
  }

  private void oneSided(double[] x, double[] g, double[] v, double h, double[] out) {
    shifted = shifted.length == 0 ? new double[x.length] : shifted;
    box.move(x, h, v, shifted);
    gradient.accept(shifted, out);
    Vectors.add(-1, g, out);
    Vectors.scale(1 / h, out, out);
  }
}
