package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.Stored;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables of the shapes that people publish, with made-up data whose answers are evident. */
class PublishedTablesTest {
  private Imports imports;

  @BeforeEach
  void start(@TempDir Path temp) {
    imports = new Imports(temp);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "own-column-names.csv; own-column-names 2/3",
        "ash.trc; Ash 1/3",
        "model-suffixes.trc; A 2/2, B 2/2",
        "solution-status.trc; A 1/3",
        "status-words.trc; A 1/2",
        "huge-failure.table; Ash 2/3",
        "trailing-point.table; Ash 1/3"
      })
  void someAreReadAtOnce(String file, String counts) {
    assertThat(Imports.counts(imports.dryRun(Imports.PUBLISHED.resolve(file)))).isEqualTo(counts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "unread-flag.csv; ash 1/4, birch 4/4",
        "settings-column.csv; ash:settings=loose 2/2, ash:settings=tight 1/2, birch:settings=loose"
            + " 2/2, birch:settings=tight 2/2",
        "false-success.csv; ash 1/3, birch 3/3",
        "limit-as-time.csv; ash 1/4, birch 3/4",
        "negative-is-failure.csv; ash 3/4, birch 2/4"
      })
  void othersAfterTheFlagThatIsAskedFor(String file, String counts) {
    assertThat(Imports.counts(imports.dryRun(imports.answered(Imports.PUBLISHED.resolve(file)))))
        .isEqualTo(counts);
  }

  @Test
  void falseClaimsAreNamedAndThenJudgedByValue() throws IOException {
    Path file = Imports.PUBLISHED.resolve("false-success.csv");
    assertThat(imports.run(file, "--judge claim").exits(0).out())
        .contains("contradict claims of success", "2 runs of ash", "--judge value");
    assertThat(imports.out().resolve("report/notes.txt"))
        .content(UTF_8)
        .contains("2 runs of ash", "'Converged' is true");
    assertThat(imports.run(file, "--judge value").exits(2).err()).contains("--redo");
    assertThat(Imports.counts(imports.run(file, "--judge value --redo")))
        .isEqualTo("ash 1/3, birch 3/3");
    assertThat(imports.out().resolve("report/notes.txt"))
        .content(UTF_8)
        .contains("within τ max(1, |best|)")
        .doesNotContain("contradict", "'Converged'");

    // A later file lowers the best value on PIER by 1%, and on KILN by 20%.
    imports
        .run(
            imports.file("cedar.csv", "problem,time,f|KILN,1,1.0|PIER,1,-4.04"),
            "--judge value --missing failed")
        .exits(0);
    assertThat(imports.ranking("1e-3", "solver", "solved"))
        .containsExactly("cedar " + 2 / 3.0, "birch " + 1 / 3.0, "ash 0.0");
    assertThat(imports.ranking("0.1", "solver", "solved"))
        .contains("birch " + 2 / 3.0, "ash " + 1 / 3.0);
  }

  @Test
  void benchoptsCurvesAreScoredFromOneStartByTheLeastTime() throws IOException {
    Path file = Imports.PUBLISHED.resolve("benchopt-curves.csv");
    assertThat(Imports.counts(imports.run(file))).isEqualTo("ash[fast=True] 2/2, birch 1/2");
    assertThat(Stored.rows(imports.out(), "scores", "tau", "problem", "solver", "seconds"))
        .contains(
            "1.0E-6 RIDGE[REG=1.0]/TIDES ash[fast=True] 0.019",
            "0.1 RIDGE[REG=1.0]/TIDES birch 0.009",
            "0.01 RIDGE[REG=1.0]/TIDES birch null");
    assertThat(Stored.rows(imports.out(), "instances", "f_start", "f_best"))
        .containsExactly("50.0 10.0", "50.0 4.0");
    assertThat(imports.dryRun(file).exits(0).out()).contains("already there");
  }

  @Test
  void parquetsDurationsAndHalfFloatsAreSeconds() throws IOException {
    imports
        .run(
            Imports.PUBLISHED.resolve("timedelta.parquet"),
            Imports.PUBLISHED.resolve("arrow-durations.parquet"))
        .exits(0);
    imports
        .run(Imports.PUBLISHED.resolve("float16.parquet"), "--prefix half/ --missing skipped")
        .exits(0);
    assertThat(Stored.rows(imports.out(), "runs", "solver", "problem", "seconds"))
        .containsExactly(
            "in_ms A 1.5",
            "in_ms B null",
            "in_s A 2.0",
            "in_s B 90.0",
            "in_us A 2.5E-4",
            "in_us B 3.0",
            "s A 1.5",
            "s B 2.5",
            "s HALF/A 0.5",
            "s HALF/B 2.0");
  }

  @Test
  void theShiftedMeanPricesAFailureAtTheLimit() throws IOException {
    assertThat(
            imports
                .run(Imports.PUBLISHED.resolve("limit-as-time.csv"), "--limit 3600")
                .exits(0)
                .out())
        .contains("shifted mean", "with a shift of 10. A failure costs 3600, the limit");
    List<String> means = imports.ranking("1e-6", "shifted_mean");
    assertThat(Double.parseDouble(means.get(0)))
        .isCloseTo(Math.pow(22.5 * 3610 * 11.9 * 50.2, 0.25) - 10, within(1e-9));
    assertThat(Double.parseDouble(means.get(1)))
        .isCloseTo(Math.pow(3610.0 * 3610 * 10.8 * 3610, 0.25) - 10, within(1e-9));
    Cli.run("report --shift 0 --failure-cost 1e4", imports.out()).exits(0);
    assertThat(imports.ranking("1e-6", "mean_of", "shift", "failure_cost"))
        .containsOnly("seconds 0.0 10000.0");
    assertThat(Double.parseDouble(imports.ranking("1e-6", "shifted_mean").get(1)))
        .isCloseTo(Math.pow(0.8e12, 0.25), within(1e-9));
  }

  @Test
  void withNoLimitAFailureCostsWhatTheLongestRunSpent() throws IOException {
    imports
        .run(imports.file("a.csv", "problem,status,time|A,ok,1.5|B,timeout,900.2|C,failed,1e10"))
        .exits(0);
    assertThat(imports.ranking("1e-6", "failure_cost")).containsExactly("900.2");
  }

  @Test
  void theFloorOnTimesFlattensFinerOnesOnlyIfItIsGiven() throws IOException {
    Path file = imports.file("fine.csv", "problem,ash,birch|A,1e-5,4e-5|B,2e-5,8e-5|C,0.5,0.25");
    assertThat(imports.run(file, "--time-floor 1ms").exits(0).out())
        .contains("on 2 of 3 instances", "--time-floor");
    assertThat(imports.ranking("1e-6", "solver", "fewest_seconds"))
        .containsExactly("birch 1.0", "ash " + 2 / 3.0);
    assertThat(imports.run(file, "--time-floor auto").exits(0).out())
        .doesNotContain("--time-floor");
    assertThat(imports.ranking("1e-6", "solver", "fewest_seconds"))
        .containsExactly("ash " + 2 / 3.0, "birch " + 1 / 3.0);
    assertThat(Stored.rows(imports.out(), "profiles", "solver", "alpha", "share"))
        .contains("birch 4.0 1.0");
    assertThat(imports.out().resolve("report/problems.tex"))
        .content(UTF_8)
        .contains("0.000040", "where an imported time is finer");
  }
}
