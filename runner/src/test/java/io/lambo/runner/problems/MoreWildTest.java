package io.lambo.runner.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Reference;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.problems.morewild.MoreWild;
import io.lambo.solver.DerivativeCheck;
import io.lambo.solver.Problem;
import io.lambo.solver.autodiff.Autodiff;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoreWildTest {

  private static NoisyObjective objective(String name, Form form) {
    Problem problem = Reference.CATALOG.problem(name);
    return new NoisyObjective(problem, problem.mediumSize(), form, 0, new Noise(0));
  }

  @Test
  void allAgreeWithBenDfo() {
    List<NamedCsvRecord> rows = Reference.rows("more-wild.csv");
    assertThat(rows).hasSize(53).hasSameSizeAs(MoreWild.all());
    for (NamedCsvRecord row : rows) {
      String name = row.getField("problem");
      NoisyObjective smooth = objective(name, Form.SMOOTH);
      double[] x = smooth.start();
      double[] p = BuiltInProblem.each(x.length, j -> x[j - 1] + 0.001 * Math.sin(j));
      double[] f =
          Autodiff.sumOfSquares(x.length, Reference.CATALOG.problem(name)::residuals).residuals(p);
      assertThat(x).as(name).hasSize(Integer.parseInt(row.getField("n")));
      assertThat(f).as(name).hasSize(Integer.parseInt(row.getField("m")));
      double[] ours = {
        smooth.value(x),
        smooth.value(p),
        objective(name, Form.NONDIFF).value(p),
        Arrays.stream(BuiltInProblem.each(f.length, i -> (2 + Math.cos(i)) * f[i - 1])).sum()
      };
      List<String> columns = List.of("f_start", "smooth", "nondiff", "checksum");
      for (int k = 0; k < ours.length; k++) {
        assertThat(ours[k])
            .as("%s %s", name, columns.get(k))
            .isCloseTo(Double.parseDouble(row.getField(columns.get(k))), withinPercentage(1e-7));
      }
      assertThat(new DerivativeCheck(smooth, x).agrees()).as(name).isTrue();
    }
  }

  @Test
  void nondiffTakesNegativeVariablesAsZeroOnlyWhereBenDfoDoes() {
    NoisyObjective jennrich = objective("MW26", Form.NONDIFF);
    assertThat(jennrich.value(new double[] {-1, 0.4}))
        .isEqualTo(jennrich.value(new double[] {0, 0.4}));
    assertThat(objective("MW07", Form.NONDIFF).value(new double[] {-1, 1})).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.3",
    "0.3, 1",
    "0, 1",
    "-0.3, 1",
    "-1, 0.3",
    "-1, 0",
    "-1, -0.3",
    "-0.3, -1",
    "0.3, -1",
    "1, -0.3",
    "1, 1",
    "-1, -1"
  })
  void theHelixHasItsAngleAndItsSlopesInEveryOctant(double a, double b) {
    double turns = a == 0 ? 0.25 : Math.atan(b / a) / (2 * Math.PI) + (a < 0 ? 0.5 : 0);
    NoisyObjective helix = objective("MW09", Form.SMOOTH);
    double[] x = {a, b, 0};
    double[] g = new double[3];
    helix.gradient(x, g);
    double radius = Math.hypot(a, b);
    assertThat(helix.value(x))
        .isCloseTo(Math.pow(100 * turns, 2) + 100 * Math.pow(radius - 1, 2), within(1e-9));
    assertThat(g[0])
        .isCloseTo(
            -1e4 * turns * b / (Math.PI * radius * radius) + 200 * (radius - 1) * a / radius,
            within(1e-9));
  }
}
