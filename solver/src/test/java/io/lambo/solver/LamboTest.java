package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import io.lambo.solver.subspace.Region;
import io.lambo.solver.subspace.Span;
import io.lambo.solver.subspace.Subspace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LamboTest {
  private static final double[] START = {-1.2, 1};

  private static Objective.WithHessian rosenbrock() {
    return Autodiff.sumOfSquares(
        2, x -> Vec.concat(x.at(1).minus(x.at(0).square()).times(10), x.at(0).minus(1)));
  }

  @Test
  void findsTheMinimumFromResidualsOrAGradientOrValues() {
    Objective.WithHessian f = rosenbrock();
    Result exact = Lambo.minimize(f, START);
    Result gradients = Lambo.minimize(Objective.of(f::value, f::gradient), START);
    Result values = Lambo.minimize(f::value, START);

    assertThat(exact.status()).isEqualTo(Status.CONVERGED);
    assertThat(exact.x()).containsExactly(new double[] {1, 1}, within(1e-5));
    assertThat(gradients.status()).isEqualTo(Status.CONVERGED);
    assertThat(gradients.x()).containsExactly(new double[] {1, 1}, within(1e-5));
    assertThat(gradients.counts().hessianProducts()).isZero();
    assertThat(values.x()).containsExactly(new double[] {1, 1}, within(1e-3));
    assertThat(values.counts().calls()).isEqualTo(values.counts().values());
    assertThat(START).containsExactly(-1.2, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "adaptive",
        "s1",
        "s8",
        "s9:step=cubic",
        "s16",
        "s6:derivatives=none",
        "s5:derivatives=none"
      })
  void countsAreThoseThatTheObjectiveSaw(String solver) {
    long[] calls = new long[3];
    Objective.WithHessian f = rosenbrock();
    Objective.WithHessian counted =
        new Objective.WithHessian() {
          @Override
          public double value(double[] x) {
            calls[0]++;
            return f.value(x);
          }

          @Override
          public void gradient(double[] x, double[] out) {
            calls[1]++;
            f.gradient(x, out);
          }

          @Override
          public void hessianProduct(double[] x, double[] v, double[] out) {
            calls[2]++;
            f.hessianProduct(x, v, out);
          }
        };
    Result result = Lambo.minimize(counted, START, Lambo.solver(solver), Options.defaults());
    assertThat(result.counts()).isEqualTo(new Counts(calls[0], calls[1], calls[2]));
    assertThat(calls[1] + calls[2] == 0).isEqualTo(solver.endsWith("none"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"s6", "s9", "s16", "s9:step=cubic"})
  void aRejectedStepReusesItsProductsAndValue(String solver) {
    List<Iteration> seen = new ArrayList<>();
    Lambo.minimize(
        rosenbrock(), START, Lambo.solver(solver), Options.defaults().withListener(seen::add));
    int rejections = 0;
    for (int k = 1; k + 1 < seen.size(); k++) {
      if (!seen.get(k).trial().accepted()) {
        rejections++;
        assertThat(seen.get(k).x()).isEqualTo(seen.get(k - 1).x());
        assertThat(seen.get(k + 1).counts().hessianProducts())
            .isEqualTo(seen.get(k).counts().hessianProducts());
      }
      assertThat(seen.get(k).counts().values()).isEqualTo(k + 1);
    }
    assertThat(rejections).isPositive();
  }

  @Test
  void aConeThatCutsNothingGivesTheIteratesOfTheWholeSpaceBitForBit() {
    Objective f =
        Autodiff.sumOfSquares(
            40,
            x ->
                x.times(2).minus(x.shift(1)).minus(x.shift(-1)).plus(x.plus(1).cube().times(1e-3)));
    Result cone = Lambo.minimize(f, new double[40], Lambo.solver("s1"), Options.defaults());
    Result whole = Lambo.minimize(f, new double[40], Lambo.solver("s9"), Options.defaults());
    assertThat(cone.x()).isEqualTo(whole.x());
    assertThat(cone.counts()).isEqualTo(whole.counts());
  }

  @Test
  void aSubspaceMayFillItsScratchAgain() {
    Subspace refilling =
        new Subspace() {
          @Override
          public String name() {
            return "refilling";
          }

          @Override
          public Region span(Span at) {
            double[] v = at.scratch();
            System.arraycopy(at.gradient(), 0, v, 0, v.length);
            for (int k = 0; k < 3; k++) {
              at.add(v);
              System.arraycopy(at.hessianTimes(v), 0, v, 0, v.length);
            }
            return Region.ALL;
          }
        };
    List<Iteration> seen = new ArrayList<>();
    Options options = Options.defaults().withMaxIterations(2).withListener(seen::add);
    Lambo.minimize(
        Quadratic.random(new Random(1), 8, true), new double[8], Lambo.solver(refilling), options);
    assertThat(seen.get(2).trial().dimension()).isEqualTo(3);
    assertThat(seen.get(2).trial().ratio()).isCloseTo(1, within(1e-9));
  }

  @Test
  void differencesThatVanishBySymmetryAreNotConvergence() {
    assertThat(Lambo.minimize(x -> x[0] * x[0] * x[0] - x[0], new double[1]).x()[0])
        .isCloseTo(Math.sqrt(1 / 3.0), within(1e-4));
    Objective waves = x -> Arrays.stream(x).map(each -> Math.sin(2 * Math.PI * each)).sum();
    assertThat(Lambo.minimize(waves, new double[5]).value()).isCloseTo(-5, within(1e-6));
  }

  @Test
  void radiusAndWeightFollowTheRatio() {
    for (String solver : List.of("s16", "s16:step=cubic")) {
      List<Iteration> seen = new ArrayList<>();
      Lambo.minimize(
          rosenbrock(), START, Lambo.solver(solver), Options.defaults().withListener(seen::add));
      for (int k = 1; k + 1 < seen.size(); k++) {
        Trial now = seen.get(k).trial();
        Trial next = seen.get(k + 1).trial();
        assertThat(now.accepted()).isEqualTo(now.ratio() >= 0.1);
        if (solver.equals("s16")) {
          double grown =
              now.ratio() >= 0.75 ? Math.max(now.radius(), 2 * now.stepNorm()) : now.radius();
          assertThat(next.radius()).isEqualTo(now.accepted() ? grown : now.stepNorm() / 2);
        } else {
          assertThat(next.cubicWeight())
              .isEqualTo(now.cubicWeight() * (!now.accepted() ? 2 : now.ratio() >= 0.75 ? 0.5 : 1));
        }
      }
    }
  }

  @Test
  void eachLimitHasItsStatus() {
    Options options = Options.defaults();
    Result stopped =
        Lambo.minimize(rosenbrock(), START, options.withListener(seen -> seen.number() < 3));
    assertThat(stopped)
        .extracting(Result::status, Result::iterations)
        .containsExactly(Status.STOPPED, 3);
    Result iterations = Lambo.minimize(rosenbrock(), START, options.withMaxIterations(4));
    assertThat(iterations)
        .extracting(Result::status, Result::iterations)
        .containsExactly(Status.MAX_ITERATIONS, 4);
    Result values = Lambo.minimize(rosenbrock(), START, options.withMaxEvaluations(5));
    assertThat(values.status()).isEqualTo(Status.MAX_EVALUATIONS);
    assertThat(values.counts().values()).isEqualTo(5);
    assertThat(values.value()).isEqualTo(rosenbrock().value(values.x()));
    assertThat(
            Lambo.minimize(rosenbrock(), START, options.withTimeout(Duration.ofNanos(1))).status())
        .isEqualTo(Status.TIMEOUT);
  }

  @Test
  void withoutDerivativesTheBudgetIsAHundredSimplexGradients() {
    Objective slow =
        Autodiff.sumOfSquares(
            30,
            x -> Vec.concat(x.slice(1, 30).minus(x.slice(0, 29).square()).times(10), x.minus(1)));
    Result result =
        Lambo.minimize(
            slow, new double[30], Lambo.solver("s10:derivatives=none"), Options.defaults());
    assertThat(result.status()).isEqualTo(Status.MAX_EVALUATIONS);
    assertThat(result.counts()).isEqualTo(new Counts(3100, 0, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "s66 | unknown solver 's66'; did you mean 's6'?",
        "s6:sigm=2 | unknown option 'sigm'; did you mean 'sigma'?",
        "s6:step=cubik | did you mean 'cubic'?",
        "s6:sigma=-1 | sigma must be a number of at least 0, not '-1'",
        "s6:sigma=NaN | sigma must be a number",
        "s6:radius=0 | radius must be a number above 0",
        "s6:budget=1.5 | budget must be a whole number",
        "s6:cubic | write each option as key=value",
        "s6:sigma=1:SIGMA=2 | 'sigma' is given twice",
        "s6:accept=0.9 | must not exceed expand"
      })
  void badSolverTextNamesItsFault(String text, String message) {
    assertThatThrownBy(() -> Lambo.solver(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void impossibleRunsAreRefused() {
    Options options = Options.defaults();
    assertThatThrownBy(() -> Lambo.minimize(x -> 0, START, Lambo.solver("s6"), options))
        .hasMessageContaining("needs a gradient");
    assertThatThrownBy(() -> Lambo.minimize(x -> 0, new double[0]))
        .hasMessageContaining("no variables");
    assertThatThrownBy(
            () ->
                Lambo.minimize(
                    x -> 0, new double[201], Lambo.solver("s9:derivatives=none"), options))
        .hasMessageContaining("at most 200 variables");
    assertThatThrownBy(() -> options.withGradientTolerance(Double.NaN))
        .hasMessageContaining("gradient tolerance");
  }
}
