package io.lambo.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.LambdaSolver;
import io.lambo.runner.Reference;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.solver.Search;
import io.lambo.solver.arrays.Vectors;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/stochastic.md. */
class BatchesTest {
  private static final String LOGISTIC = "LOGISTIC-SYNTHETIC:SAMPLES=1000:LAMBDA=0.01";

  private static Outcome run(
      String problem, String form, Consumer<Search> method, String... settings) {
    return new RecordedRun(
            new RunKey(problem, 6, form, "mine", 0),
            Reference.conditions(settings),
            Reference.CATALOG,
            row -> {})
        .run(new LambdaSolver(true, method));
  }

  private static double[] gradient(Search search, double[] x, int[] rows) {
    double[] g = new double[x.length];
    search.gradient(x, rows, g);
    return g;
  }

  private static int[] draw(Search search) {
    return search.random().ints(10, 0, search.samples()).toArray();
  }

  private static void sgd(Search search) {
    double[] x = search.start();
    while (search.report(x)) {
      Vectors.add(-1, gradient(search, x, draw(search)), x);
    }
  }

  private static void svrg(Search search) {
    double[] x = search.start();
    double[] whole = new double[x.length];
    while (true) {
      double[] snapshot = x.clone();
      search.gradient(snapshot, whole);
      for (int k = 0; k < 100; k++) {
        int[] rows = draw(search);
        double[] then = gradient(search, snapshot, rows);
        Vectors.add(-0.5, gradient(search, x, rows), x);
        Vectors.add(0.5, then, x);
        Vectors.add(-0.5, whole, x);
      }
    }
  }

  private static double gap(Outcome outcome, double epochs) {
    double best =
        Reference.solve(LOGISTIC, 6, "smooth", "lbfgs", "gradient-tolerance", "1e-9")
            .run()
            .leastValue();
    return outcome.trace().stream()
            .filter(row -> row.counts().epochs() <= epochs)
            .mapToDouble(TraceRow::trueValue)
            .min()
            .orElseThrow()
        - best;
  }

  @Test
  void svrgFallsLinearlyAndSgdLevelsOff() {
    Outcome svrg = run(LOGISTIC, "smooth", BatchesTest::svrg, "gradient-tolerance", "0");
    for (int epochs = 3; epochs < 15; epochs += 3) {
      assertThat(gap(svrg, epochs + 3)).isLessThan(gap(svrg, epochs) / 4);
    }
    assertThat(gap(svrg, 100)).isLessThan(1e-14);
    Outcome sgd = run(LOGISTIC, "smooth", BatchesTest::sgd);
    assertThat(gap(sgd, 100)).isBetween(Math.max(1e-4, gap(sgd, 10) / 10), 1e-2);
    assertThat(sgd.run().message()).isEqualTo("reached the limit of 100 epochs");
  }

  @Test
  void theScheduleIsGeometricAndCostsNothing() {
    Outcome outcome = run(LOGISTIC, "smooth", BatchesTest::sgd, "max-epochs", "20");
    assertThat(outcome.run().counts().epochs()).isEqualTo(20);
    assertThat(outcome.run().calls()).isEqualTo(20);
    assertThat(outcome.run().values()).isZero();
    double[] epochs = outcome.trace().stream().mapToDouble(row -> row.counts().epochs()).toArray();
    assertThat(epochs).isSorted().endsWith(20).hasSizeBetween(40, 70);
    for (int i = 1; i < epochs.length; i++) {
      assertThat(epochs[i]).isLessThanOrEqualTo(1.123 * epochs[i - 1] + 0.0101);
    }
  }

  @Test
  void aSnapshotTakesNoTurnOfTheSchedule() {
    Outcome outcome = run(LOGISTIC, "smooth", BatchesTest::svrg, "max-epochs", "2.9");
    assertThat(outcome.trace()).hasSizeGreaterThan(7);
  }

  @Test
  void theReturnedPointIsScoredForFreeEvenAtTheBudget() {
    double[] best = Reference.solve(LOGISTIC, 6, "smooth", "lbfgs").point();
    Outcome outcome =
        run(
            LOGISTIC,
            "smooth",
            search -> {
              search.value(search.start(), draw(search));
              gradient(search, search.start(), draw(search));
              search.answer(best);
            },
            "max-epochs",
            "0.02");
    assertThat(outcome.point()).isEqualTo(best);
    assertThat(outcome.run().counts().epochs()).isEqualTo(0.02);
    assertThat(outcome.run().calls()).isEqualTo(2);
    assertThat(gap(outcome, 0.02)).isLessThan(1e-9);
  }

  @Test
  void theBudgetOfCallsIsSpentInFull() {
    RunRow run = run(LOGISTIC, "smooth", BatchesTest::sgd, "max-calls", "3").run();
    assertThat(run.counts().epochs()).isEqualTo(3);
    assertThat(run.message()).isEqualTo("reached the limit of 3 calls");
  }

  @Test
  void aWholeCallIsOneEpoch() {
    RunRow run = Reference.solve(LOGISTIC, 6, "smooth", "s9", "max-epochs", "7").run();
    assertThat(run.counts().epochs()).isEqualTo(7).isEqualTo(run.calls().doubleValue());
  }

  @ParameterizedTest
  @CsvSource({
    "CUBE, smooth",
    "CUBE, nondiff",
    "CUBE, rotated",
    "CUBE, quantized",
    "CUBE, relwild",
    "CUBE, absnormal:noise=0",
    LOGISTIC + ", rescaled"
  })
  void theSamplesAverageToTheWhole(String problem, String form) {
    double[][] sums = new double[2][7];
    run(
        problem,
        form,
        search -> {
          double[] x = search.random().doubles(6).toArray();
          search.gradient(x, sums[0] = new double[6]);
          sums[0] = ArrayUtils.add(sums[0], search.value(x));
          for (int i = 0; i < search.samples(); i++) {
            int[] twice = {i, i};
            double[] one = ArrayUtils.add(gradient(search, x, twice), search.value(x, twice));
            Vectors.add(1.0 / search.samples(), one, sums[1]);
          }
        });
    assertThat(sums[1]).containsExactly(sums[0], within(1e-12 * Vectors.norm(sums[0])));
  }

  @Test
  void badRowsAreNamed() {
    assertThatThrownBy(() -> run(LOGISTIC, "smooth", s -> s.value(s.start(), new int[] {1000})))
        .hasMessage("a batch has the row 1000, and the samples are 0 to 999");
    assertThatThrownBy(() -> run(LOGISTIC, "smooth", s -> s.value(s.start(), new int[0])))
        .hasMessage("a batch needs at least one row");
  }
}
