package io.lambo.runner.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Stored;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.files.Folder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The life of a results directory on S3A. */
class S3IT {
  private static final String OUT = "s3a://bucket/results";

  @TempDir Path temp;

  @Test
  void runKillResumeRemoveJoinAndQuery() throws Exception {
    try (Processes processes = new Processes(temp)) {
      Sample.prepare(processes, temp);
      Distribution spark = Distribution.withYarnAndS3(processes, temp);
      S3 s3 = new S3(processes, temp);
      s3.configure(spark);
      Folder out = s3.folder(OUT);
      s3.folder("s3a://bucket/").write("moody.jar", Files.readAllBytes(temp.resolve("moody.jar")));
      Map<String, String> environment = spark.environment("127.0.0.1");
      environment.putAll(S3.KEYS);
      String run =
          Sample.RUN
              + " --jars examples.jar,s3a://bucket/moody.jar --conf spark.lambo.slice=0s --out "
              + OUT;

      Processes.Running first = processes.start(environment, Processes.SCRIPT, run);
      first.await(() -> out.child("runs").names().size() >= 5);
      Processes.kill(first.process().toHandle());
      List<String> kept = Stored.rows(out, "runs");
      assertThat(kept).hasSizeBetween(5, 35).isSubsetOf(Stored.rows(Sample.expected(), "runs"));

      assertThat(processes.start(environment, Processes.SCRIPT, run).exits(0))
          .contains(kept.size() + " done");
      Sample.assertWhole(out);
      assertThat(Snapshot.workFolder(out).names()).containsExactly("locks");

      Path local = Stored.copy(Sample.expected(), temp.resolve("local"));
      Processes.Running here = processes.lambo("remove", local, "--solvers lbfgs --forms smooth");
      processes
          .start(environment, Processes.SCRIPT, "remove", OUT, "--solvers lbfgs --forms smooth")
          .exits(0);
      here.exits(0);
      Stored.assertSameTables(out, local);

      Path fetched = temp.resolve("fetched");
      processes.start(environment, Processes.SCRIPT, "import", fetched, OUT).exits(0);
      Stored.assertSameTables(fetched, local);

      assertThat(
              processes
                  .start(
                      environment,
                      Processes.SCRIPT,
                      "sql",
                      OUT,
                      "--format csv",
                      new StringBuilder("SELECT count(*), (SELECT count(*) FROM runs) FROM traces"))
                  .exits(0))
          .contains(Stored.rows(local, "traces").size() + ",32");
    }
  }
}
