package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Looks around a point by values alone, for anything lower and for directions without effect. */
final class Survey {
  private static final double STRIDE = 4;
  private static final double FARTHEST = 1e36;
  private static final int PROBES = 2;
  private static final int DOUBLINGS = 40;

  private final ToDoubleFunction<double[]> objective;
  private final Sizes sizes;
  private final Random random;
  private final double[] x;
  private final double f;
  private final double[] point;
  private final double[] lowestPoint;
  private double lowest;
  private final double rounding;
  private double grain = Double.POSITIVE_INFINITY;

  /** What f does along one ray. */
  enum Ray {
    RISES,
    FALLS,
    /** It stays level over a long stretch, or for ever. */
    LEVEL,
    /** It is not finite before it has risen. */
    ENDS
  }

  /** Measures the rounding at x, which is taken to be at least this. */
  Survey(
      ToDoubleFunction<double[]> objective,
      Sizes sizes,
      Random random,
      double[] x,
      double f,
      double atLeast) {
    this.random = random;
    this.objective = objective;
    this.sizes = sizes;
    this.x = x;
    this.f = f;
    point = new double[x.length];
    lowestPoint = x.clone();
    lowest = f;
    rounding = Math.max(Math.max(2 * Math.ulp(f), atLeast), jitter(x, f));
  }

  /** Returns the largest change of f that means nothing. */
  double rounding() {
    return 8 * rounding;
  }

  /** Returns the power of 2 that divides all values seen. It is coarse where large terms cancel. */
  double grain() {
    return Double.isFinite(grain) ? grain : 0;
  }

  /** Whether a decrease is too small for the values to show. */
  boolean hides(double decrease) {
    return decrease <= 1e3 * rounding() || decrease <= 4 * grain();
  }

  double[] centre() {
    return x;
  }

  double value() {
    return f;
  }

  double lowest() {
    return lowest;
  }

  double[] lowestPoint() {
    return lowestPoint;
  }

  boolean foundLower() {
    return lowest < f - rounding();
  }

  /**
   * Walks out along x + t·d until f differs from f(x), and on for as long as it then falls.
   *
   * @param curvature dᵀHd, or 0; it says where to begin
   */
  Ray walk(double[] d, double curvature) {
    double share = sizes.shareMoved(x, d);
    double visible = Math.sqrt(100 * rounding() / curvature);
    double t =
        Math.max(1e-12 / share, Math.min(curvature > 0 ? visible : 1e-6 / share, 1e-2 / share));
    for (boolean first = true; t * share < FARTHEST; first = false) {
      double change = along(d, t) - f;
      if (change < -rounding()) {
        descend(d, t, f + change);
        return Ray.FALLS;
      } else if (!Double.isFinite(change)) {
        return t * share > 1 ? Ray.LEVEL : Ray.ENDS;
      } else if (change > rounding()) {
        // Even x⁸ rises more gently than this from a minimum that rounding has flattened.
        return !first && t * share > 0.1 && change > 1e6 * rounding() ? Ray.LEVEL : Ray.RISES;
      }
      t *= t * share < 1e3 ? STRIDE : STRIDE * STRIDE * STRIDE;
    }
    return Ray.LEVEL;
  }

  /** Tries some variables, all together, at multiples of their values over many decades. */
  void lookAfield(int[] variables) {
    for (int k = 1; k <= DOUBLINGS && !foundLower(); k++) {
      double grown = StrictMath.pow(2, k * (0.2 + 0.02 * k));
      for (double factor : new double[] {1 / grown, grown, -1 / grown, -grown}) {
        Vectors.copy(x, point);
        for (int i : variables) {
          point[i] = factor * (x[i] == 0 ? sizes.of(i, 0) : x[i]);
        }
        evaluate(point, true);
      }
    }
    if (foundLower()) {
      double[] d = new double[x.length];
      Vectors.combine(1, lowestPoint, -1, x, d);
      double t = 1;
      double before = f;
      while (lowest < before && t < 10) {
        before = lowest;
        t *= 1.05;
        along(d, t);
      }
    }
  }

  private double along(double[] d, double t) {
    Vectors.combine(1, x, t, d, point);
    return evaluate(point, t * sizes.shareMoved(x, d) > 1);
  }

  private void descend(double[] d, double first, double value) {
    double t = first;
    double least = value;
    for (int k = 0; k < DOUBLINGS; k++) {
      t *= sizes.shareMoved(x, d) * t < 0.05 ? STRIDE : 1.2;
      double next = along(d, t);
      if (!(next < least)) {
        return;
      }
      least = next;
    }
  }

  /** Returns how far f moves when a point moves by too little to matter. */
  private double jitter(double[] centre, double value) {
    double[] near = new double[centre.length];
    double jitter = 0;
    for (int k = 0; k < PROBES; k++) {
      Arrays.setAll(
          near,
          i ->
              centre[i]
                  + (random.nextBoolean() ? 1 : -1)
                      * (2 + random.nextInt(14))
                      * sizes.resolution(i, centre[i]));
      double change =
          Math.abs((centre == x ? evaluate(near, false) : objective.applyAsDouble(near)) - value);
      jitter = Double.isFinite(change) ? Math.max(jitter, change) : jitter;
    }
    return jitter;
  }

  /** Far out along a level valley rounding is much coarser, and must not pass for a decrease. */
  private double evaluate(double[] at, boolean far) {
    double value = Vectors.isFinite(at) ? objective.applyAsDouble(at) : Double.NaN;
    if (far && value < lowest && Double.isFinite(value) && f - value < 100 * jitter(at, value)) {
      return f + (f - value);
    }
    if (value != 0 && Double.isFinite(value)) {
      int zeros = Long.numberOfTrailingZeros(Double.doubleToLongBits(value) | 1L << 52);
      grain = Math.min(grain, Math.scalb(Math.ulp(value), zeros));
    }
    if (value < lowest && Double.isFinite(value)) {
      lowest = value;
      Vectors.copy(at, lowestPoint);
    }
    return value;
  }
}
