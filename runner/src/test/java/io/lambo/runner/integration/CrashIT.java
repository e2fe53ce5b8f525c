package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.CrashPoints;
import io.lambo.runner.Installed;
import io.lambo.runner.Stored;
import io.lambo.runner.store.UnfinishedMarkers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills the driver at seeded random moments. .ci/kills does it many more times. */
class CrashIT {
  private static final String RUN =
      "run --size 30 --solvers s3,s6,s16 --max-iterations 300" + " --out";

  @TempDir static Path temp;
  private static Processes processes;
  private static Path unbroken;
  private static long solving;
  private static long millis;

  @BeforeAll
  static void runUnbroken() throws Exception {
    processes = new Processes(temp);
    unbroken = temp.resolve("unbroken");
    processes.lambo("--version").exits(0);
    Processes.Running run = processes.lambo(RUN, unbroken);
    long began = System.nanoTime();
    run.await(() -> run.output().contains("Scoring"));
    solving = (System.nanoTime() - began) / 1_000_000;
    run.await(() -> run.output().contains("Next:") || !run.process().isAlive());
    millis = (System.nanoTime() - began) / 1_000_000;
    run.exits(0);
  }

  @AfterAll
  static void stop() {
    processes.close();
  }

  @Test
  void aRerunAfterAnyKillGivesTheSameTables() throws Exception {
    int wanted = Integer.getInteger("lambo.kills", 2);
    Random random = new Random(Long.getLong("lambo.seed", 4096));
    for (int kills = 0, round = 0; kills < wanted; round++) {
      Path out = temp.resolve("killed" + round);
      // The first kill falls while runs are made, and the second anywhere in the run that resumes.
      for (int attempt = 0; attempt < 2 && kills < wanted; attempt++) {
        List<String> before = Stored.rows(out, "runs");
        long moment = (long) (random.nextDouble() * (attempt == 0 ? solving : millis));
        Process driver = processes.lambo(RUN, out).process();
        if (!driver.waitFor(moment, TimeUnit.MILLISECONDS)) {
          Processes.kill(driver.toHandle());
          System.out.printf(
              "kill %d at %d of %d ms: %d runs kept%n",
              ++kills, moment, millis, Stored.rows(out, "runs").size());
        }
        assertThat(Stored.rows(out, "runs")).containsAll(before);
        assertEachRunIsWhole(out);
      }
      assertResumes(out);
    }
  }

  /** The command upgrades the directory, and then moves the runs of s6 into the history. */
  @Test
  void aRerunAfterAKillInAnUpgradeOrAChangeOfVersionLosesNoRun() throws Exception {
    Path kept = Path.of("src/test/resources/format-3");
    String run =
        "run --problems CUBE --solvers s6 --forms smooth --size 4 --max-iterations 20 --out";
    Random random = new Random(Long.getLong("lambo.seed", 4096));
    for (int kill = 0; kill < Integer.getInteger("lambo.kills", 2); kill++) {
      Path out = Stored.copy(kept, temp.resolve("upgraded" + kill));
      Path marker = out.resolve("runs").resolve(UnfinishedMarkers.NAME);
      String stage = kill % 2 == 0 ? "Upgrading" : "This begins";
      Processes.Running driver = processes.lambo(run, out, "--redo s6");
      driver.await(() -> driver.output().contains(stage));
      // Files are exchanged within milliseconds, while the marker is there.
      while (!Files.exists(marker) && driver.process().isAlive()) {
        Thread.onSpinWait();
      }
      Thread.sleep(random.nextInt(40));
      Processes.kill(driver.process().toHandle());

      assertThat(CrashPoints.kept(out)).containsAll(CrashPoints.kept(kept)).doesNotHaveDuplicates();
      processes.lambo(run, out).exits(0);
      processes.lambo("restore --solver s6 --version 1", out).exits(0);
      assertThat(Stored.rowsAsIn(kept, out, "scores")).isEqualTo(Stored.rows(kept, "scores"));
      assertThat(Stored.rows(out, "traces", "solver", "c_evals"))
          .hasSameSizeAs(Stored.rows(kept, "traces"));
    }
  }

  @Test
  void controlCSaysSoAndResumes() throws Exception {
    Path out = temp.resolve("interrupted");
    // A job in the background inherits a SIGINT that is ignored.
    Processes.Running run =
        processes.start(Map.of(), "env --default-signal=INT", Processes.SCRIPT, RUN, out);
    run.await(() -> run.output().contains(" runs, about"));
    processes
        .start(Map.of(), "sh -c", new StringBuilder("kill -INT " + run.process().pid()))
        .exits(0);
    assertThat(run.exits(130)).contains("the same command resumes").doesNotContain("Exception");
    assertThat(Stored.rows(out, "runs")).isNotEmpty();
    assertThat(out.resolve("_work/solving")).doesNotExist();
    assertEachRunIsWhole(out);
    assertResumes(out);
  }

  @Test
  void aRunThatExitsIsNamedAndTheNextStartGetsPastIt() throws Exception {
    Sample.prepare(processes, temp);
    Path out = temp.resolve("fatal");
    Object[] run = {Processes.SCRIPT, Sample.RUN, "--jars", Sample.JARS, "--out", out};
    Map<String, String> exit = Map.of("LAMBO_TEST_DEATH", "exit");
    assertThat(processes.start(exit, run).exits(1))
        .contains(Sample.FATAL_RUN + " called System.exit");
    String next = processes.start(exit, run).exits(1);
    assertThat(next).containsSubsequence("These were in progress", Sample.FATAL_RUN, "child JVMs");
    Sample.assertAllButTheFatalRun(out, next, "killed its JVM: exit code 0");
    Map<String, String> crash =
        Map.of("LAMBO_TEST_DEATH", "crash", "LAMBO_JAVA_OPTS", "-Djava.io.tmpdir=" + temp);
    assertThat(processes.start(crash, run).exits(1))
        .contains(
            Sample.FATAL_RUN
                + ": killed its JVM: a native crash, described in "
                + temp.resolve("lambo-crash-"));
  }

  @Test
  void noScriptOutlivesAKilledJvm() throws Exception {
    Installed.need("py");
    Path id = temp.resolve("id");
    Path script =
        Files.writeString(
            temp.resolve("spin.py"),
            "import os\ndef minimize(problem):\n  open('"
                + id
                + "', 'w').write(f'{os.getpid()} {os.getcwd()}')\n  while True: pass\n");
    Processes.Running solve = processes.lambo("solve cube --solver spin --scripts", script);
    solve.await(() -> Files.exists(id) && Files.size(id) > 0);
    List<ProcessHandle> family = solve.process().descendants().toList();
    solve.process().destroyForcibly();
    for (ProcessHandle each : family) {
      Installed.assertEnds(each.pid());
    }
    String[] noted = Files.readString(id).split(" ", 2);
    assertThat(family).extracting(ProcessHandle::pid).contains(Long.parseLong(noted[0]));
    assertThat(Path.of(noted[1])).doesNotExist();
  }

  private static void assertResumes(Path out) throws Exception {
    int done = Stored.rows(out, "runs").size();
    assertThat(processes.lambo(RUN, out).exits(0))
        .contains(String.format(Locale.ROOT, ": %,d done", done));
    Stored.assertSameTables(out, unbroken);
  }

  private static void assertEachRunIsWhole(Path out) throws IOException {
    Map<String, Long> expected = traceLengths(unbroken);
    Map<String, Long> seen = traceLengths(out);
    assertThat(expected.entrySet()).containsAll(seen.entrySet());
    assertThat(seen.keySet()).containsAll(Stored.rows(out, "runs", "problem", "form", "solver"));
  }

  private static Map<String, Long> traceLengths(Path out) throws IOException {
    return Stored.rows(out, "traces", "problem", "form", "solver").stream()
        .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
  }
}
