package io.lambo.runner.problems.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.Reference;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.autodiff.Autodiff;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConstrainedFormsTest {
  @TempDir static Path temp;
  private static Catalog catalog;

  @BeforeAll
  static void build() throws IOException {
    catalog = ConstrainedProblems.catalog(ConstrainedProblems.jar(temp, ""));
  }

  private static NoisyObjective of(String problem, String form, int replicate) {
    RunKey key = new RunKey(problem, catalog.problem(problem).mediumSize(), form, "", replicate);
    return new Instance(key, Reference.conditions("perturb-start", "3"), catalog)
        .objective("values");
  }

  @ParameterizedTest
  @CsvSource({
    "CUTEST/ROWS, permuted",
    "CUTEST/ROWS, rescaled",
    "HS71, permuted",
    "HS71, rescaled",
    "PLANE, rotated",
    "CUTEST/LINEFIT, rotated",
    "CUTEST/LINEFIT, nondiff"
  })
  void aChangeOfVariablesCarriesBoundsConstraintsAndDerivativesAlong(String problem, String form) {
    for (int replicate = 0; replicate < 5; replicate++) {
      NoisyObjective moved = of(problem, form, replicate);
      NoisyObjective plain = of(problem, "smooth", replicate);
      assertThat(moved.bounds().violation(moved.start())).isZero();
      assertThat(new ProblemCheck(moved).lines()).endsWith("The derivatives agree.");
      // Doubling x is the same step in any linear coordinates.
      assertThat(moved.violation(Arrays.stream(moved.start()).map(y -> -2 * y).toArray()))
          .isCloseTo(
              plain.violation(Arrays.stream(plain.start()).map(x -> -2 * x).toArray()),
              within(1e-9));
    }
  }

  @Test
  void aRescaledBoundIsTheProblemsOwnToTheLastBit() {
    for (int replicate = 0; replicate < 50; replicate++) {
      NoisyObjective box = of("BOX", "rescaled", replicate);
      assertThat(box.trueValue(box.bounds().upper())).isCloseTo(10, within(1e-12));
      assertThat(box.violation(box.bounds().upper())).isZero();
    }
  }

  @Test
  void aMeshTakesNoPointAcrossABound() {
    assertThat(of("BOX", "quantized:mesh=3", 0).value(new double[] {1.9, 0})).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(Form.class)
  void residualsAreOfferedOnlyWhereTheirSquaresAreTheValueThatIsSeen(Form form) {
    double[] x = {0.30004, 0.7};
    Objective.Residuals squares = of("CUTEST/LINEFIT", form.label(), 0).formulation("").squares();
    assertThat(squares != null).isEqualTo(form.showsResiduals());
    if (squares != null) {
      assertThat(squares.value(x))
          .isCloseTo(
              of("CUTEST/LINEFIT", form.label(), 0).value(x), within(1e-12 * squares.value(x)));
    }
  }

  @Test
  void everyBuiltInProblemsSparseJacobianIsThatOfItsColumns() {
    Reference.CATALOG
        .problems()
        .forEach(
            (name, entry) -> {
              if (entry.item() instanceof Problem.General) {
                return; // It has no residuals.
              }
              int n = entry.item().validSize(12);
              double[] x = entry.item().start(n);
              Arrays.setAll(x, j -> x[j] + 0.01 * Math.sin(j + 1));
              Objective.WithJacobian fit =
                  (Objective.WithJacobian) Autodiff.sumOfSquares(n, entry.item()::residuals);
              CsrMatrix sparse = fit.sparseJacobian(x);
              double[][] dense = new double[sparse.rowCount()][n];
              fit.jacobian(x, dense);
              for (int i = 0; i < dense.length; i++) {
                double[] row = new double[n];
                sparse.addRow(i, row);
                assertThat(row)
                    .as(name)
                    .containsExactly(dense[i], within(1e-11 * (1 + Vectors.maxNorm(dense[i]))));
              }
            });
  }
}
