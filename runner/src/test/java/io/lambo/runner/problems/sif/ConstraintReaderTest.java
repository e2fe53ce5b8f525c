package io.lambo.runner.problems.sif;

import static io.lambo.runner.problems.sif.Samples.problem;
import static io.lambo.runner.problems.sif.Samples.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.problems.Traits;
import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import io.lambo.solver.DerivativeCheck;
import io.lambo.solver.Objective;
import io.lambo.solver.ProblemType;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintReaderTest {
  private static final String ROWS = "../sif-constrained/ROWS";
  private static final String LINEFIT = "../sif-constrained/LINEFIT";
  private static final double NONE = Double.POSITIVE_INFINITY;

  @Test
  void rangesScalesAndDefaultBoundsAreCutests() {
    SifProblem problem = problem(text(ROWS));
    assertThat(problem.traits(3))
        .isEqualTo(new Traits(ProblemType.NONLINEAR, 2, false, 4, 1, false, true, false, false));
    assertThat(problem.bounds(3).lower()).containsExactly(0, -NONE, -1);
    assertThat(problem.bounds(3).upper()).containsOnly(NONE);
    Constraints constraints = problem.constraints(3).orElseThrow();
    assertThat(constraints.bounds().lower()).containsExactly(0, -5, 0, 0);
    assertThat(constraints.bounds().upper()).containsExactly(3, 0, 0, NONE);
    assertThat(IntStream.range(0, 4).filter(constraints.linear())).containsExactly(0, 3);
  }

  @Property(tries = 30, seed = "1")
  void theRowsAndTheirDerivativesAreThoseOfTheFormulas(@ForAll long seed) {
    double[] z = new Random(seed).doubles(3, -2, 2).toArray();
    SifProblem problem = problem(text(ROWS));
    VectorFunction.WithHessians c =
        (VectorFunction.WithHessians) problem.constraints(3).orElseThrow().function();
    double gap = z[0] - z[2];
    assertThat(problem.objective(3).value(z)).isCloseTo(z[0] + z[1] * z[2], within(1e-12));
    double[] product = new double[3];
    for (double y : new double[] {1, -3}) {
      c.hessianProduct(z, new double[] {9, y, 5, 9}, new double[] {1, 10, 100}, product);
      assertThat(product)
          .containsExactly(new double[] {-990, 100 * y, 10 * y + 990}, within(1e-10));
    }
    assertThat(c.values(z))
        .containsExactly(
            new double[] {(z[0] + 2 * z[1] - 1) / 4, z[1] * z[2] + 2 * z[2], gap * gap, z[2] + 2},
            within(1e-12));
    CsrMatrix jacobian = c.jacobian(z);
    assertThat(jacobian.columns()).containsExactly(0, 1, 1, 2, 0, 2, 2);
    assertThat(jacobian.values())
        .containsExactly(
            new double[] {0.25, 0.5, z[2], z[1] + 2, 2 * gap, -2 * gap, 1}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          PL|BND|X1                             @ 0         @ Infinity
          MI|BND|X1                             @ -Infinity @ 0
          UP|BND|X1|0.0                         @ -Infinity @ 0
          UP|BND|X1|2.0                         @ 0         @ 2
          LO|BND|X1|1.0~MI|BND|X1               @ -Infinity @ Infinity
          LO|BND|X1|0.0~UP|BND|X1|0.0           @ -Infinity @ 0
          FR|BND|'DEFAULT'~MI|BND|'DEFAULT'     @ -Infinity @ 0
          FR|BND|'DEFAULT'~MI|BND|X1            @ -Infinity @ Infinity
          LO|BND|'DEFAULT'|-2.0~UP|BND|X1|0.0   @ -2        @ 0
          """)
  void eachCardActsOnTheBoundsBeforeIt(String cards, double lower, double upper) {
    Bounds bounds = problem(text("CHAIN", "FR|BND|'DEFAULT'", cards.replace('~', '\n'))).bounds(10);
    assertThat(new double[] {bounds.lower(0), bounds.upper(0)}).containsExactly(lower, upper);
  }

  @Test
  void equationsWithNoObjectiveAreResidualsAndInequalitiesAreNot() {
    SifProblem fit = problem(text(LINEFIT));
    assertThat(fit.traits(2))
        .isEqualTo(new Traits(ProblemType.LEAST_SQUARES, 0, false, 0, 0, true, true, false, false));
    Objective.WithHessian f = fit.objective(2);
    assertThat(f.value(fit.start(2))).isEqualTo(21);
    assertThat(f.value(new double[] {5 / 6.0, 1.5})).isCloseTo(1 / 6.0, within(1e-15));

    SifProblem curved =
        problem(
            text(ROWS, "N|OBJ", "E|OBJ", "L|BELOW", "E|BELOW")
                .replace(" G  ABOVE", " E  ABOVE")
                .replace(" G  PLAIN", " E  PLAIN"));
    assertThat(curved.traits(3).type()).isEqualTo(ProblemType.LEAST_SQUARES);
    assertThat(new DerivativeCheck(curved.objective(3), curved.start(3)).agrees()).isTrue();

    SifProblem region = problem(text(LINEFIT, "E|R3", "L|R3"));
    assertThat(region.traits(2))
        .isEqualTo(new Traits(ProblemType.LINEAR, 0, false, 3, 2, false, true, false, false));
    assertThat(region.objective(2).value(new double[] {3, 4})).isZero();
  }

  @Test
  void whatCutestPassesOverIsPassedOverWithAWarning() {
    String text =
        text(
            "CHAIN",
            "X|X(I)",
            "X|X(I)|INTEGER",
            "IE|1||1",
            "R|STRAY\nIE|1||1",
            "ELEMENTS      CHAIN",
            "ELEMENTS      CHAIN\nEV|SQUARE|T");
    SifFile file = Samples.file(text.getBytes(UTF_8));
    assertThat(new SifProblem("T", file).mediumSize()).isEqualTo(10);
    assertThat(file.warnings())
        .hasSize(2)
        .anyMatch(each -> each.contains("INTEGER has no quotes"))
        .anyMatch(each -> each.contains("sets no parameter"));
  }

  /** The file's C is made from M, and its value at the start is (n − 1)(7 − C). */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          *N 3~N 10~*N 50~*M 1 N~M 2 N~*M 5 N         @ 3  @ 1
          *N 3~N 10~*N 50~*M 1 N~M 2 N~*M 5 N         @ 50 @ 5
          *N 3~*N 50~N 10~*M 1 N~*M 5 N~*M 6 N~M 6 N  @ 3  @ 1
          *N 3~*M 1~*N 50~N 3~*M 5~M 1                @ 50 @ 5
          *N 3~*M 1~*N 20~N 4~*M 2~*N 50~*M 5~M 9~M 9 @ 50 @ 5
          """)
  void aSizeTakesTheOtherParametersThatAreListedWithIt(String listing, int n, int m) {
    String cards =
        ("~" + listing).replaceAll("~(\\*?)(\\w) (\\d+)( N)?", "$1IE|$2||$3|\\$-PARAMETER$4\n")
            + "RI|C|M\nRM|-C";
    SifProblem problem =
        problem(
            text("CHAIN", "RM|-C", "@")
                .replaceAll("(?m)^.(IE N|RE C) .*\n", "")
                .replace("@", Samples.fixed(cards)));
    assertThat(problem.validSize(n)).isEqualTo(n);
    assertThat(problem.objective(n).value(problem.start(n))).isEqualTo((n - 1) * (7.0 - m));
  }
}
