package io.lambo.runner.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.figures.BoxAxis;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.report.scope.Wording;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The small rules that keep a figure or table from misleading. */
class WordingTest {

  @ParameterizedTest
  @CsvSource({"0,0.0", "0.0004,<0.1", "0.0005,0.1", "0.625,62.5", "0.9996,>99.9", "1,100.0"})
  void onlyAllAndNoneRoundToTheEnds(double share, String shown) {
    assertThat(Wording.percent(share)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({"0.1,1e-1", "0.000001,1e-6", "0.025,2.5e-2"})
  void tolerancesKeepEveryDigit(double tau, String shown) {
    assertThat(Wording.tolerance(tau)).isEqualTo(shown);
  }

  @Test
  void latexPrintsANameAsItIs() {
    assertThat(Latex.escape("\\input{a}\n")).isEqualTo("\\textbackslash{}input\\{a\\} ");
    assertThat(Latex.escape("#$&--")).isEqualTo("\\#\\$\\&-{}-");
    assertThat(Latex.escape("~<")).isEqualTo("\\textasciitilde{}\\textless{}");
  }

  @Test
  void formsThatAFileSystemWouldConfuseGetTheirOwnFolders() {
    assertThat(Stream.of("a/b", "a:b", "A-B", "ab", "AB", "all", "..", "解", "法", "x".repeat(300)))
        .map(form -> new Slice(form, 0, 0, true).folder())
        .doesNotHaveDuplicates()
        .allMatch(folder -> folder.matches("form-[a-z0-9.-]{0,60}[a-z0-9]"));
  }

  @Test
  void replicatesOfDifferentProblemsHaveNoSpread() {
    assertThat(slice(instance("P", 0), instance("P", 1)).hasSpread()).isTrue();
    assertThat(slice(instance("P", 0), instance("Q", 1)).hasSpread()).isFalse();
  }

  @Test
  void tinyErrorsGetALogAxisThatHoldsZero() {
    BoxAxis axis =
        BoxAxis.of(List.of(new Box("s9", null, 9, 0, List.of(0.0, 1e-9, 1e-8, 1e-4, 0.5))));
    assertThat(List.of(axis.from(), axis.place(0), axis.place(1e-8), axis.to()))
        .containsExactly(-16.0, -16.0, -8.0, 0.0);
  }

  private static Slice slice(RunKey... instances) {
    InstanceSet set = new InstanceSet();
    List.of(instances).forEach(set::add);
    return Slice.of(null, set);
  }

  private static RunKey instance(String problem, int replicate) {
    return new RunKey(problem, 1, "smooth", "", replicate);
  }
}
