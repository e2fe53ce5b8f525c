package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveTest {
  private static final Solver ADAPTIVE = Lambo.solver("adaptive");

  private static Objective.WithHessian valley(int n) {
    return Autodiff.sumOfSquares(
        n, x -> Vec.concat(x.slice(1, n).minus(x.slice(0, n - 1).square()).times(10), x.minus(1)));
  }

  /** Returns f with its values, and only those, disturbed. */
  private static Objective.WithHessian disturbed(Objective.WithHessian f, Objective noise) {
    return new Objective.WithHessian() {
      @Override
      public double value(double[] x) {
        return f.value(x) + noise.value(x);
      }

      @Override
      public void gradient(double[] x, double[] out) {
        f.gradient(x, out);
      }

      @Override
      public void hessianProduct(double[] x, double[] v, double[] out) {
        f.hessianProduct(x, v, out);
      }
    };
  }

  @Property(tries = 400, seed = "1")
  void onACleanFunctionNoValueRisesBeItWavyKinkedOrFarFromZero(
      @ForAll long seed, @ForAll boolean kinked) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(8);
    Quadratic mix = Quadratic.random(random, n, false);
    double frequency = Math.pow(10, 3 * random.nextDouble());
    double offset = random.nextBoolean() ? 0 : Math.pow(10, 6 * random.nextDouble());
    UnaryOperator<Vec> residuals =
        x ->
            Vec.concat(
                x.multipliedBy(mix.h()).minus(mix.g()),
                x.square().minus(1),
                x.times(frequency).sin().times(0.1),
                Vec.constant(offset));
    Objective f =
        kinked ? Autodiff.sumOfAbsolutes(n, residuals) : Autodiff.sumOfSquares(n, residuals);
    List<Double> values = new ArrayList<>();
    Options options =
        Options.defaults().withMaxIterations(200).withListener(seen -> values.add(seen.value()));
    Lambo.minimize(f, Quadratic.vector(random, n, 3), ADAPTIVE, options);
    assertThat(values).hasSizeGreaterThan(1).isSortedAccordingTo(Comparator.reverseOrder());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-3, 1, 1e3})
  void noiseOfAnySizeDoesNotStopIt(double level) {
    Random random = new Random(1);
    for (Objective noise :
        List.<Objective>of(
            x -> level * random.nextGaussian(),
            x -> level * Math.sin(1e3 * Arrays.stream(x).sum()))) {
      Result result =
          Lambo.minimize(
              disturbed(valley(10), noise), new double[10], ADAPTIVE, Options.defaults());
      assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
      assertThat(valley(10).value(result.x())).isLessThan(1e-10);
    }
  }

  @Test
  void withNoiseNoneNoValueRisesEvenSo() {
    Random random = new Random(1);
    Objective noisy = disturbed(valley(10), x -> random.nextGaussian());
    List<Double> values = new ArrayList<>();
    Options options = Options.defaults().withListener(seen -> values.add(seen.value()));
    Result result =
        Lambo.minimize(noisy, new double[10], Lambo.solver("adaptive:noise=none"), options);
    assertThat(values).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(result.status()).isEqualTo(Status.STALLED);
  }

  @Property(tries = 100, seed = "2")
  void aConvexQuadraticEndsAtItsMinimiser(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(20);
    Quadratic shape = Quadratic.random(random, n, true);
    double[] minimiser = Quadratic.vector(random, n, 1);
    Quadratic f = new Quadratic(Quadratic.scaled(-1, shape.times(minimiser)), shape.h());
    assertThat(Lambo.minimize(f, new double[n]).x()).containsExactly(minimiser, within(1e-2));
  }

  @Test
  void aQuarticTakesFewerIterationsThanNewtonsMethod() {
    Objective f = Autodiff.sum(1, x -> x.square().square());
    int newton =
        Lambo.minimize(f, new double[] {100}, Lambo.solver("s9:radius=100"), Options.defaults())
            .iterations();
    Options same = Options.defaults().withGradientTolerance(1e-6);
    assertThat(Lambo.minimize(f, new double[] {100}, same).iterations()).isLessThan(newton / 3);
  }

  @Test
  void aProductByDifferencesCostsOneGradientAndChoosingItsStepTwo() {
    Objective.WithHessian f =
        Autodiff.sum(3, x -> x.times(new double[] {1, 2, 3}).minus(0.1).square());
    Options once = Options.defaults().withMaxIterations(1);
    Counts exact = Lambo.minimize(f, new double[3], once).counts();
    assertThat(Lambo.minimize(Objective.of(f::value, f::gradient), new double[3], once).counts())
        .isEqualTo(new Counts(exact.values(), exact.gradients() + exact.hessianProducts() + 2, 0));
  }
}
