package io.lambo.runner.report.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.Scope;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Coverage on simulated problems, whose ten instances share most of their chance. */
class BootstrapTest {
  private static final int TRIALS = 500;

  @ParameterizedTest
  @CsvSource({"8, 0.3", "20, 0.02", "40, 0.3"})
  void intervalsHoldTheTruthAbout95TimesIn100(int problems, double lead) {
    Random random = new Random(problems);
    int shares = 0;
    int ratios = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Bootstrap difference = new Bootstrap();
      Bootstrap logRatio = new Bootstrap();
      for (int p = 0; p < problems; p++) {
        double chance = random.nextDouble();
        double own = 0.5 + random.nextGaussian();
        for (int replicate = 0; replicate < 10; replicate++) {
          RunKey key = new RunKey("P" + p, 1, "smooth", "", replicate);
          difference.add(key, chance < lead + 0.1 ? 1 : chance > 0.9 ? -1 : 0);
          logRatio.add(key, own + 0.3 * random.nextGaussian());
        }
      }
      shares += difference.between(-1, 1).excludes(lead) ? 0 : 1;
      ratios += logRatio.unbounded().orElseThrow().excludes(0.5) ? 0 : 1;
    }
    System.out.printf(
        "Coverage with %d problems: %d and %d of %d%n", problems, shares, ratios, TRIALS);
    assertThat(shares / (double) TRIALS).isBetween(0.92, 0.99);
    assertThat(ratios / (double) TRIALS).isBetween(0.92, 0.98);
  }

  @Test
  void aCleanSweepOfFewProblemsProvesLittle() {
    Bootstrap sweep = new Bootstrap();
    IntStream.range(0, 300).forEach(k -> sweep.add(new RunKey("P" + k % 3, 1, "smooth", "", k), 1));
    assertThat(sweep.between(-1, 1).excludes(0)).isFalse();
    assertThat(sweep.unbounded().orElseThrow().excludes(0)).isFalse();
  }

  /** The groups are unequal, skewed, and added out of order. */
  @Test
  void theNormalLimitCarriesOnWhereResamplingEnds() {
    Random random = new Random(1);
    Bootstrap sums = new Bootstrap();
    for (int k = 0; k < 2 * Scope.MOST_RESAMPLED; k++) {
      int problem = k < Scope.MOST_RESAMPLED ? k : random.nextInt(Scope.MOST_RESAMPLED);
      sums.add("P" + problem, problem % 7 + random.nextExponential());
    }
    Bootstrap.Interval resampled = sums.unbounded().orElseThrow();
    sums.add("one more", resampled.estimate());
    Bootstrap.Interval normal = sums.unbounded().orElseThrow();

    double slack = 0.05 * (resampled.high() - resampled.low());
    assertThat(normal.low()).isCloseTo(resampled.low(), within(slack));
    assertThat(normal.high()).isCloseTo(resampled.high(), within(slack));
  }
}
