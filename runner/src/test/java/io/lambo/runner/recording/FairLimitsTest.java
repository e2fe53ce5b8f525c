package io.lambo.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Reference;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.recording.rows.RunRow;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FairLimitsTest {
  @ParameterizedTest
  @ValueSource(strings = {"lbfgs", "s3", "s16"})
  void solversWithDerivativesGetOneBudgetInCalls(String solver) {
    RunRow run = Reference.solve("ROSENBR", 100, "smooth", solver, "max-calls", "2n").run();
    assertThat(List.of(run.status(), run.calls())).containsExactly("max_evaluations", 200L);
  }

  @Test
  void theBudgetGivesWayToALimitOnIterations() {
    assertThat(
            List.of(
                Reference.conditions().maxIterations(), Reference.conditions().maxCalls().at(1)))
        .containsExactly(Conditions.NO_LIMIT, 10_000L);
    assertThat(Reference.conditions("limits", "paper").maxIterations()).isEqualTo(1000);
    assertThat(Reference.conditions("limits", "paper").maxCalls().isGiven()).isFalse();
    assertThat(Reference.conditions("max-iterations", "4000").maxCalls().isGiven()).isFalse();
    assertThat(Reference.solve("ROSENBR", 4, "smooth", "bobyqa", "max-calls", "5").run().calls())
        .isGreaterThan(5);
  }

  @Test
  void aPointCountsOnceHoweverOftenItIsAskedAbout() {
    RunRow run = Reference.solve("ROSENBR", 4, "smooth", "lbfgs").run();
    assertThat(run.counts().get(Measure.POINTS)).isEqualTo(run.values()).isLessThan(run.calls());
  }

  @Test
  void theFormNoisyDisturbsDerivativesAsItDoesValues() {
    double[] exact = gradient("smooth", "fair");
    double[] noisy = gradient("noisy:noise=0.1", "fair");
    double variance =
        IntStream.range(0, exact.length)
            .mapToDouble(i -> Math.pow((noisy[i] - exact[i]) / Math.max(1, Math.abs(exact[i])), 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(variance)).isBetween(0.095, 0.105);
    assertThat(gradient("noisy:noise=0.1", "paper")).isEqualTo(exact);
    assertThat(gradient("relnormal", "fair")).isEqualTo(exact);
  }

  private static double[] gradient(String form, String limits) {
    NoisyObjective objective =
        new Instance(
                new RunKey("ROSENBR", 2000, form, "", 0),
                Reference.conditions("limits", limits),
                Reference.CATALOG)
            .objective("values");
    double[] gradient = new double[2000];
    objective.gradient(objective.start(), gradient);
    return gradient;
  }
}
