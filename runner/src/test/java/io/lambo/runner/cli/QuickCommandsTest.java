package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.cli.shell.Statements;
import io.lambo.runner.grid.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands and refusals that must not start Spark. */
class QuickCommandsTest {
  @TempDir Path temp;

  @ParameterizedTest
  @ValueSource(
      strings = {"run", "sql", "solve", "list", "status", "check", "import", "report", "repair"})
  void eachCommandHasHelp(String command) {
    assertThat(Cli.run(command, "--help").exits(0).out())
        .startsWith("Usage: ./submit.sh " + command);
    assertThat(Cli.run("--help").exits(0).out()).contains("  " + command + " ");
  }

  @Test
  void everySettingIsAFlagOfRun() {
    String help = Cli.run("run --help").out();
    assertThat(EnumSet.range(Setting.PROBLEMS, Setting.TIME_FLOOR))
        .allMatch(setting -> help.replace("[=", "=").contains("--" + setting.key() + "="));
  }

  @Test
  void solvePrintsItsIterationsAndEnding() {
    String out = Cli.run("solve arwhdne --solver S6").exits(0).out();
    assertThat(out)
        .startsWith("s6 on ARWHDNE (n = 100, smooth, replicate 0)")
        .contains("4.95000000e+02", "1.64292531e+02", "converged after");
  }

  @Test
  void listNamesEverythingWithItsOptions() {
    assertThat(Cli.run("list").exits(0).out())
        .contains("YATP2SQ", "noisy3", "S_{l}^(1,σ)", "step=stcg|cubic", "memory=20");
    assertThat(Cli.run("list FORMS").exits(0).out()).contains("relwild").doesNotContain("ROSENBR");
  }

  @Test
  void checkNamesTheWorstEntries() {
    assertThat(Cli.run("check cube --size 5").exits(0).out())
        .contains("worst gradient[", "worst hessian[", "agree.");
  }

  @Test
  void aDryRunCountsAndWritesNothingAndFlagsOverrideTheFile() {
    Path out = temp.resolve("out");
    assertThat(Cli.run("run --dry-run --out", out).exits(0).out())
        .contains("6,080 runs: 0 done, 6,080 left");
    assertThat(
            Cli.run("run ../conf/quick.conf --solvers s1,s2 --solvers lbfgs --dry-run --out", out)
                .exits(0)
                .out())
        .contains("5 problems x 3 forms x 3 solvers");
    assertThat(out).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      value = {
        "run --solvers s6,lbgfs --out => --solvers: unknown solver 'lbgfs'; did you mean 'lbfgs'?",
        "run --forms smoth --out => did you mean 'smooth'?",
        "run --noise-level -1 --out => --noise-level: expected a number of at least 0, not '-1'",
        "run --solver s6 --out => unknown option '--solver'; did you mean '--solvers'?",
        "run --master lokal --out => --master: expected local[N]",
        "run nowhere.conf --out => there is no file nowhere.conf",
        "run --jars nowhere.jar --out => there is no file nowhere.jar",
        "rnu => unknown command 'rnu'; did you mean 'run'?",
        "status => there are no results in",
        "sql --format xml => unknown format 'xml'",
        "list => unknown list"
      })
  void badInputExitsTwoAndWritesNothing(String words, String message) {
    assertThat(Cli.run(words, temp.resolve("out")).exits(2).err()).contains(message);
    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void aDirectoryThatIsNotOursIsLeftAlone() throws IOException {
    Path thesis = Files.writeString(temp.resolve("thesis.tex"), "mine");
    assertThat(Cli.run("run --out", temp).exits(2).err())
        .contains("is not a lambo results directory", "thesis.tex");
    assertThat(Cli.run("run --out", thesis).exits(2).err()).contains("is a file");
    Files.writeString(temp.resolve("manifest.json"), "{\"name\": \"an app\"}");
    assertThat(Cli.run("run --out", temp).exits(2).err()).contains("belongs to something else");
    Files.writeString(
        temp.resolve("manifest.json"), "{\"product\": \"lambo\", \"format_version\": 99}");
    assertThat(Cli.run("run --out", temp).exits(2).err())
        .contains("format version 99", "reads up to 4");
    assertThat(temp.toFile().list()).containsExactlyInAnyOrder("thesis.tex", "manifest.json");
  }

  @Test
  void hotSpotCanReadItsDirectives() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process jvm =
        new ProcessBuilder(
                java,
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:CompilerDirectivesFile=../conf/jit.json",
                "-version")
            .start();
    assertThat(new String(jvm.getInputStream().readAllBytes(), UTF_8))
        .contains("compiler directives added");
  }

  @Test
  void statementsEndAtSemicolonsOutsideQuotesAndComments() {
    Statements statements = new Statements();
    assertThat(statements.add("SELECT ';' -- not; here")).isEmpty();
    assertThat(statements.add(", `a;b` /* ; */; SELECT 'it\\'s;'; -- done"))
        .containsExactly("SELECT ';' -- not; here\n, `a;b` /* ; */", "SELECT 'it\\'s;'");
    assertThat(statements.isEmpty()).isTrue();
  }
}
