package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lambo.solver.autodiff.Vec;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CovarianceTest {
  private static final double[] T = {1, 2, 3, 4, 5};
  private static final double[] Y = {2.1, 3.9, 6.2, 7.8, 10.1};
  private static final UnaryOperator<Vec> LINE = p -> p.at(0).plus(p.at(1).times(T)).minus(Y);

  private static Fits.Way way(boolean jacobian) {
    return jacobian ? Fits.Way.JACOBIAN : Fits.Way.RESIDUALS;
  }

  private static Covariance of(Objective f, Options options, double... start) {
    return Lambo.minimize(f, start, options).covariance();
  }

  @Property(tries = 100, seed = "1")
  void aLineHasTheTextbookCovarianceInAnyUnits(@ForAll long seed, @ForAll boolean jacobian) {
    Random random = new Random(seed);
    int m = 3 + random.nextInt(20);
    double unit = Math.pow(10, random.nextInt(13) - 6);
    double[] t = random.doubles(m, unit, 9 * unit).toArray();
    double[] y = Quadratic.vector(random, m, 5);
    double mean = Arrays.stream(t).average().orElseThrow();
    double spread = Arrays.stream(t).map(v -> (v - mean) * (v - mean)).sum();

    Result fit =
        Lambo.minimize(
            way(jacobian).of(2, p -> p.at(0).plus(p.at(1).times(t)).minus(y)), new double[2]);

    double variance = fit.value() / (m - 2);
    double[][] matrix = fit.covariance().matrix();
    assertThat(matrix[0][0])
        .isCloseTo(variance * (1.0 / m + mean * mean / spread), withinPercentage(1e-3));
    assertThat(matrix[0][1])
        .isEqualTo(matrix[1][0])
        .isCloseTo(-variance * mean / spread, withinPercentage(1e-3));
    assertThat(fit.covariance().standardErrors()[1])
        .isCloseTo(Math.sqrt(variance / spread), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFixedVariableHasNoErrorAndCostsNoDegreeOfFreedom(boolean jacobian) {
    Options throughZero = Options.defaults().withBounds(new double[2], new double[] {0, 9});

    Result fit = Lambo.minimize(way(jacobian).of(2, LINE), new double[] {0, 1}, throughZero);

    assertThat(fit.covariance().standardErrors())
        .containsExactly(new double[] {0, Math.sqrt(fit.value() / 4 / 55)}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whereThereIsNoneItSaysWhy(boolean jacobian) {
    Fits.Way way = way(jacobian);
    Options usual = Options.defaults();
    UnaryOperator<Vec> redundant = p -> p.at(0).plus(p.at(1).times(p.at(2)).times(T)).minus(Y);

    assertThat(of(way.of(3, redundant), usual, 1, 1, 1).reason())
        .endsWith("does not determine x[1], x[2]");
    assertThat(of(way.of(2, p -> p.minus(3)), usual, 1, 1).reason())
        .contains("no degree of freedom");
    assertThat(of(way.of(2, LINE), usual.withMaxIterations(0), 1, 1).reason())
        .contains("not converged");
    assertThat(
            of(way.of(2, LINE), usual.withBounds(new double[2], new double[] {9, 1}), 1, 1)
                .reason())
        .contains("a bound is active, as for x[1]");
  }

  @Test
  void aPlainObjectiveHasNoneAndItsMatrixThrows() {
    Covariance none = of(Fits.Way.GRADIENT.of(2, LINE), Options.defaults(), 1, 1);

    assertThat(none.exists()).isFalse();
    assertThatIllegalStateException()
        .isThrownBy(none::matrix)
        .withMessageContaining("not given as residuals");
  }

  @Test
  void dataThatHaveChangedSinceTheRunGiveNone() {
    double[] y = Y.clone();
    Objective f = Objective.ofResiduals(p -> Arrays.stream(y).map(each -> p[0] - each).toArray());
    Covariance covariance = of(f, Options.defaults(), 1);

    y[0] = 50;

    assertThat(covariance.reason())
        .isEqualTo("the residuals at x are no longer those that the run saw");
  }
}
