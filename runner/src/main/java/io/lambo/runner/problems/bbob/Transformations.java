package io.lambo.runner.problems.bbob;

import java.util.Arrays;

/**
 * The transformations of Hansen, Finck, Ros and Auger (2009). Here tᵢ rises evenly from 0 at the
 * first variable to 1 at the last.
 */
final class Transformations {
  private Transformations() {}

  /** Returns z − origin. */
  static Transformation shift(double[] origin) {
    return (z, scratch) -> {
      for (int i = 0; i < z.length; i++) {
        z[i] -= origin[i];
      }
    };
  }

  /** Returns factor·zᵢ + offset. */
  static Transformation affine(double factor, double offset) {
    return (z, scratch) -> {
      for (int i = 0; i < z.length; i++) {
        z[i] = factor * z[i] + offset;
      }
    };
  }

  /** Returns the product with a diagonal matrix. */
  static Transformation scaling(double[] diagonal) {
    return (z, scratch) -> {
      for (int i = 0; i < z.length; i++) {
        z[i] *= diagonal[i];
      }
    };
  }

  /** Returns the conditioning Λ^α, which multiplies zᵢ by √α to the power tᵢ. */
  static Transformation conditioning(double alpha, int n) {
    return scaling(powers(Math.sqrt(alpha), n));
  }

  /** Returns the permutation that puts entry {@code sources[i]} in place i. */
  static Transformation permutation(int[] sources) {
    return (z, scratch) -> {
      double[] copy = scratch.copy();
      System.arraycopy(z, 0, copy, 0, z.length);
      for (int i = 0; i < z.length; i++) {
        z[i] = copy[sources[i]];
      }
    };
  }

  /** Returns the oscillation T_osz of every entry. */
  static Transformation oscillation() {
    return (z, scratch) -> {
      for (int i = 0; i < z.length; i++) {
        z[i] = oscillate(z[i]);
      }
    };
  }

  /** Returns T_osz(x) = x·exp(0.049 (sin c₁h + sin c₂h)), where h = log |x|. */
  static double oscillate(double x) {
    if (x == 0) {
      return 0;
    }
    double h = StrictMath.log(Math.abs(x));
    double c1 = x > 0 ? 10 : 5.5;
    double c2 = x > 0 ? 7.9 : 3.1;
    return x * StrictMath.exp(0.049 * (Elementary.sin(c1 * h) + Elementary.sin(c2 * h)));
  }

  /** Returns the asymmetry T_asy^β, which raises a positive zᵢ to the power 1 + β tᵢ √zᵢ. */
  static Transformation asymmetry(double beta, int n) {
    double[] slopes = ramp(0, beta, n);
    return (z, scratch) -> {
      for (int i = 1; i < z.length; i++) {
        if (z[i] > 0) {
          z[i] = Elementary.power(z[i], 1 + slopes[i] * Math.sqrt(z[i]));
        }
      }
    };
  }

  /** Returns Büche's skew, which multiplies the first, third, … entry by 10 if it is positive. */
  static Transformation skew() {
    return (z, scratch) -> {
      for (int i = 0; i < z.length; i += 2) {
        z[i] *= z[i] > 0 ? 10 : 1;
      }
    };
  }

  /** Returns the rounding to whole numbers, and to tenths within ±0.5, that makes plateaus. */
  static Transformation steps() {
    return (z, scratch) -> {
      for (int i = 0; i < z.length; i++) {
        z[i] = Math.abs(z[i]) > 0.5 ? Math.floor(z[i] + 0.5) : Math.floor(10 * z[i] + 0.5) / 10;
      }
    };
  }

  /** Returns zᵢ + zᵢ₋₁/4, which keeps Schwefel's function from being separable. */
  static Transformation coupling() {
    return (z, scratch) -> {
      for (int i = z.length - 1; i > 0; i--) {
        z[i] += 0.25 * z[i - 1];
      }
    };
  }

  /** Returns n numbers that rise evenly from the first to the last. */
  static double[] ramp(double first, double last, int n) {
    double[] numbers = new double[n];
    Arrays.setAll(numbers, i -> first + (last - first) * i / (n - 1));
    return numbers;
  }

  /** Returns the base to each of the n powers tᵢ. */
  static double[] powers(double base, int n) {
    return Arrays.stream(ramp(0, 1, n)).map(t -> StrictMath.pow(base, t)).toArray();
  }
}
