package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Spark 3.5 on a standalone cluster, and HDFS. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
  @TempDir static Path temp;
  private static Processes processes;
  private static Distribution spark;
  private static Standalone cluster;
  private static MiniDFSCluster hdfs;

  @BeforeAll
  static void start() throws Exception {
    processes = new Processes(temp);
    Sample.prepare(processes, temp);
    spark = Distribution.spark3(processes, temp);
    spark.configure("spark.executor.cores 1", "spark.cores.max 2");
    cluster = new Standalone(processes, spark, 2, 2);
    Configuration hadoop = new Configuration();
    hadoop.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, temp.resolve("hdfs").toString());
    hadoop.set("dfs.replication", "1");
    hdfs = new MiniDFSCluster.Builder(hadoop).build();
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
    String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort();
    String out = root + "/results";
    Stored.folder(root + "/").write("moody.jar", Files.readAllBytes(temp.resolve("moody.jar")));
    Files.write(
        temp.resolve("cluster.properties"),
        List.of(
            "spark.master " + cluster.url(),
            "spark.submit.deployMode cluster",
            "spark.ui.enabled false",
            "spark.executor.memory 600m",
            "spark.cores.max 1"));
    String run =
        Sample.RUN
            + " --properties-file cluster.properties --jars examples.jar,"
            + root
            + "/moody.jar";
    assertThat(submit(Processes.SCRIPT, run, "--out relative").exits(2))
        .contains("give an absolute path or a URI");
    assertThat(submit(Processes.SCRIPT, run, "--out", out).exits(0))
        .contains("Driver successfully submitted", "Report: " + out);
    Sample.assertWhole(out);
    assertThat(Stored.folder(out).child("report").read("index.html").orElseThrow())
        .contains("krylov:vectors=4");
  }

  @Test
  @Order(2)
  void plainSparkSubmitWithSpeculationCommitsEachRunOnce() throws Exception {
    Path events = Files.createDirectory(temp.resolve("events"));
    submit(
            spark.submit(),
            "--master",
            cluster.url(),
            "--jars",
            Sample.JARS,
            marks("speculation"),
            "--conf spark.speculation=true --conf spark.speculation.quantile=0.5 --conf"
                + " spark.eventLog.enabled=true",
            "--conf spark.eventLog.dir=" + events.toUri(),
            Processes.JAR,
            Sample.RUN,
            "--out speculated")
        .exits(0);
    assertThat(Files.readString(events.toFile().listFiles()[0].toPath()))
        .contains("\"Speculative\":true");
    Sample.assertWhole(temp.resolve("speculated"));
  }

  @Test
  @Order(2)
  void executorsGetTheFilesOfData() throws Exception {
    Files.writeString(temp.resolve("tiny.txt"), "1 1:1 2:1\n-1 1:2\n1 2:-1\n");
    assertThat(
            submit(
                    Processes.SCRIPT,
                    "run --libsvm tiny.txt --problems logistic --solvers lbfgs --out fitted"
                        + " --master",
                    cluster.url())
                .exits(0))
        .contains("1 reference run");
    assertThat(processes.lambo("sql fitted", new StringBuilder("SELECT status FROM runs")).exits(0))
        .contains("converged");
  }

  @Test
  @Order(3)
  void aWorkerKilledInMidTaskLosesAndRepeatsNothing() throws Exception {
    Processes.Running run =
        submit(
            Processes.SCRIPT,
            Sample.RUN,
            "--out survived --master",
            cluster.url(),
            "--jars",
            Sample.JARS,
            marks("kill"));
    run.await(() -> temp.resolve("kill").toFile().list().length > 0);
    assertThat(processes.lambo(Sample.RUN, "--out survived --jars", Sample.JARS).exits(2))
        .contains("another lambo is writing");
    cluster.killSecondWorker();
    assertThat(run.exits(0)).doesNotContain("INFO", "Exception");
    Sample.assertWhole(temp.resolve("survived"));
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
