package io.lambo.solver.internal.step;

import static io.lambo.solver.Quadratic.norm;
import static io.lambo.solver.Quadratic.plus;
import static io.lambo.solver.Quadratic.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.Quadratic;
import io.lambo.solver.internal.algebra.Spectrum;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GlobalMinimumTest {

  /** Half of these are in or within rounding of the hard case. */
  private static Quadratic model(Random random) {
    int n = 1 + random.nextInt(5);
    Quadratic f = Quadratic.random(random, n, false);
    if (random.nextBoolean()) {
      return f;
    }
    Spectrum spectrum = Spectrum.of(f.h());
    double[] g = scaled(1e-3, spectrum.toEigenbasis(f.g()));
    double lowest = Arrays.stream(spectrum.values()).min().orElseThrow();
    Arrays.setAll(g, i -> spectrum.values()[i] == lowest ? 0 : g[i]);
    return new Quadratic(spectrum.fromEigenbasis(g), f.h());
  }

  /** Random search from several starts, with a step that adapts. */
  private static double bruteForce(
      Random random, int n, double scale, ToDoubleFunction<double[]> cost) {
    double least = 0;
    for (int start = 0; start < 6; start++) {
      double[] y = Quadratic.vector(random, n, scale);
      double value = cost.applyAsDouble(y);
      double reach = scale;
      for (int k = 0; k < 400; k++) {
        double[] next = plus(y, 1, Quadratic.vector(random, n, reach));
        double tried = cost.applyAsDouble(next);
        reach *= tried < value ? 1.5 : 0.9;
        y = tried < value ? next : y;
        value = Math.min(value, tried);
      }
      least = Math.min(least, value);
    }
    return least;
  }

  @Property(tries = 200, seed = "1")
  void noPointBeatsTheCubicMinimiser(@ForAll long seed) {
    Random random = new Random(seed);
    Quadratic f = model(random);
    double weight = Math.pow(10, 4 * random.nextDouble() - 2);
    ToDoubleFunction<double[]> cost = y -> f.value(y) + weight * Math.pow(norm(y), 3) / 3;
    double[] y = new GlobalMinimum(new DenseModel(f.g(), f.h())).underCubic(weight);
    assertThat(cost.applyAsDouble(y))
        .isLessThanOrEqualTo(bruteForce(random, y.length, 1, cost) * (1 - 1e-10));
  }

  @Property(tries = 200, seed = "2")
  void noPointBeatsTheTrustRegionMinimiser(@ForAll long seed) {
    Random random = new Random(seed);
    Quadratic f = model(random);
    double radius = Math.pow(10, 4 * random.nextDouble() - 2);
    double[] y = new GlobalMinimum(new DenseModel(f.g(), f.h())).withinRadius(radius);
    double searched =
        bruteForce(
            random, y.length, radius, z -> f.value(scaled(Math.min(1, radius / norm(z)), z)));
    assertThat(norm(y)).isLessThanOrEqualTo(radius * (1 + 1e-12));
    assertThat(f.value(y)).isLessThanOrEqualTo(searched * (1 - 1e-10));
  }

  /** Here μ = 2 = ‖y‖, so y₂ = −3/(1 + 2) and y₁² = 4 − 1. */
  @Test
  void theHardCaseWorkedByHand() {
    double[] y =
        new GlobalMinimum(new DenseModel(new double[] {0, 3}, new double[][] {{-2, 0}, {0, 1}}))
            .underCubic(1);
    assertThat(new double[] {Math.abs(y[0]), y[1]})
        .containsExactly(new double[] {Math.sqrt(3), -1}, within(1e-14));
  }

  @Property(tries = 50, seed = "3")
  void lanczosReachesTheGlobalMinimiser(@ForAll long seed) {
    Quadratic f = Quadratic.random(new Random(seed), 30, false);
    DenseModel dense = new DenseModel(f.g(), f.h());
    double[] y = new double[30];
    new Lanczos().minimize(dense, 0.5, 1e-12 * norm(f.g()), y);
    assertThat(y).containsExactly(new GlobalMinimum(dense).underCubic(0.5), within(1e-6 * norm(y)));
  }
}
