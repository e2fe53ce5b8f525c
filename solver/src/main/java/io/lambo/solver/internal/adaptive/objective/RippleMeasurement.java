package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Measures noise that is too smooth for {@link NoiseMeasurement}, but that the gradient leaves out.
 * Over each of several intervals, the change of f is compared with the integral of its slope. A
 * wall or a wrong gradient errs in few intervals or in one sense, and a ripple in both senses again
 * and again.
 */
public final class RippleMeasurement {
  /** The lengths of an interval that are tried, as shares of the variables. */
  private static final double[] SPACINGS = {3e-3, 3e-2};

  private static final int INTERVALS = 12;

  /** The errors must change their sign this often. */
  private static final int LEAST_SIGN_CHANGES = 3;

  /** An error counts if it is this share of the largest. */
  private static final double SIGNIFICANT = 0.1;

  private RippleMeasurement() {}

  /** Returns the largest error if the errors are those of a ripple, and else 0. */
  public static double of(Oracle oracle, Iterate at) {
    for (double spacing : SPACINGS) {
      double[] errors = errors(oracle, at, NoiseMeasurement.direction(oracle, at.x), spacing);
      double largest = Vectors.maxNorm(errors);
      double[] clear =
          Arrays.stream(errors).filter(e -> Math.abs(e) > SIGNIFICANT * largest).toArray();
      if (IntStream.range(1, clear.length).filter(k -> (clear[k] < 0) != (clear[k - 1] < 0)).count()
          >= LEAST_SIGN_CHANGES) {
        return largest;
      }
    }
    return 0;
  }

  /** Integrates the slope by Simpson's rule. */
  private static double[] errors(Oracle oracle, Iterate at, double[] d, double spacing) {
    Iterate point = new Iterate(new double[d.length]);
    double[] errors = new double[INTERVALS];
    double value = at.f;
    double slope = Vectors.dot(at.g, d);
    for (int k = 0; k < INTERVALS; k++) {
      double integral = slope + 4 * slopeAt(oracle, at, d, (k + 0.5) * spacing, point);
      slope = slopeAt(oracle, at, d, (k + 1) * spacing, point);
      double next = oracle.value(point.x);
      errors[k] = next - value - spacing * (integral + slope) / 6;
      value = next;
    }
    return errors;
  }

  private static double slopeAt(Oracle oracle, Iterate at, double[] d, double t, Iterate point) {
    oracle.box().move(at.x, t, d, point.x);
    oracle.gradient(point.x, point.g);
    return Vectors.dot(point.g, d);
  }
}
