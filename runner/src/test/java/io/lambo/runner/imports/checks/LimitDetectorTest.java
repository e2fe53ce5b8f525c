package io.lambo.runner.imports.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.imports.rows.ImportCost;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Simulated tables of times, log-uniform over five decades, with and without a limit. */
class LimitDetectorTest {
  private static final int TABLES = 2000;

  @Test
  void aLimitThatThreeRunsReachedIsFoundOnEitherSideOfThem() {
    SplittableRandom random = new SplittableRandom(1);
    int found = 0;
    for (int table = 0; table < TABLES; table++) {
      double limit = new double[] {60, 300, 600, 1000, 1800, 3600, 7200, 86_400}[random.nextInt(8)];
      double overshoot = new double[] {0, 1e-4, 5e-3, -5e-3}[random.nextInt(4)];
      int failures = random.nextInt(3, 30);
      double[] times =
          DoubleStream.concat(
                  times(random, limit),
                  random.doubles(failures).map(share -> limit * (1 + overshoot * share)))
              .toArray();
      double guess =
          new LimitDetector(times, ImportCost.SECONDS)
              .crowdAtTheTop()
              .map(LimitDetector.Crowd::from)
              .orElse(Double.NaN);
      long caught = DoubleStream.of(times).filter(time -> time >= guess).count();
      found += caught >= failures && caught <= failures + 1 ? 1 : 0;
    }
    assertThat(found).isGreaterThan(TABLES * 95 / 100);
  }

  @Test
  void aLimitThatRunsOvershootByMuchIsMostlyFound() {
    SplittableRandom random = new SplittableRandom(3);
    int found = 0;
    for (int table = 0; table < TABLES; table++) {
      DoubleStream failures = random.doubles(random.nextInt(3, 30), 600, 650);
      found += asks(DoubleStream.concat(times(random, 600), failures), ImportCost.SECONDS) ? 1 : 0;
    }
    assertThat(found).isGreaterThan(TABLES * 75 / 100);
  }

  @Test
  void aTableWithoutALimitIsSeldomAskedAbout() {
    SplittableRandom random = new SplittableRandom(2);
    long times =
        IntStream.range(0, TABLES)
            .filter(table -> asks(times(random, random.nextDouble(10, 5000)), ImportCost.SECONDS))
            .count();
    long counts =
        IntStream.range(0, TABLES)
            .filter(
                table ->
                    asks(
                        random
                            .ints(random.nextInt(5, 300), 3, random.nextInt(50, 2000))
                            .asDoubleStream(),
                        ImportCost.ITERATIONS))
            .count();
    assertThat(List.of(times, counts)).allMatch(asked -> asked < TABLES * 2 / 100);
  }

  private static boolean asks(DoubleStream amounts, ImportCost cost) {
    LimitDetector costs = new LimitDetector(amounts.toArray(), cost);
    return costs.crowdAtTheTop().or(costs::crowdBelowTheTop).isPresent();
  }

  private static DoubleStream times(SplittableRandom random, double most) {
    return random.doubles(random.nextInt(5, 300)).map(share -> most * Math.pow(10, -5 * share));
  }
}
