package io.lambo.runner.solvers.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Reference;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.solver.Counts;
import io.lambo.solver.Iteration;
import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Problem;
import io.lambo.solver.Result;
import io.lambo.solver.Status;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Vec;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.WriterAppender;
import org.apache.logging.log4j.core.config.Configurator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselinesTest {

  /** SciPy's traces of the smooth problems, by problem and then by solver. */
  private static Map<String, Map<String, List<NamedCsvRecord>>> scipy() {
    return Reference.rows("scipy-traces.csv.gz").stream()
        .filter(row -> row.getField("form").equals("smooth"))
        .collect(
            Collectors.groupingBy(
                row -> row.getField("problem"),
                Collectors.groupingBy(row -> row.getField("solver"))));
  }

  private static double value(NamedCsvRecord row) {
    return Double.parseDouble(row.getField("f_true"));
  }

  private static Outcome medium(String problem, String solver) {
    return Reference.solve(
        problem, Reference.CATALOG.problem(problem).mediumSize(), "smooth", solver);
  }

  private static double target(Outcome ours, double best, double tau) {
    double least = Math.min(best, ours.run().leastValue());
    return least + tau * (ours.run().startValue() - least);
  }

  /** An executor logs at INFO, and the time that it takes would count against the baseline. */
  @Test
  void lbfgsLogsNothingAtAnyLevel() {
    StringWriter log = new StringWriter();
    Appender appender = WriterAppender.newBuilder().setName("breeze").setTarget(log).build();
    appender.start();
    Logger breeze = (Logger) LogManager.getLogger("breeze");
    Level before = breeze.getLevel();
    breeze.addAppender(appender);
    Configurator.setLevel("breeze", Level.ALL);
    try {
      LogManager.getLogger("breeze.optimize").info("heard");
      assertThat(medium("ROSENBR", "lbfgs").trace()).hasSizeGreaterThan(10);
      assertThat(log.toString().lines()).containsExactly("heard");
    } finally {
      Configurator.setLevel("breeze", before);
      breeze.removeAppender(appender);
    }
  }

  @Test
  void lbfgsComesCloseToScipysOnTheSmoothProblems() {
    List<Double> ratios = new ArrayList<>();
    int[] solved = new int[2];
    scipy()
        .forEach(
            (problem, bySolver) -> {
              List<NamedCsvRecord> theirs = bySolver.get("scipy-l-bfgs-b");
              Outcome ours = medium(problem, "lbfgs");
              double target =
                  target(
                      ours,
                      theirs.stream().mapToDouble(BaselinesTest::value).min().orElseThrow(),
                      1e-6);
              Optional<Long> ourCalls =
                  ours.trace().stream()
                      .filter(row -> row.trueValue() <= target)
                      .map(row -> row.counts().calls())
                      .findFirst();
              Optional<Long> theirCalls =
                  theirs.stream()
                      .filter(row -> value(row) <= target)
                      .map(row -> Long.valueOf(row.getField("calls")))
                      .findFirst();
              solved[0] += ourCalls.isPresent() ? 1 : 0;
              solved[1] += theirCalls.isPresent() ? 1 : 0;
              ourCalls.ifPresent(
                  calls ->
                      theirCalls.ifPresent(other -> ratios.add(Math.log((double) calls / other))));
            });
    assertThat(solved[0]).isGreaterThanOrEqualTo(solved[1] - 2);
    assertThat(Math.exp(ratios.stream().mapToDouble(ratio -> ratio).average().orElseThrow()))
        .isBetween(0.8, 1.25);
  }

  @Test
  @Tag("slow")
  void withoutDerivativesS16SolvesThirtySmoothProblems() {
    List<String> solved = new ArrayList<>();
    scipy()
        .forEach(
            (problem, bySolver) -> {
              double best =
                  bySolver.values().stream()
                      .flatMap(List::stream)
                      .mapToDouble(BaselinesTest::value)
                      .min()
                      .orElseThrow();
              for (String solver : List.of("s9", "s16", "lbfgs")) {
                best = Math.min(best, medium(problem, solver).run().leastValue());
              }
              Outcome ours = medium(problem, "s16:derivatives=none:budget=100");
              assertThat(ours.run().calls())
                  .isEqualTo(ours.run().values())
                  .isLessThanOrEqualTo(100L * (ours.run().key().n() + 1));
              if (ours.run().leastValue() <= target(ours, best, 1e-3)) {
                solved.add(problem);
              }
            });
    assertThat(solved).hasSizeGreaterThanOrEqualTo(30);
  }

  @Test
  void lbfgsIsNotStoppedByALargeValueOrAFarMinimum() {
    Objective far = Autodiff.sum(2, x -> x.minus(1e6).square().plus(1e3));
    Result result =
        Lambo.minimize(far, new double[2], Reference.CATALOG.solver("lbfgs"), Options.defaults());
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.x()).containsExactly(new double[] {1e6, 1e6}, within(1e-6));
  }

  @Test
  void sgdFollowsItsFormula() {
    List<Iteration> seen = new ArrayList<>();
    Options options = Options.defaults().withMaxIterations(120).withListener(seen::add);
    Result result =
        Lambo.minimize(
            Autodiff.sumOfSquares(1, x -> x),
            new double[] {5},
            Reference.CATALOG.solver("sgd"),
            options);
    double x = 5;
    double velocity = 0;
    for (int k = 0; k < 120; k++) {
      velocity = 0.9 * velocity + 2 * x + 1e-4 * x;
      x -= 1e-3 * Math.pow(0.1, k / 50) * velocity;
      assertThat(seen.get(k + 1).x()[0]).isCloseTo(x, within(1e-12));
    }
    assertThat(result.counts()).isEqualTo(new Counts(0, 120, 0));
  }

  @Test
  void sgdOverflowIsAStatus() {
    RunRow run = medium("VARDIMNE", "sgd").run();
    assertThat(run.status()).isEqualTo("non_finite");
    assertThat(run.leastValue()).isFinite();
    assertThat(run.gradientNorm()).isInfinite();
  }

  @Test
  void aSampleWithNoGradientIsNotConvergence() {
    // Nine of the ten residuals are constant.
    Objective f = Autodiff.sumOfSquares(1, x -> Vec.concat(x, Vec.constant(new double[9])));
    Options options = Options.defaults().withMaxIterations(20);
    assertThat(
            Lambo.minimize(f, new double[] {5}, Reference.CATALOG.solver("sgd"), options).status())
        .isEqualTo(Status.MAX_ITERATIONS);
  }

  @Test
  void bobyqaUsesValuesAloneAndKeepsItsBestPointWhenTheyRunOut() {
    RunRow solved = Reference.solve("BROYDN3D", 10, "smooth", "bobyqa").run();
    assertThat(solved.leastValue()).isLessThan(1e-10);
    assertThat(solved.calls()).isEqualTo(solved.values());

    Outcome cut = Reference.solve("ROSENBR", 10, "smooth", "bobyqa:budget=5");
    assertThat(cut.run().status()).isEqualTo("max_evaluations");
    List<Double> seen = new ArrayList<>();
    Problem problem = Reference.CATALOG.problem("ROSENBR");
    Objective f = Autodiff.sumOfSquares(10, problem::residuals);
    Objective watched =
        x -> {
          seen.add(f.value(x));
          return f.value(x);
        };
    Lambo.minimize(
        watched,
        problem.start(10),
        Reference.CATALOG.solver("bobyqa:budget=5"),
        Options.defaults());
    TraceRow last = cut.trace().get(cut.trace().size() - 1);
    assertThat(seen).hasSize(55);
    assertThat(last.f()).isEqualTo(Collections.min(seen));
    assertThat(last.counts().get(Measure.F_EVALS)).isEqualTo(seen.indexOf(last.f()) + 1);
  }

  @ParameterizedTest
  @CsvSource({"ARGLALE, 101", "BROWNALE, 5"})
  void lbfgsKeepsWhatAFailedSearchFoundAtAKink(String problem, double below) {
    assertThat(Reference.solve(problem, 100, "nondiff", "lbfgs").run().leastValue())
        .isLessThan(below);
  }

  @Test
  void bobyqaAsksForThePointsThatItDoesWhenCalledDirectly() {
    List<double[]> direct = new ArrayList<>();
    List<double[]> under = new ArrayList<>();
    ToDoubleFunction<double[]> f = x -> Math.pow(x[0] - 300, 2) + Math.pow(x[1] - x[0] / 100, 4);
    double[] lower = {-5, 0.5};
    double[] upper = {1000, 2};
    new BOBYQAOptimizer(5, 1, 1e-8)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(x -> direct.add(x.clone()) ? f.applyAsDouble(x) : 0),
            GoalType.MINIMIZE,
            new InitialGuess(new double[] {0, 1}),
            new SimpleBounds(lower, upper));
    Objective watched = x -> under.add(x.clone()) ? f.applyAsDouble(x) : 0;
    Lambo.minimize(
        watched,
        new double[] {0, 1},
        Reference.CATALOG.solver("bobyqa"),
        Options.defaults().withBounds(lower, upper));
    assertThat(under).hasSizeGreaterThan(20).containsExactlyElementsOf(direct);
  }
}
