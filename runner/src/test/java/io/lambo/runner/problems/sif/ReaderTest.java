package io.lambo.runner.problems.sif;

import static io.lambo.runner.problems.sif.Samples.problem;
import static io.lambo.runner.problems.sif.Samples.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import io.lambo.solver.DerivativeCheck;
import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReaderTest {

  private static double chain(double[] x, double c) {
    double sum = 0;
    for (int i = 0; i < x.length - 1; i++) {
      sum += Math.pow(x[i] * x[i] + x[x.length - 1] * x[x.length - 1], 2) - c * x[i] + 3;
    }
    return sum;
  }

  /** The variables are X1, X3, X4 and NEW, since X2 is fixed at 1/2. */
  private static double medley(double[] x) {
    double a = x[0] + 0.5 / 2 + x[1] / 3 + x[2] / 4;
    double b = 1.5 * x[0] - 0.25 * 0.5;
    double wave = Math.sin(Math.PI * (x[0] - 2 * x[1] + 0.5 * x[3])) * Math.pow(x[3], 3);
    double bare = Math.exp(0.5 * x[2]);
    double t = Math.abs(0.5 + 2.5 * bare - 1);
    return Math.pow(a - 1, 2)
        + Math.pow(b - 0.5 * wave + bare - 1, 4) / 4
        + (2 * a - b)
        + (t <= 1 ? t * t / 2 : t - 0.5)
        + (x[0] * x[0] + 0.5 * x[0] * x[2] + 3 * 0.5 * x[1]);
  }

  @Test
  void everyKindOfCardMeansWhatTheReferenceSays() {
    SifProblem problem = problem(text("MEDLEY"));
    assertThat(problem.start(4)).containsExactly(1, 1 / 3.0, 0.25, 0);
    Objective.WithHessian f = problem.objective(4);
    Random random = new Random(0);
    for (int k = 0; k < 50; k++) {
      double[] x = random.doubles(4, -2, 2).toArray();
      assertThat(f.value(x)).isCloseTo(medley(x), within(1e-10));
      assertThat(new DerivativeCheck(f, x).agrees()).as("%s", new DerivativeCheck(f, x)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"CHAIN, '', 10, 4", "CHAIN, :n=1500:c=-0.5, 1500, -0.5", "LOOSE, '', 3, 4"})
  void parametersAndBothFormatsGiveTheFormula(String file, String options, int n, double c) {
    SifProblem problem = problem(text(file)).configure(new Parameters("t" + options));
    double[] x = new Random(1).doubles(n, -1, 1).toArray();
    assertThat(problem.mediumSize()).isEqualTo(n);
    assertThat(problem.objective(n).value(x)).isCloseTo(chain(x, c), within(1e-9));
    assertThat(new DerivativeCheck(problem.objective(n), x).agrees()).isTrue();
  }

  @Test
  void aWrongHessianIsUsedAsWrittenAndTheCheckFindsIt() {
    SifProblem problem = problem(text("CHAIN", "H|T|T|2.0", "H|T|T|2.01"));
    DerivativeCheck check = new DerivativeCheck(problem.objective(10), problem.start(10));
    assertThat(check.gradient().agrees()).isTrue();
    assertThat(check.agrees()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "3, 3", "4, 10", "11, 50", "9999, 200"})
  void aSizeIsTheSmallestListedOrElseTheLargest(int asked, int n) {
    SifProblem problem = problem(text("CHAIN"));
    assertThat(problem.validSize(asked)).isEqualTo(n);
    assertThat(problem.start(n)).hasSize(n);
    assertThat(problem.largeSize()).isEqualTo(10);
    assertThat(problem.configure(new Parameters("t:n=7")).validSize(asked)).isEqualTo(7);
  }

  @Test
  void parametersListedInTurnChangeTogetherAndOthersKeepTheirDefaults() {
    String sides =
        """
        *IE|P||2|$-PARAMETER
        *IE|Q||3|$-PARAMETER
        IE|P||4|$-PARAMETER
        IE|Q||5|$-PARAMETER
        *IE|P||7|$-PARAMETER
        *IE|Q||6|$-PARAMETER
        IE|K||4|$-PARAMETER
        *IE|K||9|$-PARAMETER
        I*|N|P||Q
        RI|C|K
        RM|-C\
        """;
    SifProblem problem =
        problem(text("CHAIN", "RM|-C", sides).replaceAll("(?m)^.(IE N|RE C) .*\n", ""));
    assertThat(List.of(1, 7, 21, 99).stream().map(problem::validSize))
        .containsExactly(6, 20, 42, 42);
    assertThat(problem.objective(42).value(problem.start(42)))
        .isEqualTo(chain(problem.start(42), 4));
  }

  @Test
  void howAFileIsSavedChangesNothing() {
    String plain = text("MEDLEY");
    List<String> expected = content(plain.getBytes(UTF_8));
    for (byte[] variant :
        List.of(
            plain.replace("\n", "\r\n").getBytes(UTF_8),
            plain.replace("\n", "\r").getBytes(UTF_8),
            plain.replace("\n", " \t  \n\n").getBytes(UTF_8),
            ("\uFEFF" + plain.strip()).getBytes(UTF_8),
            plain.getBytes(UTF_16),
            ("* Moré\u0085 à Namur\n" + plain + "\u001A").getBytes(ISO_8859_1))) {
      assertThat(content(variant)).isEqualTo(expected);
      assertThat(Samples.file(variant).warnings()).isEmpty();
    }
    assertThat(content(text("MEDLEY", "3.7", "3.8").getBytes(UTF_8))).isNotEqualTo(expected);
  }

  private static List<String> content(byte[] bytes) {
    List<String> lines = new ArrayList<>();
    Samples.file(bytes).describe(lines::add);
    return lines;
  }

  @Test
  void aNumberThatOverrunsItsFieldIsCutAsInCutestWithAWarning() {
    String text = text("CHAIN", "'DEFAULT' 1.0", "'DEFAULT' 2.0000000000D-3");
    assertThat(problem(text).start(10)).containsOnly(2);
    assertThat(Samples.file(text.getBytes(UTF_8)).warnings())
        .singleElement()
        .asString()
        .startsWith("T.SIF:28: 2.0000000000D-3 runs past");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          FR|BND|'DEFAULT'  @ UP|BND|X1|-1.0          @ T.SIF:14: the variable X1 must be at least 0.0 and at most -1.0
          FR|BND            @ FX|BND                  @ T.SIF:45: the problem has no free variable
          X|X(I)            @ X|X(I)|'INTEGER'        @ T.SIF:14: it has integer variables
          H|||2.0~ENDATA    @ H|||2~ENDATA~      SUBROUTINE A(X) @ T.SIF:60: it has appended Fortran
          INDIVIDUALS~T|SQUARE~F|||T * T @ TEMPORARIES~F|OWN~INDIVIDUALS~T|SQUARE~F|||OWN(T) @ T.SIF:51: it has appended Fortran
          T * T             @ T * U                   @ T.SIF:49: U is used before it has a value
          T * T             @ T * (T                  @ T.SIF:49: expected ')'
          T * T             @ SYSTEM(T)               @ T.SIF:49: SYSTEM is not a known intrinsic
          T * T             @ T .LT. 1                @ T.SIF:49: expected a number, not logical
          ZV|OWN(I)|T||X(I) @ *                       @ T.SIF:33: the element OWN1 is given no T
          ZV|OWN(I)|T       @ ZV|OWN(I)|Z             @ T.SIF:34: 'Z' is not among the names
          XT|OWN(I)|SQUARE  @ XT|OWN(I)|CUBE          @ T.SIF:33: the type 'CUBE' is not declared
          X|RHS|LINE(I)     @ X|RHS|LINE(J)           @ T.SIF:23: the integer parameter 'J' is not set
          X|RHS|LINE(I)     @ X|RHS|LIEN(I)           @ T.SIF:23: the group 'LIEN1' is not declared
          -3.0              @ -3,0                    @ T.SIF:23: '-3,0' is not a number
          RM|-C|C|-1.0      @ RF|-C|LOG|-1.0          @ T.SIF:18: the parameter '-C' is NaN
          BOUNDS            @ BOUND                   @ T.SIF:25: expected an indicator card
          ND|~GROUPS        @ GROUPS                  @ T.SIF:13: this loop has no OD or ND
          X|X(I)            @ DI|I|0~X|X(I)           @ T.SIF:14: a step of 0 makes the loop endless
          IE|N||10          @ IE|N||2000000000 $      @ T.SIF:13: more than the limit of 30,000,000
          IE|N||10          @ IE|N||4000000 $         @ T.SIF:14: more than the limit of 3,000,000
          IE|1||1           @ IM|1|N|1000000000       @ T.SIF:10: the integer 1 overflows
          H|||2.0~ENDATA    @ H|||2.0                 @ T.SIF:58: the file ends before its ENDATA
          """)
  void aRefusalNamesFileLineAndCause(String before, String after, String message) {
    String text = text("CHAIN", before.replace('~', '\n'), after.replace('~', '\n'));
    assertThatThrownBy(() -> problem(text).mediumSize())
        .isInstanceOf(UnusableSif.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aStartThatAnotherInterruptsEndsThereAsInCutestWithAWarning() {
    String text =
        text("CHAIN", "V|START|'DEFAULT'|1.0", "V|ONE|X1|1.0\nV|TWO|X1|2.0\nV|ONE|X2|3.0");
    SifFile file = Samples.file(text.getBytes(UTF_8));
    assertThat(new SifProblem("T", file).start(10)).startsWith(1, 0);
    assertThat(file.warnings()).singleElement().asString().startsWith("T.SIF:30: the set ONE");
  }

  @Test
  void deepNestingMeetsALimit() {
    String loops = text("CHAIN", "X|X(I)", "DO|J|1||1\n".repeat(5000) + "X|X(I)");
    String brackets =
        text("CHAIN", "F|||T * T", "F|||" + ("(".repeat(40) + "\nF+|||").repeat(5000) + "T");
    assertThatThrownBy(() -> problem(loops).mediumSize()).hasMessageContaining("limit of 10 loops");
    assertThatThrownBy(() -> problem(brackets).mediumSize()).hasMessageContaining("limit of 100");
  }

  @Test
  void aCallAllocatesNothing() {
    // From JDK 21 on, StrictMath's own sine and cosine allocate until they are fully compiled.
    String text = text("MEDLEY", "P|B|P|4.0", "P|B|P|2.5").replaceAll("sin|COS", "EXP");
    Objective.WithHessian f =
        problem(text.replace("T ** P", "ABS(T) ** P").replace("T ** ( P", "ABS(T) ** ( P"))
            .objective(4);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] x = {1, 2, 3, 4};
    double[] out = new double[4];
    f.hessianProduct(x, x, out);
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int k = 0; k < 10_000; k++) {
      x[0] = 2.1 + 1e-6 * k;
      f.value(x);
      f.gradient(x, out);
      f.hessianProduct(x, x, out);
    }
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(10_000);
  }
}
