package io.lambo.runner.report;

import static io.lambo.runner.report.ReportFiles.rows;
import static io.lambo.runner.report.ReportFiles.svg;
import static io.lambo.runner.report.WorkedCase.A;
import static io.lambo.runner.report.WorkedCase.B;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.grid.settings.SettingsFile;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the settings of a report choose, on {@link WorkedCase}. */
class ReportOptionsTest {
  private static final String ITERATIONS = "figures/all/performance-iterations-1e-3";

  @TempDir static Path scratch;
  private static SparkSession spark;
  private static Snapshot results;

  @BeforeAll
  static void writeResults() throws Exception {
    spark = WorkedCase.spark();
    results = WorkedCase.write(scratch.resolve("case"));
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  /** A takes 2 4 3 - 2 6 4 - iterations, and B 4 2 - 5 2 2 - -. */
  @Test
  void twoSolversAreComparedInstanceByInstance() throws Exception {
    Path out = scratch.resolve("paper");
    Settings settings =
        new Settings()
            .set(Setting.COMPARE, A + "," + B, "")
            .set(Setting.LABEL, "S1=Ours = 50% $x$", "")
            .set(Setting.HIGHLIGHT, A, "")
            .set(Setting.BARE, "true", "")
            .set(Setting.CONVERGENCE, "p", "");
    Report.of(results, settings, Stored.folder(out)).write(new GuestSession(spark));
    assertThat(rows(out.resolve("figures/all/log-ratio-iterations.csv"), A, "log2_ratio"))
        .containsExactly(
            "-Infinity",
            "-Infinity",
            "-1.0",
            "0.0",
            "1.0",
            "" + Math.log(3) / Math.log(2),
            "Infinity");
    String[] first =
        rows(
                out.resolve("comparisons.csv"),
                A,
                "wins",
                "losses",
                "ties",
                "neither",
                "solved_difference",
                "cost_ratio")
            .get(0)
            .split(" ");
    assertThat(first).startsWith("3", "3", "1", "1", "0.125");
    assertThat(Double.parseDouble(first[5]))
        .isCloseTo(Math.pow(0.5 * 2 * 1 * 3, 0.25), within(1e-12));
    assertThat(svg(out.resolve(ITERATIONS + ".svg")).getTextContent())
        .contains("Ours = 50% $x$")
        .doesNotContain("Performance profile", "Bands");
    assertThat(out.resolve(ITERATIONS + "-caption.txt"))
        .content()
        .contains("Performance profile", "Bands");
    assertThat(out.resolve(ITERATIONS + ".tex")).content().contains("Ours = 50\\% \\$x\\$");
    assertThat(
            rows(
                out.resolve("figures/convergence/p-1-smooth-0-calls.csv"),
                A,
                "calls",
                "best_value"))
        .containsExactly("0 100.0", "3 40.0", "6 0.0");
    assertThat(out.resolve("problems.tex"))
        .content()
        .contains("P & 1 & 3 & 3 & \\textbf{2} & 8 (1) \\\\");
  }

  @Test
  void aFolderOfTheTablesIsNotWrittenOver() throws IOException {
    for (Folder folder :
        List.of(
            results.folder().child("_versions"),
            results.folder(),
            results.folder().child("runs"))) {
      assertThatThrownBy(() -> Report.of(results, new Settings(), folder))
          .hasMessageContaining("choose another folder");
    }
  }

  @Test
  void filtersInASettingsFileChooseTheInstances() throws IOException {
    Path out = scratch.resolve("filtered");
    Settings settings = new Settings();
    SettingsFile.apply("look.conf", "problems = p\nforms = smooth\n".getBytes(UTF_8), settings);
    Report.of(results, settings, Stored.folder(out)).write(new GuestSession(spark));
    // A takes 2 and 4 iterations there, and B 4 and 2.
    assertThat(rows(out.resolve(ITERATIONS + ".csv"), A, "alpha", "solved", "instances"))
        .containsExactly("1.0 1 2", "2.0 2 2");
  }
}
