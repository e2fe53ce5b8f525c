package io.lambo.runner.recording.points;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NearbyPointsTest {

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 30, 1000})
  void itHoldsWhatRoundingGivesAndNoStepOfADifference(int n) {
    Random random = new Random(n);
    NearbyPoints points = new NearbyPoints();
    for (int trial = 0; trial < 200; trial++) {
      double scale = Math.pow(10, random.nextInt(-8, 8));
      double[] x = random.doubles(n, scale, 2 * scale).toArray();
      assertThat(points.contains(x)).isFalse();
      points.add(x);
      double base = scale * random.nextDouble();
      assertThat(points.contains(Arrays.stream(x).map(each -> base + (each - base)).toArray()))
          .isTrue();
      x[random.nextInt(n)] *= 1 + 1e-8;
      assertThat(points.contains(x)).isFalse();
    }
  }
}
