package io.lambo.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.LambdaSolver;
import io.lambo.runner.Reference;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.MetricRow;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.solver.Counts;
import io.lambo.solver.Search;
import io.lambo.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/rules.md, on Rosenbrock's function of two variables. */
class RecorderTest {
  private static final double[] MINIMUM = {1, 1};

  private static double rosenbrock(double[] x) {
    return 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2);
  }

  private static Outcome run(Consumer<Search> method, String... settings) {
    return run("smooth", method, settings);
  }

  private static Outcome run(String form, Consumer<Search> method, String... settings) {
    RecordedRun solve =
        new RecordedRun(
            new RunKey("ROSENBR", 2, form, "mine", 0),
            Reference.conditions(settings),
            Reference.CATALOG,
            row -> {});
    try {
      return solve.run(new LambdaSolver(true, method));
    } catch (ArithmeticException e) {
      return solve.failed(e);
    }
  }

  /** Returns the calls and the value wherever the value falls, which is all that scores need. */
  private static List<String> lows(Outcome outcome) {
    return lows(outcome, TraceRow::trueValue);
  }

  private static List<String> lows(Outcome outcome, Function<TraceRow, Double> value) {
    List<String> lows = new ArrayList<>();
    double least = value.apply(outcome.trace().get(0));
    for (TraceRow row : outcome.trace()) {
      if (value.apply(row) != null && value.apply(row) < least) {
        least = value.apply(row);
        lows.add(low(row.counts().calls(), least));
      }
    }
    return lows;
  }

  private static String low(long calls, double value) {
    return calls + " " + (float) value;
  }

  @Property(tries = 300, seed = "1")
  void anyCallsAreScoredAsTheRulesSayWhateverIsReported(@ForAll long seed) {
    Set<List<String>> seen = new HashSet<>();
    for (double chanceOfReport : new double[] {0, 0.3, 0.9}) {
      List<String> expected = new ArrayList<>();
      Outcome outcome = run("absnormal", s -> callAtRandom(s, seed, chanceOfReport, expected));
      assertThat(lows(outcome)).isEqualTo(expected);
      assertThat(outcome.trace()).extracting(TraceRow::iteration).isSorted();
      assertThat(outcome.trace()).extracting(row -> row.counts().calls()).isSorted();
      seen.add(lows(outcome, row -> Double.isNaN(row.f()) ? row.trueValue() : (Double) row.f()));
    }
    assertThat(seen).as("what score-on = f scores").hasSize(1);
  }

  /** Calls at a few points in any order, and notes by brute force what should be scored. */
  private static void callAtRandom(Search s, long seed, double chanceOfReport, List<String> lows) {
    Random calls = new Random(seed);
    Random reports = new Random(~seed);
    double[][] points = new double[12][];
    Arrays.setAll(points, i -> i == 0 ? s.start() : calls.doubles(2, -2, 2).toArray());
    double least = rosenbrock(s.start());
    boolean derivatives = false;
    for (int call = 1; call <= 30; call++) {
      double[] x = points[calls.nextInt(points.length)];
      int kind = calls.nextInt(call < 8 ? 30 : 4);
      switch (kind) {
        case 0 -> s.gradient(x, new double[2]);
        case 1 -> s.hessianProduct(x, x, new double[2]);
        default -> s.value(x);
      }
      derivatives |= kind < 2;
      if ((kind == 0 || !derivatives) && rosenbrock(x) < least) {
        least = rosenbrock(x);
        lows.add(low(call, least));
      }
      while (reports.nextDouble() < chanceOfReport) {
        int which = reports.nextInt(3);
        double[] named = which == 0 ? x : which == 1 ? MINIMUM : points[reports.nextInt(12)];
        s.report(named, 0, new double[2]);
      }
    }
  }

  @Test
  void neitherAReportNorAClaimIsTakenOnTrust() {
    Outcome outcome =
        run(
            s -> {
              s.report(MINIMUM, 0, new double[2]);
              s.end(Status.CONVERGED, "trust me");
            });
    assertThat(outcome.run().status() + ": " + outcome.run().message())
        .isEqualTo("stalled: trust me");
    assertThat(outcome.run().leastValue()).isEqualTo(404);
    assertThat(outcome.trace().get(1).trueValue()).isNull();
    assertThat(outcome.point()).containsExactly(-1, -1);
  }

  @Test
  void aTrueClaimIsConfirmedAndKeptAsTheMessage() {
    RunRow run =
        run(s -> {
              s.value(MINIMUM);
              s.end(Status.STALLED, "my simplex is small");
            })
            .run();
    assertThat(run.status() + ": " + run.message()).isEqualTo("converged: my simplex is small");
  }

  @Test
  void aStationaryPointEndsARunOnlyIfNothingWasLower() {
    double[] lower = {0.9, 0.9};
    double[] levelButHigher = {-1, 1};
    Outcome outcome =
        run(
            s -> {
              for (double[] x : List.of(lower, levelButHigher, MINIMUM, lower)) {
                s.gradient(x, new double[2]);
              }
            },
            "gradient-tolerance",
            "5");
    assertThat(outcome.run().status()).isEqualTo("converged");
    assertThat(outcome.run().gradients()).isEqualTo(3);
    assertThat(outcome.point()).isEqualTo(MINIMUM);
  }

  @ParameterizedTest
  @CsvSource({"false, 9, 2, 0", "true, 9, 2, 0", "true, 2, 2, 0", "false, 1, 1, 404"})
  void anAnswerCostsOneValueUnlessItWasEvaluated(
      boolean evaluated, String budget, long values, double least) {
    Outcome outcome =
        run(
            s -> {
              s.value(s.start());
              s.gradient(s.start(), new double[2]);
              if (evaluated) {
                s.value(MINIMUM);
              }
              s.end(Status.STALLED, "done");
              s.answer(MINIMUM);
            },
            "max-evaluations",
            budget);
    assertThat(outcome.run().values()).isEqualTo(values);
    assertThat(outcome.run().leastValue()).isEqualTo(least);
    assertThat(outcome.run().status()).isEqualTo(least == 0 ? "converged" : "stalled");
    assertThat(rosenbrock(outcome.point())).isEqualTo(least);
  }

  @Test
  void anAnswerAfterALimitScoresNothing() {
    Outcome outcome =
        run(
            s -> {
              for (double[] x = s.start(); s.report(x); x[0]--) {
                s.gradient(x, new double[2]);
              }
              s.answer(MINIMUM);
            },
            "max-iterations",
            "3");
    assertThat(outcome.run().status()).isEqualTo("max_iterations");
    assertThat(outcome.run().iterations()).isEqualTo(3);
    assertThat(outcome.run().leastValue()).isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource({"none, 3000", "5000, 5000", "7, 7", "2000(n+1), 6000"})
  void aRunOnValuesHasTheOneBudgetAndNoLimitOnIterations(String setting, long values) {
    RunRow run =
        run(
                s -> {
                  s.budgetValues(100);
                  assertThat(s.valuesLeft()).isEqualTo(values);
                  while (s.report(s.start(), s.value(s.start()))) {
                    assertThat(s.valuesLeft()).isLessThan(values);
                  }
                },
                "max-evaluations",
                setting,
                "max-iterations",
                "5")
            .run();
    assertThat(run.status() + run.values()).isEqualTo("max_evaluations" + values);
  }

  @ParameterizedTest
  @CsvSource({
    "bobyqa, none, 4000",
    "bobyqa, 5000, 5000",
    "bobyqa:budget=10, 5000, 40",
    "bobyqa:budget=1100, none, 4400",
    "s6:derivatives=none, none, 4000",
    "s6:derivatives=none:budget=1100, none, 4400",
    "s6:derivatives=none:budget=1100, 150(n+1), 600",
    "adaptive:derivatives=none, 150(n+1), 600"
  })
  void ourOwnSolversHaveThatBudgetToo(String solver, String setting, long values) {
    RunRow run = Reference.solve("MW18", 3, "smooth", solver, "max-evaluations", setting).run();
    assertThat(run.values()).as(run.message()).isEqualTo(values);
  }

  @Test
  void everyEndlessLoopIsEndedWithoutTheTimeout() {
    double[] out = new double[2];
    Random random = new Random(1);
    assertThat(endless(s -> s.gradient(random.doubles(2).toArray(), out)))
        .isEqualTo("max_evaluations " + new Counts(0, 10_000, 0));
    assertThat(endless(s -> s.gradient(s.start(), out))).startsWith("max_evaluations");
    assertThat(endless(s -> s.hessianProduct(s.start(), MINIMUM, out)))
        .isEqualTo("max_evaluations " + new Counts(0, 0, 3000));
    assertThat(endless(s -> catchException(() -> s.value(MINIMUM))))
        .isEqualTo("max_evaluations " + new Counts(3000, 0, 0));
    assertThat(endless(s -> s.report(MINIMUM))).isEqualTo("stalled " + new Counts(0, 0, 0));
    assertThat(endless(s -> s.value(new double[] {Double.NaN, 0})))
        .isEqualTo("non_finite " + new Counts(100, 0, 0));
  }

  private static void catchException(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      assertThat(e).hasMessageContaining("limit");
    }
  }

  private static String endless(Consumer<Search> step) {
    RunRow run =
        run(s -> {
              while (true) {
                step.accept(s);
              }
            })
            .run();
    return run.status() + " " + new Counts(run.values(), run.gradients(), run.products());
  }

  @ParameterizedTest
  @CsvSource({"0, 11", "4, 51"})
  void gradientsForDifferencesUseUpNoIterations(int differences, long gradients) {
    RunRow run =
        run(
                s -> {
                  for (double[] x = s.start(); true; x[1] -= 0.1) {
                    s.gradient(x, new double[2]);
                    for (int k = 1; k <= differences; k++) {
                      s.gradient(new double[] {x[0] + k * 1e-7, x[1]}, new double[2]);
                    }
                  }
                },
                "max-iterations",
                "10")
            .run();
    assertThat(run.status() + run.gradients()).isEqualTo("max_iterations" + gradients);
  }

  @Test
  void aRunThatThrowsKeepsWhatItHadReached() {
    Outcome outcome =
        run(
            s -> {
              s.metric("heat", 2.5);
              s.report(new double[2], s.value(new double[2]));
              throw new ArithmeticException("singular");
            });
    assertThat(outcome.run().status()).isEqualTo("error");
    assertThat(outcome.run().message()).contains("singular");
    assertThat(lows(outcome)).containsExactly("1 1.0");
    assertThat(outcome.point()).containsExactly(0, 0);
    assertThat(outcome.metrics()).containsExactly(new MetricRow(1, "heat", 2.5));
  }

  @Test
  void aLibraryMayTurnTheEndOfARunIntoAnErrorOfItsOwn() {
    RunRow run =
        run(
                s -> {
                  s.value(MINIMUM);
                  assertThatThrownBy(() -> s.value(MINIMUM)).hasMessageContaining("limit of 1 ");
                  throw new ArithmeticException("the callback failed");
                },
                "max-evaluations",
                "1")
            .run();
    assertThat(run.status()).isEqualTo("max_evaluations");
  }

  @Test
  void threadsGetTheirOwnAnswersAndNoneAfterTheRun() {
    Search[] kept = new Search[1];
    RunRow run =
        run(s -> {
              kept[0] = s;
              assertThat(
                      IntStream.range(0, 3000)
                          .parallel()
                          .mapToObj(k -> new double[] {k, -k})
                          .filter(x -> Math.abs(s.value(x) / rosenbrock(x) - 1) < 1e-12))
                  .hasSize(3000);
            })
            .run();
    assertThat(run.values()).isEqualTo(3000);
    assertThatThrownBy(() -> kept[0].report(MINIMUM, kept[0].value(MINIMUM)))
        .isInstanceOf(RuntimeException.class);
  }

  @Test
  void aLargePointIsKeptOnlyIfTheSettingAllows() {
    assertThat(run(s -> s.value(MINIMUM), "max-point-size", "1").point()).isNull();
    assertThat(run(s -> s.value(MINIMUM), "max-point-size", "2").point()).isEqualTo(MINIMUM);
  }
}
