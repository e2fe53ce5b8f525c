package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Installed;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Stored;
import io.lambo.runner.sif.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One grid, with the example plug-ins, must give the same tables however it is submitted. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
  /** Its first run on the second worker takes long, which makes that task a straggler. */
  private static final String STRAGGLER =
      """
      double[] x = s.start();
      s.report(x, s.value(x));
      try {
        String marks = System.getenv("LAMBO_TEST_MARKS");
        if (marks != null && "127.0.0.2".equals(System.getenv("SPARK_LOCAL_HOSTNAME"))) {
          java.nio.file.Files.createTempFile(java.nio.file.Path.of(marks), "stuck", "");
          Thread.sleep(600_000);
        }
        Thread.sleep(marks == null ? 0 : 500);
      } catch (java.io.IOException | InterruptedException e) { }
      """;

  @TempDir static Path temp;
  private static Processes processes;
  private static Standalone spark;
  private static MiniDFSCluster hdfs;
  private static String jars;
  private static Path expected;

  @BeforeAll
  static void start() throws Exception {
    processes = new Processes(temp);
    jars =
        Files.copy(Processes.EXAMPLES, temp.resolve("examples.jar"))
            + ","
            + PlugInJar.solver(temp, "straggler", STRAGGLER)
            + " --scripts steepest.py";
    Installed.need("py");
    Files.copy(Path.of("../examples/scripts/steepest.py"), temp.resolve("steepest.py"));
    Files.writeString(
        temp.resolve("grid.conf"),
        "problems = springs:stiffening=2, cube, wells, cutest/chain:c=3\n"
            + "sif = "
            + Stored.copy(Samples.FOLDER, temp.resolve("sif"))
            + "\n"
            + "forms = smooth, relnormal\n"
            + "solvers = s6, lbfgs, descent:step=0.5, krylov:vectors=4, straggler, steepest\n"
            + "size = 10\n"
            + "replicates = 2\n"
            + "max-iterations = 50\n");
    expected = temp.resolve("local");
    Processes.Running local = processes.lambo("run grid.conf --out", expected, "--jars", jars);
    spark = new Standalone(processes, temp);
    Configuration hadoop = new Configuration();
    hadoop.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, temp.resolve("hdfs").toString());
    hadoop.set("dfs.replication", "1");
    hdfs = new MiniDFSCluster.Builder(hadoop).build();
    assertThat(local.exits(0)).contains("descent:step=0.5", "krylov:vectors=4");
  }

  @AfterAll
  static void stop() {
    processes.close();
    if (hdfs != null) {
      hdfs.shutdown();
    }
  }

  private static Processes.Running submit(Object... words) throws IOException {
    return processes.start(spark.environment("127.0.0.1"), words);
  }

  @Test
  @Order(1)
  void clusterModeCarriesSettingsAndJarsAndWritesToHdfs() throws Exception {
    String out = "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/results";
    String run = "run grid.conf --deploy-mode cluster --master " + spark.url() + " --jars " + jars;
    assertThat(submit(Processes.SCRIPT, run, "--out relative").exits(2))
        .contains("give an absolute path or a URI");
    submit(Processes.SCRIPT, run, "--out", out).exits(0);
    Stored.assertSameTables(out, expected);
    assertThat(Stored.folder(out).child("report").read("index.html").orElseThrow())
        .contains("krylov:vectors=4");
  }

  @Test
  @Order(2)
  void plainSparkSubmitWithSpeculationCommitsEachRunOnce() throws Exception {
    Path events = Files.createDirectory(temp.resolve("events"));
    submit(
            spark.sparkSubmit(),
            "--master",
            spark.url(),
            "--jars",
            jars.split(" ")[0],
            marks("speculation"),
            "--conf spark.speculation=true --conf spark.speculation.quantile=0.5 --conf"
                + " spark.eventLog.enabled=true",
            "--conf spark.eventLog.dir=" + events.toUri(),
            Processes.JAR,
            "run grid.conf --out speculated --scripts steepest.py")
        .exits(0);
    assertThat(Files.readString(events.toFile().listFiles()[0].toPath()))
        .contains("\"Speculative\":true");
    Stored.assertSameTables(temp.resolve("speculated"), expected);
  }

  @Test
  @Order(3)
  void aWorkerKilledInMidTaskLosesAndRepeatsNothing() throws Exception {
    Processes.Running run =
        submit(
            Processes.SCRIPT,
            "run grid.conf --out survived --master",
            spark.url(),
            "--jars",
            jars,
            marks("kill"));
    run.await(() -> temp.resolve("kill").toFile().list().length > 0);
    assertThat(processes.lambo("run grid.conf --out survived --jars", jars).exits(2))
        .contains("another lambo is writing");
    spark.killSecondWorker();
    assertThat(run.exits(0)).doesNotContain("INFO", "Exception");
    Stored.assertSameTables(temp.resolve("survived"), expected);
  }

  /**
   * Returns the options that wake the straggler, and hold the job until both workers have joined.
   */
  private static String marks(String name) throws IOException {
    return "--conf spark.scheduler.minRegisteredResourcesRatio=1 --conf"
        + " spark.executorEnv.LAMBO_TEST_MARKS="
        + Files.createDirectory(temp.resolve(name));
  }
}
