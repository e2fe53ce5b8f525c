package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Installed;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.CommandSession;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands history, restore and compare, on imported runs whose numbers are known. */
class HistoryCommandsTest {
  private static CommandSession session;

  @TempDir Path temp;

  @BeforeAll
  static void start() throws IOException {
    session = new CommandSession("local[2]");
    session.spark();
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  /** Imports the solver mine, which goes from 100 to each final value in so many calls. */
  private Path version(String directory, int calls, double... finals) throws IOException {
    StringBuilder rows = new StringBuilder("problem,n,solver,iteration,f_true,calls\n");
    for (int p = 0; p < finals.length; p++) {
      rows.append(
          "P" + p + ",2,mine,0,100,1\nP" + p + ",2,mine,1," + finals[p] + "," + calls + "\n");
    }
    Path out = temp.resolve(directory);
    Cli.run("import --redo", out, Files.writeString(temp.resolve("runs.csv"), rows)).exits(0);
    return out;
  }

  @Test
  void versionsAreListedComparedRestoredAndRemoved() throws IOException {
    version("out", 10, 0, 0, 0, 0, 0, 0, 0, 50);
    Path out = version("out", 20, 50, 0, 0, 0, 0, 0, 0, 0, 0);
    assertThat(Cli.run("history", out).exits(0).out())
        .containsPattern("mine +1 +\\S+Z +8 +0 +[\\d.]+ kB\n")
        .containsPattern("mine +2 +\\* +\\S+Z +9 +0 +[\\d.]+ kB +imported anew");

    // Alone, each version would solve everything, since it would set the best values itself.
    Map<String, String> before = Stored.files(out);
    assertThat(Cli.run("compare --solver mine --fail-on-regression", out).exits(1).out())
        .contains("on 8 instances", "1e-6: 7, and 7 before", "Won: P7.", "Lost: P0.")
        .contains("2.00 times the calls (95% interval 2.00 to 2.00), which is clearly higher")
        .contains("only one of them has a run there: 1 instance");
    assertThat(
            Cli.run("compare --solver mine --version 1 --against 2 --tolerances 0.6", out)
                .exits(0)
                .out())
        .contains("Lost: none", "0.500 times", "no regression");
    assertThat(Stored.files(out)).isEqualTo(before);

    assertThat(Cli.run("restore --solver mine --version 3", out).exits(2).err())
        .contains("no version 3, only 1, 2");
    Cli.run("restore --solver mine --version 1", out).exits(0);
    Stored.assertSameTables(out, version("fresh", 10, 0, 0, 0, 0, 0, 0, 0, 50));

    assertThat(Cli.run("remove --solvers mine --problems P0", out).exits(0).out())
        .contains("Removed 1 run", "Earlier versions keep 1 run");
    assertThat(Cli.run("remove --solvers mine --version 2", out).exits(0).out())
        .contains("Removed 9 runs");
    assertThat(Cli.run("history", out).out().lines()).hasSize(3).last().asString().contains(" 7 ");
    assertThat(Stored.files(out.resolve("_versions"))).isEmpty();
  }

  @Test
  void twoDirectoriesAreComparedAndOnlyARegressionFails() throws IOException {
    Path old = version("old", 10, 0, 0, 0, 0, 0, 0, 50);
    Path better = version("better", 10, 0, 0, 0, 0, 0, 0, 0);
    Path slower = version("slower", 12, 0, 0, 0, 0, 0, 0, 50);
    assertThat(Cli.run("compare --fail-on-regression", old, better).exits(0).out())
        .contains("Won: P6.");
    assertThat(Cli.run("compare --fail-on-regression", better, old).exits(1).out())
        .contains("Lost: P6.");
    assertThat(Cli.run("compare --fail-on-regression", old, slower).exits(1).out())
        .contains("Lost: none", "1.20 times");
    Cli.run("compare --fail-on-regression", old, old).exits(0);
    Cli.run("compare", old, slower).exits(0);
    assertThat(Cli.run("compare --solver mine", old).exits(2).err())
        .contains("no runs from before");
    assertThat(Cli.run("compare", old).exits(2).err()).contains("say what to compare");
  }

  @Test
  void aVersionThatStartedElsewhereIsNeitherRestoredNorCompared() throws IOException {
    Path out = version("out", 10, 0);
    Path file =
        Files.writeString(
            temp.resolve("other.csv"),
            "problem,n,solver,iteration,f_true,calls\n"
                + "P0,2,mine,0,5,1\n"
                + "P0,2,mine,1,0,2\n"
                + "P0,2,yours,0,5,1\n"
                + "P0,2,yours,1,1,2\n");
    Cli.run("import --redo", out, file).exits(0);
    assertThat(Cli.run("restore --solver mine --version 1", out).exits(2).err())
        .contains("cannot be scored together");
    assertThat(Cli.run("compare --solver mine", out).exits(2).err())
        .contains("no instance in common");
  }

  @Test
  void aReportScoresAgainWithoutCodeAndChangesNoTable() throws IOException {
    Path kept = Path.of("src/test/resources/format-3");
    Map<String, String> before = Stored.files(kept);
    Cli.run(
            "report --tolerances 0.25 --feasibility 1e-6 --score-on f --solvers s6 --out",
            temp,
            kept)
        .exits(0);
    assertThat(temp.resolve("figures/all/performance-calls-2.5e-1.csv")).exists();
    assertThat(temp.resolve("notes.txt")).content().contains("Scored on observed values");
    assertThat(Cli.run("history", kept).exits(0).out()).contains("adaptive@2", "outside", "DISC");
    assertThat(Stored.files(kept)).isEqualTo(before);
  }

  @Test
  void aDirectoryOfFormatThreeGrowsWithItsScriptsAndKeepsItsScores() throws IOException {
    Installed.need("py");
    Path kept = Path.of("src/test/resources/format-3");
    Path inputs = kept.resolveSibling("format-3-inputs");
    Path out = Stored.copy(kept, temp.resolve("out"));
    Object[] run = {
      "run --solvers halving --forms smooth --max-iterations 20 --problems disc --out",
      out,
      "--scripts " + inputs.resolve("halving.py") + "," + inputs.resolve("disc.py")
    };
    assertThat(Cli.run(run).exits(0).err()).contains("Upgrading", "1 done, 0 left");
    for (String table : List.of("scores", "instances", "metrics")) {
      assertThat(Stored.rowsAsIn(kept, out, table)).isEqualTo(Stored.rows(kept, table));
    }
    assertThat(out.resolve("report/notes.txt")).content().contains("Rule for published");
    assertThat(Cli.run(run).exits(0).err()).doesNotContain("Upgrading");
  }

  @Test
  void newRunsOnAConstrainedProblemAreNotRankedBesideThoseOfFormatThree() throws IOException {
    Installed.need("py");
    Path kept = Path.of("src/test/resources/format-3");
    Path inputs = kept.resolveSibling("format-3-inputs");
    Object[] run = {
      "run --solvers halving --forms smooth --max-iterations 20 --problems disc --replicates 2"
          + " --out",
      Stored.copy(kept, temp.resolve("out")),
      "--scripts " + inputs.resolve("halving.py") + "," + inputs.resolve("disc.py")
    };
    assertThat(Cli.run(run).exits(0).err())
        .contains("version 2 of the problem DISC (lambo's revision 1 became 2)", "0 done, 2 left");
    assertThat(Cli.run(run).exits(0).err()).contains("2 done, 0 left");
  }
}
