package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.system.files.Folder;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** YARN in both deploy modes: a first run with a fatal one in it, its resumption, and a repeat. */
class YarnIT {
  @TempDir static Path temp;
  private static Processes processes;
  private static S3 s3;
  private static Map<String, String> environment;

  @BeforeAll
  static void start() throws Exception {
    processes = new Processes(temp);
    Sample.prepare(processes, temp);
    Distribution spark = Distribution.withYarnAndS3(processes, temp);
    s3 = new S3(processes, temp);
    s3.configure(spark);
    Yarn.start(processes, spark);
    environment = spark.environment("127.0.0.1");
    environment.putAll(S3.KEYS);
    environment.put("HADOOP_CONF_DIR", spark.conf().toString());
  }

  @AfterAll
  static void stop() {
    processes.close();
  }

  /**
   * YARN's executors are killed at their first OutOfMemoryError. They have the keys to S3 only from
   * the driver.
   */
  @Test
  void clientMode() throws Exception {
    runResumeAndRepeat("client", "memory", "out of memory", "local:" + temp.resolve("moody.jar"));
  }

  /**
   * YARN takes an executor's exit code of 0 for no fault of the application's, and Spark would try
   * again for ever.
   */
  @Test
  void clusterMode() throws Exception {
    String repeat =
        runResumeAndRepeat(
            "cluster",
            "exit",
            "it called System.exit",
            temp.resolve("moody.jar").toUri().toString());
    assertThat(repeat).contains("final status: SUCCEEDED");
  }

  private static String runResumeAndRepeat(String mode, String death, String evidence, String jar)
      throws Exception {
    String uri = "s3a://bucket/" + mode;
    Folder out = s3.folder(uri);
    String run =
        Sample.RUN + " --jars examples.jar," + jar + " --deploy-mode " + mode + " --out " + uri;

    String first =
        processes
            .start(
                environment,
                Processes.SCRIPT,
                run,
                "--conf spark.executorEnv.LAMBO_TEST_DEATH=" + death)
            .exits(1);
    Sample.assertAllButTheFatalRun(out, first, "killed its JVM: " + evidence);

    assertThat(processes.start(environment, Processes.SCRIPT, run).exits(0))
        .contains("35 done, 1 left");
    Sample.assertWhole(out);

    String repeat = processes.start(environment, Processes.SCRIPT, run).exits(0);
    assertThat(repeat).contains("36 done, 0 left", "Report: " + uri);
    Sample.assertWhole(out);
    return repeat;
  }
}
