package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.report.scope.Wording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TuneCommandTest {
  private static final String GRID =
      "--problems more-wild --forms smooth --max-iterations 60 --out";

  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(strings = {"calls", "iterations+n*values"})
  void itReusesStoredRunsAndAgreesWithTheRanking(String cost) throws IOException {
    Path out = temp.resolve("out");
    String sweep = "--solvers lbfgs:memory=1|3";
    Cli.run("run", GRID, out, sweep).exits(0);
    assertThat(Cli.run("tune --dry-run", GRID, out, sweep).exits(0).out())
        .contains("106 done, 53 left");
    Cli tuned = Cli.run("tune", GRID, out, sweep, "--cost", cost).exits(0);
    assertThat(tuned.err()).contains("106 done, 53 left");
    String ranked =
        Files.readAllLines(out.resolve("report/ranking.csv")).stream()
            .map(line -> line.split(","))
            .filter(cells -> cells[1].equals("lbfgs"))
            .map(cells -> Wording.percent(Double.parseDouble(cells[13])))
            .findFirst()
            .orElseThrow();
    assertThat(tuned.out())
        .contains("Choice: lbfgs\n", "all 22 different problems", "Tuning shows no gain")
        .containsPattern("the default options +" + ranked + "%");
  }

  @ParameterizedTest
  @CsvSource({
    "--solvers lbfgs, exactly one sweep",
    "--solvers lbfgs:memory=1|2 --folds 1, at least 2",
    "'--solvers lbfgs:memory=1|2 --problems mw07,mw08', two different problems"
  })
  void badInputIsRefusedBeforeAnyRun(String arguments, String cause) {
    assertThat(Cli.run("tune", arguments, "--out", temp.resolve("out")).exits(2).err())
        .contains(cause);
    assertThat(temp.resolve("out")).doesNotExist();
  }
}
