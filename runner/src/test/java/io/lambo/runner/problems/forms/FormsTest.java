package io.lambo.runner.problems.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.Reference;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.problems.BuiltInProblem;
import io.lambo.runner.problems.Noise;
import io.lambo.runner.problems.ValidSizes;
import io.lambo.solver.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FormsTest {
  private static final Problem LINE =
      new BuiltInProblem("LINE", "", ValidSizes.ANY, 0, BuiltInProblem.repeating(3), x -> x);

  /** With one residual of 3, the square root of the value shows the noise itself. */
  @ParameterizedTest
  @CsvSource({
    "ABSNORMAL, 0.02, 3",
    "ABSUNIFORM, 0.02, 1.8",
    "RELNORMAL, 0.06, 3",
    "RELUNIFORM, 0.06, 1.8",
    "NOISY3, 0.00173205, 1.8"
  })
  void noiseHasItsDistribution(Form form, double deviation, double kurtosis) {
    NoisyObjective f = new NoisyObjective(LINE, 1, form, 0.02, new Noise(1));
    double[] z =
        DoubleStream.generate(() -> (Math.sqrt(f.value(new double[] {3})) - 3) / deviation)
            .limit(100_000)
            .toArray();
    assertThat(Arrays.stream(z).average().orElseThrow()).isCloseTo(0, within(0.015));
    assertThat(Arrays.stream(z).map(each -> each * each).average().orElseThrow())
        .isCloseTo(1, within(0.02));
    assertThat(Arrays.stream(z).map(each -> Math.pow(each, 4)).average().orElseThrow())
        .isCloseTo(kurtosis, within(0.12));
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NONDIFF", "RESCALED"})
  void noiseTouchesValuesOnly(Form form) {
    NoisyObjective f = new NoisyObjective(LINE, 1, form, 0.02, new Noise(1));
    double[] g = new double[1];
    f.value(new double[] {3});
    f.gradient(new double[] {3}, g);
    assertThat(g).containsExactly(6);
    assertThat(f.trueValue(new double[] {3})).isEqualTo(9);
  }

  @Test
  void wild3IsRelwildAtALevelOfAThousandth() {
    double[] x = {0.7, -1.3};
    assertThat(new NoisyObjective(LINE, 2, Form.WILD3, 0.5, new Noise(0)).value(x))
        .isEqualTo(new NoisyObjective(LINE, 2, Form.RELWILD, 0.001, new Noise(0)).value(x));
  }

  @Test
  void theGeneratorIsSplitMix64() {
    Noise ours = new Noise(42);
    SplittableRandom jdk = new SplittableRandom(42);
    for (int k = 0; k < 10; k++) {
      assertThat(ours.nextLong()).isEqualTo(jdk.nextLong());
    }
  }

  @Test
  void aStreamDependsOnSeedAndInstanceButNotOnTheSolver() {
    double base = firstValue(new RunKey("CUBE", 4, "absnormal", "s1", 0), "0");
    assertThat(firstValue(new RunKey("CUBE", 4, "absnormal", "sgd", 0), "0")).isEqualTo(base);
    assertThat(firstValue(new RunKey("CUBE", 4, "absnormal", "s1", 1), "0")).isNotEqualTo(base);
    assertThat(firstValue(new RunKey("CUBE", 4, "absnormal", "s1", 0), "1")).isNotEqualTo(base);
    assertThat(firstValue(new RunKey("CUBE", 4, "absnormal:noise=0", "s1", 0), "0"))
        .isCloseTo(749.0384, within(1e-9));
  }

  @Test
  void replicatesAfterTheFirstMoveTheStartAlikeForAllFormsAndSolvers() {
    Conditions perturbed = Reference.conditions("perturb-start", "0.1");
    Function<RunKey, double[]> start =
        key -> new Instance(key, perturbed, Reference.CATALOG).start();
    double[] moved = start.apply(new RunKey("ROSENBR", 3, "smooth", "s1", 1));
    assertThat(start.apply(new RunKey("ROSENBR", 3, "smooth", "s1", 0)))
        .containsExactly(-1, -1, -1);
    assertThat(moved).doesNotContain(-1).containsExactly(new double[] {-1, -1, -1}, within(0.1));
    assertThat(start.apply(new RunKey("ROSENBR", 3, "nondiff", "s2", 1))).isEqualTo(moved);
    assertThat(start.apply(new RunKey("ROSENBR", 3, "smooth", "s1", 2))).isNotEqualTo(moved);
  }

  private static double firstValue(RunKey key, String seed) {
    Instance instance = new Instance(key, Reference.conditions("seed", seed), Reference.CATALOG);
    return instance.objective("values").value(instance.start());
  }
}
