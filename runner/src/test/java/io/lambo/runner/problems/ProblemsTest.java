package io.lambo.runner.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Reference;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.problems.yatsop.Yatsop;
import io.lambo.solver.DerivativeCheck;
import io.lambo.solver.Problem;
import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.Jet;
import io.lambo.solver.autodiff.ResidualSum;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ProblemsTest {

  static Stream<Arguments> reference() {
    return Reference.rows("problems.csv").stream()
        .map(row -> Arguments.of(row.getField("problem"), row.getField("size"), row));
  }

  static Stream<String> names() {
    return Yatsop.all().stream().map(Problem::name);
  }

  private static NoisyObjective objective(Problem problem, int n, Form form) {
    return new NoisyObjective(problem, n, form, 0.01, new Noise(0));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("reference")
  void valuesMatchYatsop(String name, String size, NamedCsvRecord row) {
    Problem problem = Reference.CATALOG.problem(name);
    int n = size.equals("medium") ? problem.mediumSize() : problem.largeSize();
    assertThat(n).isEqualTo(Integer.parseInt(row.getField("n"))).isEqualTo(problem.validSize(n));
    double[] start = problem.start(n);
    double[] p = BuiltInProblem.each(n, j -> start[j - 1] + 0.001 * Math.sin(j));
    ResidualSum smooth = Autodiff.sumOfSquares(n, problem::residuals);

    expect(row, "f_start", smooth.value(start), 0);
    for (Form form : List.of(Form.SMOOTH, Form.NONDIFF, Form.ABSWILD, Form.RELWILD)) {
      // The oscillation takes the sine of 100‖x‖₁, which carries that sum's rounding.
      double phase = form == Form.ABSWILD ? 1 : form == Form.RELWILD ? 0.01 * smooth.value(p) : 0;
      expect(
          row,
          form.label(),
          objective(problem, n, form).value(p),
          phase * 1e-4 * Vectors.sumNorm(p));
    }
    double[] f = smooth.residuals(p);
    assertThat(f).hasSize(Integer.parseInt(row.getField("m")));
    expect(
        row,
        "checksum",
        Vectors.dot(f, BuiltInProblem.each(f.length, i -> 2 + Math.cos(i))),
        Vectors.sumNorm(f));
    if (size.equals("medium")) {
      double[] v = BuiltInProblem.each(n, Math::cos);
      double[] out = new double[n];
      smooth.gradient(p, out);
      expect(row, "slope", Vectors.dot(out, v), Vectors.sumNorm(out));
      smooth.hessianProduct(p, v, out);
      expect(row, "curvature", Vectors.dot(out, v), 0);
    }
  }

  private static void expect(NamedCsvRecord row, String column, double actual, double sizeOfTerms) {
    double expected = Double.parseDouble(row.getField(column));
    // The reference's n − Σ cos x cancels; see the next test.
    double digits = row.getField("problem").equals("VARTRIG") ? 1e-7 : 1e-9;
    assertThat(actual)
        .as(column)
        .isCloseTo(expected, within(digits * Math.max(Math.abs(expected), sizeOfTerms)));
  }

  /** The expected values are from mpmath with 40 digits. */
  @ParameterizedTest
  @CsvSource({"100, 8.2082007016578989e-4", "1000, 8.3208319506951725e-5"})
  void vartrigLosesNoDigitsToCancellation(int n, double exact) {
    Problem problem = Reference.CATALOG.problem("VARTRIG");
    assertThat(objective(problem, n, Form.SMOOTH).value(problem.start(n)))
        .isCloseTo(exact, within(1e-9 * exact));
  }

  @ParameterizedTest
  @MethodSource("names")
  void derivativesMatchFiniteDifferencesAtOtherSizes(String name) {
    Problem problem = Reference.CATALOG.problem(name);
    for (int n : IntStream.of(1, 3, 7, 23).map(problem::validSize).distinct().toArray()) {
      // Away from the start, where some residuals sit on the kink of their absolute value.
      double[] start = problem.start(n);
      double[] x = BuiltInProblem.each(n, j -> start[j - 1] + 0.1 * Math.cos(j * j));
      for (Form form : List.of(Form.SMOOTH, Form.NONDIFF)) {
        DerivativeCheck check = new DerivativeCheck(objective(problem, n, form), x);
        assertThat(check.gradient().error()).as("%s gradient at n = %d", form, n).isLessThan(1e-6);
        assertThat(check.hessian().orElseThrow().error())
            .as("%s Hessian at n = %d", form, n)
            .isLessThan(1e-5);
      }
    }
  }

  @Test
  void theCheckNamesAWrongEntry() {
    Problem wrong =
        new BuiltInProblem(
            "WRONG",
            "",
            ValidSizes.ANY,
            0,
            BuiltInProblem.repeating(1),
            x -> x.map((i, z) -> i == 2 ? new Jet(z.value() * z.value(), z.value(), 5) : z));
    DerivativeCheck check = new DerivativeCheck(objective(wrong, 4, Form.SMOOTH), wrong.start(4));
    assertThat(check.gradient().agrees()).isFalse();
    assertThat(check.gradient().column()).isEqualTo(2);
    assertThat(check.hessian().orElseThrow())
        .extracting(DerivativeCheck.Entry::row, DerivativeCheck.Entry::column)
        .containsExactly(2, 2);
  }

  @Test
  void thePapersSetIsTheFirst38InYatsopsOrder() {
    List<String> order =
        Reference.rows("problems.csv").stream()
            .limit(40)
            .map(row -> row.getField("problem"))
            .toList();
    assertThat(names()).containsExactlyElementsOf(order);
    assertThat(Yatsop.paper()).hasSize(38).noneMatch(problem -> problem.name().startsWith("YATP"));
  }

  @ParameterizedTest
  @CsvSource({
    "BRATU3D, 28, 64",
    "CBRATU2D, 100, 128",
    "EIGENA, 1, 2",
    "MSQRTA, 2, 9",
    "SPMSQRT, 2, 13",
    "POWELLSG, 5, 8",
    "YATP1SQ, 100, 120"
  })
  void aSizeRoundsUpToAValidOne(String name, int asked, int valid) {
    assertThat(Reference.CATALOG.problem(name).validSize(asked)).isEqualTo(valid);
  }
}
