package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  private static final String RUN =
      "run --problems ROSENBR --size 4 --forms smooth --solvers s6,s9 --master local[2] --out";

  @TempDir static Path scratch;
  private static Path directory;
  private static Path page;
  private static Cli first;

  @BeforeAll
  static void run() {
    directory = scratch.resolve("two solvers");
    page = directory.resolve("report/index.html");
    first = Cli.run(RUN, directory).exits(0);
  }

  @Test
  void aRunEndsWithItsReport() {
    assertThat(first.out()).contains("Report: " + page);
    assertThat(page).content(UTF_8).contains("2 solvers · 1 problem · 1 form");
  }

  /** No Spark can start with this master, since the test's class path has no YARN. */
  @Test
  void aCurrentReportIsNotWrittenAgain() {
    for (String command : List.of("report --master yarn", RUN.replace("local[2]", "yarn"))) {
      Cli again = Cli.run(command, directory).exits(0);
      assertThat(again.out()).contains("Report: " + page);
      assertThat(again.err()).doesNotContain("Writing the report");
    }
  }

  @Test
  void anUnknownSolverIsRefusedBeforeSparkStarts() {
    assertThat(Cli.run("report --master yarn --solvers S6,s99", directory).exits(2).err())
        .contains("unknown solver 's99'; did you mean 's9'?");
    assertThat(page).exists();
  }

  @Test
  void aDirectoryWithNoRunYetSaysWhatIsMissing() throws IOException {
    Path begun = Files.createDirectory(scratch.resolve("begun"));
    Files.copy(directory.resolve("manifest.json"), begun.resolve("manifest.json"));
    Cli.run("report --master local[2]", begun).exits(0);
    assertThat(begun.resolve("report/index.html"))
        .content(UTF_8)
        .contains("2 planned runs are missing")
        .doesNotContain("<script");
  }

  @Test
  void aDirectoryWithoutResultsIsRefused() {
    Path none = scratch.resolve("none");
    assertThat(Cli.run("report", none).exits(2).err()).contains("no results");
    assertThat(none).doesNotExist();
  }
}
