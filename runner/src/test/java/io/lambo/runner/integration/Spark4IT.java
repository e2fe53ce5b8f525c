package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Stored;
import io.lambo.runner.store.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spark 4 on a standalone cluster, with an executor whose tasks die together. */
class Spark4IT {
  private static final int CORES = 3;

  @TempDir Path temp;

  @Test
  void aNativeCrashIsBlamedOnItsRunAloneAndClusterModeResumes() throws Exception {
    try (Processes processes = new Processes(temp)) {
      Sample.prepare(processes, temp);
      Distribution spark = Distribution.spark4(processes, temp);
      Standalone cluster = new Standalone(processes, spark, 1, CORES);
      Path out = temp.resolve("out");
      Path events = Files.createDirectory(temp.resolve("events"));
      String run =
          Sample.RUN + " --jars " + Sample.JARS + " --master " + cluster.url() + " --out " + out;

      String printed =
          processes
              .start(
                  spark.environment("127.0.0.1"),
                  Processes.SCRIPT,
                  run,
                  "--conf spark.executorEnv.LAMBO_TEST_DEATH=crash --conf"
                      + " spark.executor.extraJavaOptions=-XX:-CreateCoredumpOnCrash",
                  "--conf spark.eventLog.enabled=true --conf spark.eventLog.compress=false --conf"
                      + " spark.eventLog.rolling.enabled=false",
                  "--conf spark.eventLog.dir=" + events.toUri())
              .exits(1);
      Sample.assertAllButTheFatalRun(out, printed, "killed its JVM");
      assertThat(
              Files.readAllLines(
                  events.toFile().listFiles((folder, name) -> name.startsWith("app"))[0].toPath()))
          .filteredOn(event -> event.contains("SparkListenerJobStart"))
          .first()
          .asString()
          .contains("\"Number of Tasks\":" + 4 * CORES + ",");

      assertThat(
              processes
                  .start(
                      spark.environment("127.0.0.1"),
                      Processes.SCRIPT,
                      run,
                      "--deploy-mode cluster")
                  .exits(0))
          .contains("35 done, 1 left");
      Sample.assertWhole(out);
      assertThat(Snapshot.open(Stored.folder(out)).manifest().writers())
          .allMatch(writer -> writer.spark().equals("4.3.0"));
    }
  }
}
