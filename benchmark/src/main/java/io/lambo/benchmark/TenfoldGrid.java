package io.lambo.benchmark;

import io.lambo.runner.execution.batch.Batches;
import io.lambo.runner.files.Folder;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.apache.hadoop.conf.Configuration;

/** Ten times the paper's grid in a 2 GB heap: what Spark adds, and how it scales. */
final class TenfoldGrid {

  private TenfoldGrid() {}

  static void run() throws IOException, InterruptedException {
    Timed.lambo(0, "run conf/quick.conf --out " + Timed.freshDirectory());
    Path directory = Timed.freshDirectory();
    Timed once = Timed.lambo(0, "run --master local[2] --out " + Timed.freshDirectory());
    Timed two = Timed.lambo(0, "run --replicates 10 --master local[2] --out " + directory);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Timed plain =
        Timed.of(
            0,
            List.of(
                java,
                "-Xmx2g",
                "-XX:+UseParallelGC",
                "-cp",
                System.getProperty("java.class.path"),
                PlainThreads.class.getName()));
    Timed one =
        Timed.lambo(0, "run --replicates 10 --master local[1] --out " + Timed.freshDirectory());

    Benchmarks.ratio("to the report, ten times the grid / once", two.total(), once.total(), "s");
    Benchmarks.ratio(
        "solving and writing, local[2] / two plain threads", two.solving(), plain.total(), "s");
    Benchmarks.ratio("solving and writing, local[1] / local[2]", one.solving(), two.solving(), "s");
    Snapshot results = Snapshot.open(Folder.of(directory.toString(), new Configuration()));
    System.out.printf(
        Locale.ROOT,
        "  %d files of traces, %d MB; page %.1f MB%n",
        results.files(Table.TRACES).size(),
        results.bytes(Table.TRACES) >> 20,
        Files.size(directory.resolve("report/index.html")) / 1e6);
    estimateSpeedUps(results, two);
  }

  /** Replays the measured run times through the real batching, on cores that we do not have. */
  private static void estimateSpeedUps(Snapshot results, Timed two) throws IOException {
    Map<RunKey, Double> seconds = new HashMap<>();
    results.forEachRun(run -> seconds.put(run.key(), Objects.requireNonNull(run.seconds())));
    List<RunKey> runs = List.copyOf(results.manifest().planned());
    double inSolvers = seconds.values().stream().mapToDouble(each -> each).sum();
    // Tracing, writing and scheduling are charged to the runs in proportion to their times.
    double loading = 2 * two.solving() / inSolvers;
    double serial = two.total() - two.solving();
    for (int cores : new int[] {16, 128, 1024}) {
      PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
      for (List<RunKey> batch : Batches.distribute(runs, Batches.count(runs.size(), cores))) {
        free.add(
            free.remove()
                + loading
                    * batch.stream().mapToDouble(key -> seconds.getOrDefault(key, 0.0)).sum());
      }
      double span = Collections.max(free);
      System.out.printf(
          Locale.ROOT,
          "  estimate for %,5d cores over one: %4.0f times in solving, %4.1f with %.0f s of scoring"
              + " and report unchanged%n",
          cores,
          loading * inSolvers / span,
          (loading * inSolvers + serial) / (span + serial),
          serial);
    }
  }
}
