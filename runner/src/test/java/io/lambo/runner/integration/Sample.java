package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Installed;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.problems.sif.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * One grid with plug-ins, a SIF problem and a Python script. It must give the same tables wherever
 * it runs.
 */
final class Sample {
  static final String RUN = "run grid.conf --scripts solvers";
  static final String JARS = "examples.jar,moody.jar";
  static final String FATAL_RUN = "moody on WELLS (n = 10, smooth, replicate 0)";

  /**
   * With LAMBO_TEST_DEATH, its one run on the smooth WELLS kills the JVM. With LAMBO_TEST_MARKS,
   * its first run on the second worker takes long, which makes that task a straggler.
   */
  private static final String MOODY =
      """
      double[] x = s.start();
      double f = s.value(x);
      s.report(x, f);
      String death = System.getenv().getOrDefault("LAMBO_TEST_DEATH", "");
      String marks = System.getenv("LAMBO_TEST_MARKS");
      try {
        if (!death.isEmpty() && f == %s) {
          if (death.equals("exit")) System.exit(0);
          if (death.equals("crash")) {
            Class<?> type = Class.forName("sun.misc.Unsafe");
            var field = type.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            type.getMethod("putAddress", long.class, long.class).invoke(field.get(null), 0L, 0L);
          }
          for (var hoard = new java.util.ArrayList<long[]>(); ; ) hoard.add(new long[1 << 23]);
        }
        if (marks != null && "127.0.0.2".equals(System.getenv("SPARK_LOCAL_HOSTNAME"))) {
          java.nio.file.Files.createTempFile(java.nio.file.Path.of(marks), "stuck", "");
          Thread.sleep(600_000);
        }
        Thread.sleep(marks == null ? 0 : 1000);
      } catch (java.io.IOException | InterruptedException | ReflectiveOperationException e) { }
      """;

  private static Path expected;

  private Sample() {}

  /**
   * Writes the inputs into the folder in which the processes start. The first call also runs them
   * in local mode.
   */
  static void prepare(Processes processes, Path folder) throws Exception {
    Installed.need("py");
    Files.copy(Processes.EXAMPLES, folder.resolve("examples.jar"));
    Files.copy(
        PlugInJar.solver(folder, "moody", MOODY.formatted(startOfWells())),
        folder.resolve("moody.jar"));
    Files.copy(
        Path.of("../examples/scripts/steepest.py"),
        Files.createDirectories(folder.resolve("solvers")).resolve("steepest.py"));
    Files.write(
        folder.resolve("grid.conf"),
        List.of(
            "problems = springs:stiffening=2, cube, wells, cutest/chain:c=3",
            "sif = " + Stored.copy(Samples.FOLDER, folder.resolve("sif")),
            "forms = smooth, relnormal",
            "solvers = s6, lbfgs, descent:step=0.5, krylov:vectors=4, moody, steepest",
            "size = 10",
            "max-iterations = 50"));
    if (expected == null) {
      Path out = Files.createTempDirectory(Path.of("target"), "sample").toAbsolutePath();
      assertThat(processes.lambo(RUN, "--jars", JARS, "--out", out).exits(0))
          .contains("descent:step=0.5", "krylov:vectors=4");
      expected = out;
    }
  }

  /** Returns the results of local mode. */
  static Path expected() {
    return expected;
  }

  static void assertWhole(Object out) throws IOException {
    Stored.assertSameTables(out, expected);
  }

  /**
   * Asserts that the one fatal run is named and stored as an error, and that every other is as in
   * local mode.
   */
  static void assertAllButTheFatalRun(Object out, String printed, String message)
      throws IOException {
    assertThat(printed).contains("1 run ended in error", FATAL_RUN + ": " + message, "Report:");
    String key = "WELLS 10 smooth moody 0 ";
    assertThat(Stored.rows(out, "runs"))
        .filteredOn(row -> row.startsWith(key))
        .singleElement()
        .asString()
        .startsWith(key + "error " + message);
    for (String table : List.of("runs", "traces")) {
      assertThat(Stored.rows(out, table))
          .filteredOn(row -> !row.startsWith(key + "error"))
          .isEqualTo(
              Stored.rows(expected, table).stream().filter(row -> !row.startsWith(key)).toList());
    }
  }

  private static double startOfWells() {
    Catalog catalog =
        new Catalog(PlugIns.loader(List.of(Processes.EXAMPLES), Sample.class.getClassLoader()));
    return new Instance(new RunKey("WELLS", 10, "smooth", "", 0), Reference.conditions(), catalog)
        .startValue();
  }
}
