package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Argv;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Stored;
import io.lambo.runner.TwoSolvers;
import io.lambo.runner.execution.session.CommandSession;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Editing, redoing, removing and watching. Solver a ends at f = 4, and b at 1, from 9. */
class DailyLoopTest {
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

  private Path jar(String source) throws IOException {
    return PlugInJar.nested(temp.resolve("mine.jar"), source, "");
  }

  private Cli run(String source, String flags) throws IOException {
    Path jar = PlugInJar.nested(Files.createTempFile(temp, "mine", ".jar"), source, "");
    return Cli.run(
        "run --problems p --forms smooth --tolerances 0.1 --jars", jar, flags, "--out", out());
  }

  private Path out() {
    return temp.resolve("out");
  }

  private List<String> lows() throws IOException {
    return Stored.rows(out(), "runs", "solver", "f_min");
  }

  @Test
  void anEditBeginsAVersionAndOnlyRemoveDeletes() throws IOException {
    run(TwoSolvers.SOURCE, "--solvers a,b").exits(0);
    String better = TwoSolvers.edited("a", "3 *");
    assertThat(run(better, "--solvers b").exits(0).err()).contains("0 left");
    assertThat(run(better, "--solvers a,b").exits(0).err())
        .contains("version 2 of the solver a (code changed)", "1 done, 1 left");
    assertThat(run(better, "--solvers b --redo a").exits(2).err()).contains("add it to --solvers");
    assertThat(run(better, "--solvers a,b --redo a").exits(0).err())
        .contains("version 3 of the solver a (redo)", "1 done, 1 left");
    assertThat(lows()).containsExactly("a 0.0", "b 1.0");
    assertThat(Stored.rows(out(), "scores", "solver", "solved"))
        .containsExactly("a true", "b false");

    Map<String, String> before = Stored.files(out());
    assertThat(Cli.run("remove --solvers A --dry-run", out()).exits(0).out())
        .isEqualTo(
            "Would remove 1 run of a on P. Earlier versions keep 2 runs; --earlier removes"
                + " those.\n");
    assertThat(Cli.run("remove --solvers c", out()).exits(2).err()).contains("unknown solver 'c'");
    Cli.run("remove", out()).exits(2);
    assertThat(Stored.files(out())).isEqualTo(before);
    assertThat(Cli.run("remove --solvers a", out()).exits(0).out()).contains("Removed 1 run of a");
    assertThat(Stored.rows(out(), "scores", "solver", "solved")).containsExactly("b null");
    assertThat(Cli.run("status", out()).out()).contains("1 done, 0 missing");

    String moved = TwoSolvers.edited("shared", "2 *");
    assertThat(run(moved, "--solvers b").exits(0).err()).contains("version 2 of the problem P");
    assertThat(Cli.run("remove --problems P", out()).exits(0).out()).contains("No run is left");
    assertThat(run(moved, "--solvers b --dry-run").exits(0).out()).contains("0 done, 1 left");
    assertThat(run(TwoSolvers.SOURCE, "--solvers a,b").exits(0).err()).contains("2 done, 0 left");
    assertThat(lows()).containsExactly("a 4.0", "b 1.0");
  }

  @Test
  void outcomesAreRankedAsReportedAndABadImportCanBeReplaced() throws IOException {
    Path wide =
        Files.writeString(
            temp.resolve("a.csv"), "problem,newton,mine\nA,0.12,9\nB,timeout,0.5\nC,0.02,0.02\n");
    Cli.run("import", out(), wide).exits(0);
    Files.writeString(wide, Files.readString(wide).replace(",9", ",0.08"));
    assertThat(Cli.run("import", out(), wide).exits(2).err()).contains("add --redo");
    assertThat(Cli.run("import --redo", out(), wide).exits(0).out())
        .containsPattern("mine +100.0% +100.0% +\\S+ +100.0% .*within noise")
        .containsPattern("newton +66.7% +66.7% +\\S+ +33.3%")
        .contains("not checked against τ");
    assertThat(Stored.rows(out(), "profiles", "cost")).containsOnly("seconds");
    assertThat(out().resolve("report/figures/all").toFile().list())
        .allMatch(name -> name.contains("seconds"));
  }

  @Test
  void watchingFollowsEditsAndOutlivesBrokenOnes() throws Exception {
    Path jar = jar(TwoSolvers.SOURCE);
    String grid = "problems = p\nforms = smooth\nsolvers = \"a,b\"\ntolerances = 0.1\n";
    Path settings = Files.writeString(temp.resolve("mine.conf"), grid);
    StringWriter screen = new StringWriter();
    PrintWriter writer = new PrintWriter(screen);
    Thread watch =
        new Thread(
            () ->
                Main.execute(
                    Argv.of("run", settings, "--watch --jars", jar, "--out", out()),
                    writer,
                    writer));
    watch.start();
    try {
      await(screen, "Watching");
      Files.writeString(jar, "PK half of a jar");
      await(screen, "is not a jar");
      jar(TwoSolvers.edited("a", "s.start()[7] *"));
      await(screen, "ArrayIndexOutOfBounds");
      assertThat(lows()).containsExactly("a null", "b 1.0");
      jar(TwoSolvers.SOURCE);
      assertThat(await(screen, "Report:")).contains("2 done, 0 left");
      assertThat(lows()).containsExactly("a 4.0", "b 1.0");
      jar(TwoSolvers.edited("a", "3 *"));
      assertThat(await(screen, "Report:")).contains("1 done, 1 left", "(+100.0) 100.0%", "up 1");
      assertThat(lows()).containsExactly("a 0.0", "b 1.0");
      jar(
          TwoSolvers.edited("b", "spin(s) *")
              .replace(
                  "public static class SolverA",
                  "static int spin(Search s) { while (true) { s.report(s.start());"
                      + " java.util.concurrent.locks.LockSupport.parkNanos(1000000000L); } } public"
                      + " static class SolverA"));
      await(screen, "1 done, 1 left");
      jar(TwoSolvers.edited("a", "3 *"));
      await(screen, "2 done, 0 left");
      Files.writeString(settings, grid + "max-evaluations = 1");
      await(screen, "0 done, 2 left");
      await(screen, "Report:");
      assertThat(lows()).containsExactly("a 9.0", "b 9.0");
    } finally {
      watch.interrupt();
      watch.join();
    }
    assertThat(Cli.run("status", out()).out()).contains("2 done, 0 missing", "up to date");
  }

  /** Waits for a text, and returns and forgets all up to its end. */
  static String await(StringWriter screen, String text) throws InterruptedException {
    StringBuffer shown = screen.getBuffer();
    for (int wait = 0; shown.indexOf(text) < 0; wait++) {
      assertThat(wait).as(shown::toString).isLessThan(2000);
      Thread.sleep(50);
    }
    int end = shown.indexOf(text) + text.length();
    String before = shown.substring(0, end);
    shown.delete(0, end);
    return before;
  }
}
