package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.FaultyFileSystem;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.solver.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole runs on local Spark. */
class RunCommandTest {
  private static final String GRID =
      "run --problems CUBE,BRATU2D --forms smooth,relnormal --size 9 --max-iterations 40 --solvers"
          + " s3,s6,lbfgs";

  @TempDir static Path shared;
  @TempDir Path temp;
  private static Path unbroken;
  private static Cli first;

  @BeforeAll
  static void runOnce() {
    unbroken = shared.resolve("run [1] é%20");
    first = Cli.run(GRID, "--master local[2] --out", unbroken).exits(0);
  }

  @AfterEach
  void mend() {
    FaultyFileSystem.fault = (operation, path) -> {};
    List.of("spark.hadoop." + FaultyFileSystem.KEY, "spark.lambo.slice")
        .forEach(System::clearProperty);
  }

  private static String faulty(Path directory) {
    System.setProperty("spark.hadoop." + FaultyFileSystem.KEY, FaultyFileSystem.class.getName());
    return "faulty:" + directory;
  }

  @Test
  void itStoresEveryRunAndRanksTheSolvers() throws IOException {
    assertThat(first.err()).contains("12/12 runs");
    assertThat(first.out()).contains("solved 1e-6", "lbfgs", "Next: ./submit.sh");
    assertThat(Stored.rows(unbroken, "runs")).hasSize(12);
    assertThat(Stored.rows(unbroken, "scores")).hasSize(72);
    List<String> direct =
        Reference.solve("CUBE", 9, "relnormal", "s6", "max-iterations", "40").trace().stream()
            .map(
                row ->
                    "CUBE relnormal s6 "
                        + row.iteration()
                        + " "
                        + row.f()
                        + " "
                        + row.trueValue()
                        + " "
                        + row.counts().calls())
            .toList();
    assertThat(
            Stored.rows(
                unbroken,
                "traces",
                "problem",
                "form",
                "solver",
                "iteration",
                "f",
                "f_true",
                "calls"))
        .containsAll(direct);
  }

  @Test
  void theSameCommandChangesNothing() throws IOException {
    Map<String, String> before = Stored.files(unbroken);
    Cli again = Cli.run(GRID, "--master local[2] --out", unbroken).exits(0);
    assertThat(again.err()).contains("12 done, 0 left").doesNotContain("Scoring");
    assertThat(again.out()).isEqualTo(first.out());
    assertThat(Stored.files(unbroken)).isEqualTo(before);
  }

  @Test
  void growingADirectoryOnOneCoreInTinySlicesGivesTheSameTables() throws IOException {
    Cli.run(GRID.replace(",lbfgs", "").replace(",BRATU2D", ""), "--master local[1] --out", temp)
        .exits(0);
    System.setProperty("spark.lambo.slice", "0ms");
    assertThat(Cli.run(GRID, "--master local[1] --out", temp).exits(0).err())
        .contains("4 done, 8 left");
    Stored.assertSameTables(temp, unbroken);
  }

  @Test
  void aLongRunDoesNotHoldUpWhatOtherTasksHandBack() throws IOException {
    // The first run to start ends only when all have started but the three behind it in its batch.
    Path jar =
        PlugInJar.of(
            temp,
            Solver.class,
            "gate",
            """
            static final java.util.concurrent.atomic.AtomicInteger STARTED = new java.util.concurrent.atomic.AtomicInteger();
            public void minimize(Search s) {
              double[] x = s.start();
              s.report(x);
              if (STARTED.incrementAndGet() == 1) { while (STARTED.get() < 29) { s.value(x); } }
            }
            """);
    System.setProperty("spark.lambo.slice", "0ms");
    Path out = temp.resolve("out");
    Cli.run(
            "run --problems CUBE --forms smooth --solvers gate --replicates 32 --timeout 60s"
                + " --max-evaluations 1e15 --master local[2] --jars",
            jar,
            "--out",
            out)
        .exits(0);
    assertThat(Stored.rows(out, "runs", "status")).hasSize(32).containsOnly("stalled");
  }

  @ParameterizedTest
  @CsvSource({
    "--seed 7, 'seed = 0, and this run has 7'",
    "--noise-level 0.1, 'noise-level = 0.01, and this run has 0.1'",
    "--max-iterations 41, 'max-iterations = 40, and this run has 41'",
    "--timeout 1us, 'timeout = 1800s, and this run has 1e-6s'"
  })
  void otherNumbersAreRefused(String flag, String message) throws IOException {
    Map<String, String> before = Stored.files(unbroken);
    assertThat(Cli.run(GRID, flag, "--out", unbroken).exits(2).err()).contains(message);
    assertThat(Stored.files(unbroken)).isEqualTo(before);
  }

  @Test
  void aFullDiskIsNamedAndTheDirectoryResumesThroughRetriedTasks() throws IOException {
    AtomicInteger closed = new AtomicInteger();
    FaultyFileSystem.fault =
        (operation, path) -> {
          if (operation.equals("close")
              && path.getName().startsWith("runs-")
              && closed.incrementAndGet() > 2) {
            throw new IOException("No space left on device");
          }
        };
    assertThat(Cli.run(GRID, "--master local[1] --out", faulty(temp)).exits(1).err())
        .contains("No space left on device", "the same command resumes");
    assertThat(Cli.run("status", temp).exits(0).out()).contains("6 done, 6 missing, 0 failed");
    assertThat(
            Cli.run("sql", temp, Cli.whole("SELECT count(*) AS c FROM scores"), "--format csv")
                .exits(0)
                .out())
        .isEqualTo("c\n36\n");

    // Now the first attempts fail with their traces already written, and Spark tries again.
    closed.set(0);
    FaultyFileSystem.fault =
        (operation, path) -> {
          if (operation.equals("close")
              && path.getName().startsWith("runs-")
              && closed.incrementAndGet() <= 2) {
            throw new IOException("a passing fault");
          }
        };
    Cli.run(GRID, "--master local[2,4] --out", faulty(temp)).exits(0);
    Stored.assertSameTables(temp, unbroken);
  }

  @Test
  void aRunThatFoundTheHeapFullIsMadeAgainAlone() throws IOException {
    Path jar =
        PlugInJar.of(
            temp,
            Solver.class,
            "crowded",
            """
            static final java.util.concurrent.atomic.AtomicInteger STARTED = new java.util.concurrent.atomic.AtomicInteger();
            static final java.util.concurrent.atomic.AtomicInteger ACTIVE = new java.util.concurrent.atomic.AtomicInteger();
            static volatile Thread victim;
            public void minimize(Search s) {
              if (STARTED.incrementAndGet() == 6) { victim = Thread.currentThread(); throw new OutOfMemoryError(); }
              boolean again = victim == Thread.currentThread();
              if (again) victim = null;
              ACTIVE.incrementAndGet();
              java.util.concurrent.locks.LockSupport.parkNanos(30_000_000);
              if (ACTIVE.getAndDecrement() > 1 && again) throw new IllegalStateException("not alone");
              s.report(s.start());
            }
            """);
    Path out = temp.resolve("out");
    Cli.run(
            "run --problems CUBE --forms smooth --solvers crowded --replicates 16 --master local[2]"
                + " --jars",
            jar,
            "--out",
            out)
        .exits(0);
    assertThat(Stored.rows(out, "runs", "status")).hasSize(16).containsOnly("stalled");
  }

  @Test
  void afterADeathRunsAreMadeInChildJvmsAndOneKilledBesideOthersIsNotBlamed() throws IOException {
    Path kills = Files.createDirectory(temp.resolve("kills"));
    Path jar =
        PlugInJar.solver(
            temp,
            "unlucky",
            """
            java.io.File kills = new java.io.File("%s");
            if (kills.list().length == 0 && new java.io.File(kills, "one").mkdir()) Runtime.getRuntime().halt(137);
            s.report(s.start());
            """
                .formatted(kills));
    Path out = temp.resolve("out");
    Files.writeString(
        Files.createDirectories(out.resolve("_work")).resolve("solving"), "a suspect\n");
    assertThat(
            Cli.run(
                    "run --problems CUBE --forms smooth --solvers unlucky --master local[2] --jars",
                    jar,
                    "--out",
                    out)
                .exits(0)
                .err())
        .containsSubsequence("a suspect", "child JVMs");
    assertThat(kills).isNotEmptyDirectory();
    assertThat(Stored.rows(out, "runs", "status")).containsExactly("stalled");
    assertThat(out.resolve("_work/solving")).doesNotExist();
  }

  @Test
  void manySmallTasksLeaveFewFilesAndTheSameTables() throws IOException {
    String grid =
        "run --problems CUBE --size 4 --forms relnormal --solvers s6 --max-iterations 5"
            + " --replicates 120 --master local[2] --out";
    Cli.run(grid, temp.resolve("usual")).exits(0);
    System.setProperty("spark.lambo.slice", "0ms");
    Cli.run(grid, temp.resolve("merged")).exits(0);
    assertThat(temp.resolve("merged/traces").toFile().list()).hasSize(2);
    Stored.assertSameTables(temp.resolve("merged"), temp.resolve("usual"));
  }

  @Test
  void anUnwritableDirectoryIsNamed() {
    FaultyFileSystem.fault =
        (operation, path) -> {
          throw new java.nio.file.AccessDeniedException(path.toString());
        };
    assertThat(Cli.run(GRID, "--out", faulty(temp)).exits(1).err())
        .contains("permission denied", temp.toString());
  }

  @Test
  void errorsAndHangsBecomeRowsAndErrorsAreTriedAgain() throws IOException {
    String report =
        "double[] x = s.start(); s.report(x, s.value(x)); x[0] = 1; s.report(x, s.value(x));";
    Path broken = PlugInJar.solver(temp, "mine", "throw new IllegalStateException(\"oops\");");
    Path hung =
        PlugInJar.solver(
            temp,
            "hung",
            report
                + "while (true) { try { Thread.sleep(1000); } catch (InterruptedException e) { }"
                + " }");
    Path slow = PlugInJar.solver(temp, "slow", report + "while (true) { s.value(x); }");
    Path out = temp.resolve("out");
    String run =
        "run --problems CUBE --forms smooth --solvers s6,mine,hung,slow --timeout 1s"
            + " --max-evaluations 1e15 --master local[2] --jars "
            + hung
            + ","
            + slow
            + ",";

    assertThat(Cli.run(run + broken, "--out", out).exits(1).err())
        .contains("1 run ended in error", "IllegalStateException: oops at Plugmine.java:3");
    assertThat(Stored.rows(out, "runs", "solver", "status"))
        .contains("hung timeout", "mine error", "slow timeout")
        .hasSize(4);
    assertThat(Stored.rows(out, "traces", "solver", "iteration"))
        .contains("hung 0", "hung 1", "slow 1");
    assertThat(Stored.rows(out, "scores", "solver", "solved"))
        .contains("mine false", "hung true")
        .doesNotContain("mine true");
    assertThat(Cli.run("status", out).exits(0).out())
        .contains("3 done, 0 missing, 1 failed", "oops");

    Path mended = PlugInJar.solver(temp, "mine", report);
    assertThat(Cli.run(run + mended, "--out", out).exits(0).err()).contains("3 done, 1 left");
    assertThat(Stored.rows(out, "runs", "solver", "status")).contains("mine converged").hasSize(4);

    Path changed = PlugInJar.solver(temp, "mine", report.replace("= 1", "= 2"));
    assertThat(Cli.run(run + changed, "--out", out).exits(0).err())
        .contains("version 3 of the solver mine (code changed)", "3 done, 1 left");
    assertThat(
            Cli.run(run + PlugInJar.solver(temp, "mine", report), "--dry-run --out", out)
                .exits(0)
                .out())
        .contains("4 done, 0 left");
  }
}
