package io.lambo.runner.problems.bbob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Reference;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BbobFunctionTest {
  private static final Map<String, IntToDoubleFunction> POINTS =
      Map.of("f_zero", j -> 0, "f_sine", j -> 4 * Math.sin(j), "f_cosine", j -> 6 * Math.cos(j));

  @ParameterizedTest
  @EnumSource(Suite.class)
  void valuesAreThoseOfCoco(Suite suite) {
    List<NamedCsvRecord> rows =
        Reference.rows("bbob.csv").stream()
            .filter(row -> row.getField("suite").equals(suite.label()))
            .toList();
    assertThat(rows).isNotEmpty();
    for (NamedCsvRecord row : rows) {
      int function = Integer.parseInt(row.getField("function"));
      int instance = Integer.parseInt(row.getField("instance"));
      int n = Integer.parseInt(row.getField("n"));
      assertThat(BbobFunction.optimum(function, instance))
          .as("f_opt of %s", row.getFields())
          .isEqualTo(Double.parseDouble(row.getField("f_opt")));
      BbobFunction f = BbobFunction.of(suite, function, instance, n);
      POINTS.forEach(
          (column, point) -> {
            double expected = Double.parseDouble(row.getField(column));
            assertThat(f.value(IntStream.rangeClosed(1, n).mapToDouble(point).toArray()))
                .as("%s of %s", column, row.getFields())
                .isCloseTo(expected, within(1e-8 * Math.abs(expected)));
          });
    }
  }

  /** At 41 and 107 the last block is short, and above 64 Rosenbrock's variables are scaled. */
  @ParameterizedTest
  @CsvSource({"BBOB,2", "BBOB,7", "BBOB,70", "LARGESCALE,2", "LARGESCALE,41", "LARGESCALE,107"})
  void theOptimumIsAttainedAndNoPointIsBelowIt(Suite suite, int n) {
    Random random = new Random(n);
    for (int function = 1; function <= Suite.FUNCTIONS; function++) {
      for (int number : List.of(suite.instances().get(14), 1 + random.nextInt(1_000_000))) {
        Instance instance = new Instance(suite, function, number, n);
        BbobFunction f = BbobFunction.of(suite, function, number, n);
        double optimum = BbobFunction.optimum(function, number);
        double[] best = minimiser(instance);
        assertThat(f.value(best)).as("%s", instance).isCloseTo(optimum, within(1e-10));
        for (int k = 0; k < 50; k++) {
          double radius = Math.pow(10, random.nextDouble(-8, 1.3));
          double[] x =
              Arrays.stream(best).map(b -> b + random.nextDouble(-radius, radius)).toArray();
          assertThat(f.value(x)).as("%s", instance).isGreaterThanOrEqualTo(optimum - 1e-12);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Suite.class)
  void anEvaluationLeavesNoTraceAndNanGivesNan(Suite suite) {
    int n = 45;
    Random random = new Random(1);
    for (int function = 1; function <= Suite.FUNCTIONS; function++) {
      BbobFunction f = BbobFunction.of(suite, function, 1, n);
      double[] x = random.doubles(n, -6, 6).toArray();
      double[] other = x.clone();
      double first = f.value(x);
      assertThat(x).isEqualTo(other);
      other[random.nextInt(n)] = Double.NaN;
      assertThat(f.value(other)).as(BbobFunction.title(function)).isNaN();
      assertThat(f.value(x)).isEqualTo(first);
      assertThat(BbobFunction.of(suite, function, 1, n).value(x)).isEqualTo(first);
    }
  }

  /** The reference's points are far from the lowest plateau, where alone the tilt counts. */
  @Test
  void theLowestPlateauOfTheStepEllipsoidIsTiltedMoreInTheLargeScaleSuite() {
    int n = 20;
    double[] x =
        Arrays.stream(new Instance(Suite.BBOB, 7, 1, n).xOpt()).map(b -> b + 1e-3).toArray();
    double rise = BbobFunction.of(Suite.BBOB, 7, 1, n).value(x) - BbobFunction.optimum(7, 1);
    assertThat(rise).isBetween(1e-11, 1e-7);
    assertThat(BbobFunction.of(Suite.LARGESCALE, 7, 1, n).value(x) - BbobFunction.optimum(7, 1))
        .isCloseTo(n * rise, within(1e-11));
  }

  @Test
  void whatDoesNotExistIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> BbobFunction.title(0));
    assertThatIllegalArgumentException().isThrownBy(() -> BbobFunction.optimum(25, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> BbobFunction.of(Suite.BBOB, 1, 0, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> BbobFunction.of(Suite.BBOB, 1, 1, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BbobFunction.of(Suite.BBOB, 1, 1, 2).value(new double[3]));
  }

  /** The functions that are not shifted are least where max(1, √b/8)·Qx + 1/2 is all ones. */
  private static double[] minimiser(Instance instance) {
    if (instance.function() != 19 && (instance.function() != 9 || instance.suite() != Suite.BBOB)) {
      return instance.xOpt();
    }
    int n = instance.n();
    Transformation q = instance.q(2);
    double scale = Math.max(1, Math.sqrt(instance.blockSize()) / 8);
    double[] x = new double[n];
    for (int j = 0; j < n; j++) {
      double[] column = new double[n];
      column[j] = 1;
      q.apply(column, Scratch.of(n));
      x[j] = Vectors.sum(column, 0, n) / (2 * scale);
    }
    return x;
  }
}
