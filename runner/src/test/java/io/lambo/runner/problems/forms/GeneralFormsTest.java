package io.lambo.runner.problems.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.Reference;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.problems.Noise;
import io.lambo.runner.problems.variables.Rotation;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.solver.DerivativeCheck;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The forms that any problem has. MW07 is Rosenbrock's function, which starts at 24.2. */
class GeneralFormsTest {

  private static Instance instance(String problem, int n, String form, int replicate) {
    return new Instance(
        new RunKey(problem, n, form, "", replicate), Reference.conditions(), Reference.CATALOG);
  }

  private static NoisyObjective rosenbrock(String form) {
    return instance("MW07", 2, form, 0).objective("values");
  }

  @ParameterizedTest
  @CsvSource({
    "noisy, -1.2, 0.242",
    "noisy, 0.99, 0.01",
    "noisy:type=absolute:noise=0.5, -1.2, 0.5",
    "noisy:type=relative, 0.99, 0.000397"
  })
  void noiseOnTheValueHasItsSize(String form, double first, double deviation) {
    NoisyObjective f = rosenbrock(form);
    double[] x = {first, 1};
    double[] z =
        DoubleStream.generate(() -> (f.value(x) - f.trueValue(x)) / deviation)
            .limit(20_000)
            .toArray();
    assertThat(Vectors.sum(z, 0, z.length) / z.length).isCloseTo(0, within(0.03));
    assertThat(Vectors.dot(z, z) / z.length).isCloseTo(1, within(0.04));
  }

  @Test
  void valuesAreCutOrTakenOnAMesh() {
    assertThat(rosenbrock("truncated").value(new double[] {-1.2, 1})).isEqualTo(24.2);
    assertThat(rosenbrock("truncated:digits=2").value(new double[] {0.99, 1})).isEqualTo(0.039);
    assertThat(rosenbrock("quantized").value(new double[] {1.0004, 0.9996})).isZero();
    assertThat(rosenbrock("quantized:mesh=2").value(new double[] {0.9, -0.9})).isEqualTo(1);
  }

  @Test
  void valuesFailAtTheirRateButNeverAtTheStart() {
    NoisyObjective f = rosenbrock("random-nan");
    assertThat(
            DoubleStream.generate(() -> f.value(new double[2]))
                .limit(20_000)
                .filter(Double::isNaN)
                .count())
        .isBetween(900L, 1100L);
    assertThat(rosenbrock("random-nan:rate=1").value(f.start())).isFinite();
  }

  @ParameterizedTest
  @ValueSource(strings = {"permuted", "rotated", "rescaled", "rescaled:decades=9"})
  void aChangeOfVariablesKeepsTheStartValueAndHasExactDerivatives(String form) {
    Instance instance = instance("INTEGREQ", 13, form, 0);
    NoisyObjective f = instance.objective("values");
    assertThat(instance.startValue()).isEqualTo(instance("INTEGREQ", 13, "smooth", 0).startValue());
    double[] nudged = Arrays.stream(f.start()).map(Math::nextUp).toArray();
    assertThat(f.value(nudged)).isCloseTo(instance.startValue(), within(1e-13));
    assertThat(new DerivativeCheck(f, f.start()).agrees()).isTrue();
    assertThat(f.start())
        .isEqualTo(instance.objective("spare").start())
        .isNotEqualTo(instance.start())
        .isNotEqualTo(instance("INTEGREQ", 13, form, 1).objective("values").start());
  }

  @Property(tries = 40, seed = "1")
  void aRotationIsOrthogonalAndDense(
      @ForAll @IntRange(min = 2, max = 70) int n, @ForAll long seed) {
    Rotation rotation = new Rotation(n, new Noise(seed));
    double[] column = new double[n];
    double[] back = new double[n];
    for (int j = 0; j < n; j++) {
      double[] unit = new double[n];
      unit[j] = 1;
      rotation.apply(unit, column);
      rotation.transpose(column, back);
      assertThat(column).doesNotContain(0);
      assertThat(Vectors.norm(column)).isCloseTo(1, within(1e-14));
      assertThat(back).containsExactly(unit, within(1e-14));
    }
  }

  @Test
  void unitsSpreadEvenlyOverTheirDecades() {
    double[] logs =
        Arrays.stream(instance("ARTIF", 3000, "rescaled", 0).objective("").start())
            .map(Math::log10)
            .toArray();
    assertThat(Vectors.maxNorm(logs)).isBetween(2.98, 3.0);
    assertThat(Vectors.dot(logs, logs) / logs.length).isCloseTo(3, within(0.2));
  }

  @Test
  void gradientNoiseReachesTheSolverButNotTheValuesOrTheTrace() {
    NoisyObjective f = rosenbrock("absnormal:gradient-noise=0.1");
    NoisyObjective plain = rosenbrock("absnormal");
    double[] g = new double[2];
    double squares = 0;
    for (int k = 0; k < 10_000; k++) {
      f.gradient(f.start(), g);
      squares += Math.pow(g[1] / -88 - 1, 2);
      assertThat(f.value(f.start())).isEqualTo(plain.value(f.start()));
    }
    assertThat(Math.sqrt(squares / 10_000)).isCloseTo(0.1, within(0.003));
    TraceRow first = Reference.solve("MW07", 2, "smooth:gradient-noise=0.1", "s6").trace().get(0);
    assertThat(first.gradientNorm()).isCloseTo(Math.hypot(215.6, 88), within(1e-9));
  }
}
