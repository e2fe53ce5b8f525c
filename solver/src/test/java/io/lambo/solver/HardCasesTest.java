package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.internal.BuiltInSolvers;
import io.lambo.solver.internal.mdlambo.MdLambo;
import io.lambo.solver.internal.mdlambo.PaperSubspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Cases that have broken other solvers. Each must end with a true status and finite iterates. */
@Timeout(60)
class HardCasesTest {

  static Stream<String> exact() {
    return BuiltInSolvers.all().stream()
        .flatMap(
            solver ->
                solver instanceof MdLambo
                    ? Stream.of(solver.name(), solver.name() + ":step=cubic")
                    : Stream.of(solver.name()));
  }

  static Stream<String> all() {
    return Stream.concat(
        exact(), Arrays.stream(PaperSubspace.values()).map(each -> each + ":derivatives=none"));
  }

  /** Solves, and checks what must hold of every run. */
  private static Result solve(String solver, Objective.WithHessian f, double... start) {
    List<Iteration> seen = new ArrayList<>();
    Result result =
        Lambo.minimize(f, start, Lambo.solver(solver), Options.defaults().withListener(seen::add));
    for (Iteration iteration : seen.subList(1, seen.size())) {
      assertThat(Arrays.stream(iteration.x()).allMatch(Double::isFinite)).isTrue();
      assertThat(iteration.value()).isFinite();
      assertThat(iteration.trial().stepNorm()).isFinite().isPositive();
    }
    if (result.status() == Status.CONVERGED) {
      double[] g = new double[start.length];
      f.gradient(result.x(), g);
      assertThat(f.value(result.x())).isFinite();
      assertThat(Quadratic.norm(g)).isLessThanOrEqualTo(1.001e-6);
    }
    assertThat(result.reason()).isNotBlank();
    return result;
  }

  @ParameterizedTest
  @MethodSource("all")
  void nanValueWithZeroGradientAtTheStartIsNotConverged(String solver) {
    Result result = solve(solver, new Separable(x -> Double.NaN, x -> 0, x -> 1), 1, 2);
    assertThat(result.status()).isEqualTo(Status.NON_FINITE);
    assertThat(result.iterations()).isZero();
  }

  @ParameterizedTest
  @MethodSource("all")
  void nanValueWithFiniteGradientIsNeverAccepted(String solver) {
    Result result =
        solve(solver, new Separable(x -> x < 1 ? Double.NaN : x * x, x -> 2 * x, x -> 2), 3);
    assertThat(result.status()).isIn(Status.STALLED, Status.MAX_EVALUATIONS);
    assertThat(result.x()[0]).isBetween(1.0, 1.01);
  }

  @ParameterizedTest
  @MethodSource("exact")
  void nanGradientAtATrialPointRejectsIt(String solver) {
    Result result =
        solve(solver, new Separable(x -> x * x, x -> x < 1 ? Double.NaN : 2 * x, x -> 2), 3);
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(result.x()[0]).isBetween(1.0, 1.01);
  }

  @ParameterizedTest
  @MethodSource("exact")
  void nanGradientAtTheStartIsNonFinite(String solver) {
    assertThat(solve(solver, new Separable(x -> x, x -> Double.NaN, x -> 0), 3).status())
        .isEqualTo(Status.NON_FINITE);
  }

  @ParameterizedTest
  @MethodSource("exact")
  void nanHessianStillDescends(String solver) {
    assertThat(solve(solver, new Separable(x -> x * x, x -> 2 * x, x -> Double.NaN), 3.3).value())
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @MethodSource("all")
  void aConstantEndsAtOnce(String solver) {
    Result result = solve(solver, new Separable(x -> 7, x -> 0, x -> 0), 1, 2, 3);
    // Only adaptive can tell a plateau from a minimum.
    assertThat(result.status())
        .isEqualTo(solver.equals("adaptive") ? Status.STALLED : Status.CONVERGED);
    assertThat(result.iterations()).isZero();
  }

  @ParameterizedTest
  @MethodSource("all")
  void singularHessianIsSolved(String solver) {
    Quadratic valley =
        new Quadratic(new double[] {-1, -1, 0}, new double[][] {{1, 1, 0}, {1, 1, 0}, {0, 0, 0}});
    assertThat(solve(solver, valley, 5, 4, 3).value()).isCloseTo(-0.5, within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("all")
  void unboundedBelowNeverConverges(String solver) {
    for (Separable f :
        List.of(
            new Separable(x -> -x, x -> -1, x -> 0),
            new Separable(x -> -x * x, x -> -2 * x, x -> -2),
            new Separable(x -> -Math.exp(x), x -> -Math.exp(x), x -> -Math.exp(x)))) {
      Result result = solve(solver, f, 1, 1);
      assertThat(result.status())
          .isIn(Status.STALLED, Status.MAX_ITERATIONS, Status.MAX_EVALUATIONS);
      assertThat(result.value()).isFinite().isLessThan(f.value(new double[] {1, 1}));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void oneVariableIsSolved(String solver) {
    Result result = solve(solver, new Separable(Math::cosh, Math::sinh, Math::cosh), 4);
    assertThat(result.x()[0]).isCloseTo(0, within(1e-5));
  }

  @ParameterizedTest
  @MethodSource("exact")
  void productParallelToGradientIsSolved(String solver) {
    Result result = solve(solver, new Separable(x -> x * x, x -> 2 * x, x -> 2), 3, -4, 12);
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @MethodSource("all")
  void overshootingTheDomainRecovers(String solver) {
    Separable f =
        new Separable(
            x -> x > 0 ? x + 1 / x : Double.NaN, x -> 1 - 1 / (x * x), x -> 2 / (x * x * x));
    Result result = solve(solver.endsWith("none") ? solver + ":budget=1000" : solver, f, 1500);
    assertThat(result.value()).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("exact")
  void gradientWhoseSquareOverflowsStillDescends(String solver) {
    Separable steep = new Separable(x -> 1e200 * x * x, x -> 2e200 * x, x -> 2e200);
    assertThat(solve(solver, steep, 3, 4).value()).isLessThan(1e200);
  }
}
