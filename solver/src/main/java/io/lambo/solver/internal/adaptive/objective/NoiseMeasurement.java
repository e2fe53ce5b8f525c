package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Measures the noise in the values from tables of differences along a line (Moré and Wild 2011).
 *
 * <p>Third differences of a smooth function fall with the cube of the spacing, and those of a kink
 * in proportion to it. Only noise keeps its size, so an estimate counts when two spacings agree on
 * it. The table must also bend both ways, which no convex function does, however rough.
 */
public final class NoiseMeasurement {
  // The spacings, as shares of the variables.
  private static final double FINEST = 5e-15;
  private static final double COARSEST = 0.02;
  private static final double GROWTH = 20;

  /** Estimates from so few values agree if they are within this factor. */
  private static final double AGREEMENT = 5;

  /** A variable near 0 moves by this share of its past size. */
  private static final double LEAST_SIZE = 0.01;

  /**
   * A table is discarded if its first value differs from f by this many times the table's range,
   * since it then lies beyond a jump in f.
   */
  private static final double DETACHED = 30;

  private static final int POINTS = 6;

  /** A third difference has 1 + 9 + 9 + 1 times the variance of its terms. */
  private static final double VARIANCE_GAIN = 20;

  private static final Table UNUSABLE = new Table(Double.NaN, false);

  private NoiseMeasurement() {}

  private record Table(double deviation, boolean bendsBothWays) {}

  /** Returns twice the standard deviation of the noise, or 0 if there is none to be seen. */
  public static double of(Oracle oracle, Iterate at) {
    double[] d = direction(oracle, at.x);
    double deviation = 0;
    Table finer = UNUSABLE;
    for (double spacing = FINEST;
        spacing < COARSEST && oracle.uses(Mechanism.NOISE_TABLES);
        spacing *= GROWTH) {
      Table table = table(oracle, at, d, spacing);
      if (Double.isNaN(table.deviation())) {
        Vectors.scale(-1, d, d);
        table = table(oracle, at, d, spacing);
      }
      double before = deviation;
      double ratio = table.deviation() / finer.deviation();
      if (finer.bendsBothWays() && ratio < AGREEMENT && ratio > 1 / AGREEMENT) {
        deviation =
            Math.max(deviation, Math.hypot(finer.deviation(), table.deviation()) / Math.sqrt(2));
      }
      // Noise this large is no rounding of doubles, so one more spacing was enough.
      if (before > Rounding.HARMLESS_SHARE * Math.abs(at.f)) {
        break;
      }
      finer = table;
    }
    return 2 * deviation;
  }

  /** Returns a random direction that leads away from the nearest bounds. */
  static double[] direction(Oracle oracle, double[] x) {
    Random random = oracle.search().random();
    double[] d = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double size =
          oracle.magnitudes().atLeast(LEAST_SIZE, i, x[i]) * (1 + random.nextDouble()) / 2;
      double sign = random.nextBoolean() ? 1 : -1;
      sign = oracle.box().room(i, x[i], sign) < size ? -sign : sign;
      d[i] = sign * Math.min(size, oracle.box().room(i, x[i], sign));
    }
    return d;
  }

  private static Table table(Oracle oracle, Iterate at, double[] d, double spacing) {
    double[] point = new double[d.length];
    double[] values = new double[POINTS];
    for (int k = 0; k < POINTS; k++) {
      oracle.box().move(at.x, (k + 1) * spacing, d, point);
      values[k] = oracle.value(point) - at.f;
      if (!Double.isFinite(values[k])) {
        return UNUSABLE;
      }
    }
    double range = Arrays.stream(values).map(v -> Math.abs(v - values[0])).max().orElseThrow();
    if (range > 0 && Math.abs(values[0]) > DETACHED * range) {
      return UNUSABLE;
    }
    double[] second = differences(differences(values));
    double[] third = differences(second);
    double deviation = Vectors.norm(third) / Math.sqrt(third.length * VARIANCE_GAIN);
    // On a steep side, rounding the points themselves makes the values uneven.
    if (deviation > 0
        && deviation < Rounding.ULPS_OF_X * Vectors.EPSILON * range / (POINTS * spacing)) {
      return UNUSABLE;
    }
    return new Table(
        deviation,
        Arrays.stream(second).anyMatch(each -> each < -deviation / 2)
            && Arrays.stream(second).anyMatch(each -> each > deviation / 2));
  }

  private static double[] differences(double[] values) {
    return IntStream.range(1, values.length).mapToDouble(k -> values[k] - values[k - 1]).toArray();
  }
}
