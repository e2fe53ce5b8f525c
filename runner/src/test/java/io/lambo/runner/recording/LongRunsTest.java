package io.lambo.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.LambdaSolver;
import io.lambo.runner.Reference;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.problems.bbob.BbobFunction;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.bbob.Suite;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** Restarts, and the rows that a run on a BBOB function keeps. */
class LongRunsTest {
  private static Outcome run(int function, Consumer<Search> body, String... settings) {
    Solver solver = new LambdaSolver(false, body);
    RunKey key = new RunKey("BBOB/F" + function + ":INSTANCE=1", 2, "smooth", "test", 0);
    return new RecordedRun(key, Reference.conditions(settings), Reference.CATALOG, row -> {})
        .run(solver);
  }

  @Property(tries = 30, seed = "1")
  void restartsSpendTheBudgetExactlyAndEndAtTheLowestPoint(
      @ForAll @IntRange(min = 1, max = 200) int budget,
      @ForAll @IntRange(min = 1, max = 9) int each,
      @ForAll boolean answers) {
    BbobFunction f = BbobFunction.of(Suite.BBOB, 15, 1, 2);
    List<Double> values = new ArrayList<>();
    List<double[]> starts = new ArrayList<>();
    Outcome outcome =
        run(
            15,
            search -> {
              double[] x = search.start();
              starts.add(x.clone());
              for (int k = 0; k < each; k++, x[0] += 0.01) {
                values.add(search.value(x));
                search.report(x);
              }
              if (answers && search.valuesLeft() > 0) {
                values.add(f.value(x));
                search.answer(x);
              }
            },
            "restarts",
            "true",
            "max-evaluations",
            String.valueOf(budget));

    assertThat(values).hasSize(budget);
    assertThat(outcome.run().calls()).isEqualTo(budget);
    assertThat(outcome.run().status()).isEqualTo("max_evaluations");
    assertThat(outcome.run().finalValue())
        .isEqualTo(Collections.min(values))
        .isEqualTo(f.value(outcome.point()));
    assertThat(outcome.trace())
        .allMatch(row -> values.get((int) (long) row.counts().calls() - 1).equals(row.trueValue()));
    assertThat(starts.stream().map(Arrays::toString))
        .doesNotHaveDuplicates()
        .startsWith("[0.0, 0.0]");
    assertThat(starts).allMatch(x -> BbobProblem.box(2).violation(x) == 0);
  }

  @Test
  void aSolverThatNeverCallsIsNotRestartedForEver() {
    assertThat(run(1, search -> {}, "restarts", "true").run().status()).isEqualTo("stalled");
  }

  @Test
  void restartsLetALocalMethodLeaveALocalMinimum() {
    String[] budget = {"max-evaluations", "20000", "restarts", "false"};
    double optimum = BbobFunction.optimum(21, 1);
    assertThat(
            Reference.solve("BBOB/F21:INSTANCE=1", 2, "smooth", "bobyqa", budget)
                .run()
                .leastValue())
        .isGreaterThan(optimum + 0.1);
    budget[3] = "true";
    assertThat(
            Reference.solve("BBOB/F21:INSTANCE=1", 2, "smooth", "bobyqa", budget).run().message())
        .startsWith(Recorder.FINAL_TARGET);
  }

  @Test
  void aRunThatAlwaysImprovesKeepsFewRowsAndEveryRunTime() {
    List<Double> values = new ArrayList<>();
    double[] best =
        Objects.requireNonNull(
            Reference.solve("BBOB/F1:INSTANCE=1", 2, "smooth", "bobyqa").point());
    Outcome outcome =
        run(
            1,
            search -> {
              for (double distance = 30; distance > 1e-3; distance *= 0.9999) {
                double[] x = {best[0] + distance, best[1]};
                values.add(search.value(x));
                search.report(x);
              }
            },
            "max-evaluations",
            "1000000");

    assertThat(values).hasSizeGreaterThan(100_000);
    assertThat(outcome.trace()).hasSizeLessThan(11_000);
    assertThat(outcome.run().leastValue()).isEqualTo(Collections.min(values));
    assertThat(outcome.run().iterations()).isEqualTo(values.size());
    for (double target : BbobProblem.targets().subList(0, 38)) {
      double level = BbobFunction.optimum(1, 1) + target;
      assertThat(
              outcome.trace().stream()
                  .skip(1)
                  .filter(row -> row.trueValue() <= level)
                  .findFirst()
                  .orElseThrow()
                  .counts()
                  .calls())
          .isEqualTo(1 + values.stream().takeWhile(value -> value > level).count());
    }
  }
}
