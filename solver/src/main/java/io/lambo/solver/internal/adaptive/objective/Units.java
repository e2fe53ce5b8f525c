package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Chooses the unit in which a model measures each variable. All scaling is decided here. */
public final class Units {
  /** About this many entries of a long vector are enough to judge its spread. */
  private static final int SAMPLED = 997;

  // Spreads are standard deviations of log₁₀. These three were tuned on CUTEst.
  private static final double EVENNESS_FACTOR = 0.7;
  private static final double EVENNESS_MARGIN = 0.35;
  private static final double SPREAD_OF_OTHER_UNITS = 0.4;

  /** The products for an estimate of the curvatures, which need only be right to a small factor. */
  private static final int SWEEPS = 12;

  private Units() {}

  /**
   * Returns units in which all curvatures are alike, but none larger than its variable: one with
   * little effect here may have a great one further off.
   */
  public static double[] of(double[] x, double[] g, double[] curvatures, Magnitudes sizes) {
    double[] size = new double[x.length];
    Arrays.setAll(size, i -> sizes.past(i, x[i]));
    return capped(g, curvatures, size, effects(curvatures, size).min().orElse(0));
  }

  /**
   * Returns units for Gauss-Newton's model, which can be trusted further: mostly just the sizes.
   */
  public static double[] ofFit(double[] x, double[] g, double[] curvatures, Magnitudes sizes) {
    double[] size = new double[x.length];
    Arrays.setAll(size, i -> sizes.past(i, x[i]));
    return capped(g, curvatures, size, effects(curvatures, size).max().orElse(0));
  }

  /** Returns how far f bends when each variable moves by its size. */
  private static DoubleStream effects(double[] curvatures, double[] size) {
    return IntStream.range(0, size.length)
        .mapToDouble(i -> curvatures[i] * size[i] * size[i])
        .filter(effect -> effect > 0);
  }

  /** Returns the moves that each bend f by this much, or the sizes where those are smaller. */
  private static double[] capped(double[] g, double[] curvatures, double[] size, double wanted) {
    int n = g.length;
    double effect = wanted;
    for (int i = 0; i < n; i++) {
      // A variable at 0 has no size, so its own Newton step stands in.
      if (size[i] == 0 && curvatures[i] > 0) {
        effect = Math.max(effect, g[i] / curvatures[i] * g[i]);
      }
    }
    double[] units = new double[n];
    for (int i = 0; i < n; i++) {
      double unit =
          Math.min(
              size[i] == 0 ? Double.POSITIVE_INFINITY : size[i], Math.sqrt(effect / curvatures[i]));
      units[i] = unit > 0 && Double.isFinite(unit) ? unit : size[i] > 0 ? size[i] : 1;
    }
    return units;
  }

  /**
   * Returns units taken from the sizes of the start if the variables seem badly scaled, and else an
   * empty array, which keeps the user's units. A change of unit scales xᵢ and gᵢ inversely, so bad
   * scaling shows as the products xᵢgᵢ being much more even than the gᵢ.
   */
  public static double[] fromStart(double[] x, double[] g) {
    int stride = Math.max(1, x.length / SAMPLED) | 1;
    int[] known =
        IntStream.iterate(0, i -> i < x.length, i -> i + stride)
            .filter(i -> x[i] != 0 && g[i] != 0)
            .toArray();
    double[] slopes = Arrays.stream(known).mapToDouble(i -> decades(g[i])).toArray();
    double[] effects =
        Arrays.stream(known).mapToDouble(i -> decades(g[i]) + decades(x[i])).toArray();
    if (!(spread(slopes) > EVENNESS_FACTOR * spread(effects) + EVENNESS_MARGIN)) {
      return new double[0];
    }
    double effect = StrictMath.pow(10, Arrays.stream(effects).average().orElseThrow());
    double[] units = new double[x.length];
    Arrays.setAll(units, i -> x[i] != 0 ? Math.abs(x[i]) : g[i] != 0 ? effect / Math.abs(g[i]) : 1);
    return units;
  }

  /** Whether two sets of units differ by more than a common factor and the error of an estimate. */
  public static boolean differ(double[] some, double[] others) {
    return spread(
            IntStream.range(0, some.length)
                .mapToDouble(i -> decades(some[i] / others[i]))
                .toArray())
        > SPREAD_OF_OTHER_UNITS;
  }

  /**
   * Estimates a curvature cᵢ for each variable, such that H has rows of unit length in the units
   * 1/√cᵢ. It takes products with random signs, as in Bradley and Murray's matrix-free scaling.
   */
  public static double[] curvatures(
      double[] guess, BiConsumer<double[], double[]> product, Random random) {
    int n = guess.length;
    double[] units = guess.clone();
    double[] v = new double[n];
    double[] out = new double[n];
    boolean[] felt = new boolean[n];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Arrays.setAll(v, i -> random.nextBoolean() ? units[i] : -units[i]);
      product.accept(v, out);
      // The first sweeps find the order of magnitude, and the later ones average out the
      // randomness.
      double weight = sweep < SWEEPS / 3 ? 1 : 1.0 / (sweep - SWEEPS / 3 + 2);
      for (int i = 0; i < n; i++) {
        double row = Math.abs(units[i] * out[i]);
        if (row > 0 && Double.isFinite(row)) {
          felt[i] = true;
          units[i] /= Math.sqrt(weight == 1 ? row : Math.sqrt(1 - weight + weight * row * row));
        }
      }
    }
    Arrays.setAll(out, i -> felt[i] ? 1 / units[i] / units[i] : 0);
    return out;
  }

  private static double decades(double value) {
    return StrictMath.log10(Math.abs(value));
  }

  private static double spread(double[] values) {
    double mean = Vectors.sum(values, 0, values.length) / values.length;
    return Math.sqrt(
        Arrays.stream(values).map(each -> (each - mean) * (each - mean)).sum() / values.length);
  }
}
