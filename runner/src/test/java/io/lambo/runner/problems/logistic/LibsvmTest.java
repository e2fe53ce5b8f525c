package io.lambo.runner.problems.logistic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.errors.BadInput;
import io.lambo.solver.DerivativeCheck;
import io.lambo.solver.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest {
  @TempDir Path temp;

  private Objective objective(String text) throws IOException {
    Path file = Files.writeString(temp.resolve("my data.txt"), text);
    FileRegression problem = new FileRegression(LibsvmFile.of(file), 0.5);
    assertThat(problem.name()).isEqualTo("LOGISTIC/MY_DATA");
    return problem.objective(problem.mediumSize());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "+1 1:2 3:-1\n-1 2:0.5\n-1\n",
        "\uFEFF# made by a tool\r\n1 1:2.0 3:-1e0 \r\n\r\n0\t2:.5 # odd\r\n0",
        "2 qid:7 2:-1 0:2\n1.0 1:0.5\n1\n"
      })
  void filesAsToolsSaveThemGiveOneFunction(String text) throws IOException {
    double expected = (Math.log(1 + Math.exp(1)) * 2 + Math.log(2)) / 3 + 0.25 * 14;
    assertThat(objective(text).value(new double[] {1, 2, 3})).isCloseTo(expected, within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1 1:0,5 | line 3: expected a feature from 1 to 10,000,000 and its value",
        "1 1: | not '1:'",
        "1 7 | not '7'",
        "1 1:nan | not '1:nan'",
        "1 1:1e999 | not '1:1e999'",
        "1 1:1f | not '1:1f'",
        "1 -1:1 | not '-1:1'",
        "1 99999999999:1 | not '99999999999:1'",
        "1:1 2:1 | line 3: expected a label",
        "1 2:1 2:3 | line 3: the feature 2 is given twice",
        "3 1:1 | line 3: the label 3 is a third one"
      })
  void aDamagedLineIsRefusedByItsNumber(String line, String message) {
    assertThatThrownBy(() -> objective("1 1:1\n-1 2:1\n" + line + "\n1 1:1\n"))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("my data.txt, line 3: ")
        .hasMessageContaining(message);
  }

  @Test
  void aFileNeedsBothLabels() {
    assertThatThrownBy(() -> objective("1 1:1\n1 2:1\n")).hasMessageContaining("the same label");
    assertThatThrownBy(() -> objective("")).hasMessageContaining("no samples");
  }

  @Test
  void aFileIsReadOnce() throws IOException {
    LibsvmFile file = LibsvmFile.of(Files.writeString(temp.resolve("once"), "1 1:7\n-1 2:7\n"));
    assertThat(file.data()).isSameAs(file.at(temp.resolve("absent")).data());
  }

  @Test
  void theDerivativesAgreeWithDifferencesAndLargeMarginsDoNotOverflow() throws IOException {
    double[] x = new Random(1).doubles(5, -2, 2).toArray();
    DerivativeCheck check =
        new DerivativeCheck((Objective.WithGradient) SyntheticRegression.USUAL.objective(5), x);
    assertThat(check.gradient().agrees()).isTrue();
    assertThat(check.hessian().orElseThrow().agrees()).isTrue();
    assertThat(objective("1 1:1000\n-1 1:1000\n").value(new double[] {2})).isEqualTo(1001);
  }
}
