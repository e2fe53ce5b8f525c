package io.lambo.runner.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.FaultyFileSystem;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteReportTest {
  @TempDir Path temp;
  private boolean starved;

  /** S3A closes a file with a parallel stream, which never ends if the pool waits for that file. */
  @Test
  @Tag("slow")
  void theFileSystemHasTheCommonPoolToItself() throws Exception {
    Snapshot results = WorkedCase.write(temp.resolve("case"));
    Configuration hadoop = new Configuration();
    hadoop.setClass(FaultyFileSystem.KEY, FaultyFileSystem.class, FileSystem.class);
    Folder out = Folder.of("faulty:" + temp.resolve("report"), hadoop);
    Settings settings = new Settings().set(Setting.CONVERGENCE, "p", "");
    FaultyFileSystem.fault =
        (operation, path) -> {
          if (operation.equals("close")) {
            useWholeCommonPool();
          }
        };
    try (SparkSession spark = WorkedCase.spark()) {
      Report report = Report.of(results, settings, out);
      report.write(new GuestSession(spark));
      assertThat(report.isCurrent()).isTrue();
    } finally {
      FaultyFileSystem.fault = (operation, path) -> {};
    }
  }

  private synchronized void useWholeCommonPool() throws IOException {
    assertThat(starved).as("a thread of the common pool is blocked").isFalse();
    int threads = ForkJoinPool.getCommonPoolParallelism();
    CountDownLatch met = new CountDownLatch(threads);
    for (int i = 0; i < threads; i++) {
      ForkJoinPool.commonPool()
          .submit(
              () -> {
                met.countDown();
                return met.await(1, TimeUnit.MINUTES);
              });
    }
    try {
      starved = !met.await(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }
}
