package io.lambo.solver.autodiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SeriesTest {

  @Test
  void eachIsWithinThreeUnitsOfStrictMathAtEveryScaleAndNearEveryZero() {
    Random random = new Random(1);
    double worst = 0;
    for (int k = 0; k < 200_000; k++) {
      double angle =
          k % 2 == 0
              ? random.nextGaussian() * Math.pow(10, random.nextInt(16) - 9)
              : (k - 100_000) / 2 * (Math.PI / 2);
      double positive =
          k % 2 == 0
              ? Math.scalb(1 + random.nextDouble(), random.nextInt(2090) - 1070)
              : 1 + random.nextDouble(-0.5, 1) / (1 + k % 9 * k);
      worst = Math.max(worst, units(Series.sin(angle), StrictMath.sin(angle)));
      worst = Math.max(worst, units(Series.cos(angle), StrictMath.cos(angle)));
      worst = Math.max(worst, units(Series.log(positive), StrictMath.log(positive)));
    }
    assertThat(worst).isLessThanOrEqualTo(3);
  }

  @Test
  void specialArgumentsGiveTheUsualAnswers() {
    assertThat(new double[] {Series.sin(0), Series.cos(0), Series.log(1), Series.log(0)})
        .containsExactly(0, 1, 0, Double.NEGATIVE_INFINITY);
    assertThat(
            DoubleStream.of(
                Series.sin(Double.NaN), Series.cos(Double.POSITIVE_INFINITY), Series.log(-1)))
        .allMatch(value -> value.isNaN());
  }

  private static double units(double actual, double expected) {
    return Math.abs(actual - expected) / Math.ulp(expected);
  }
}
