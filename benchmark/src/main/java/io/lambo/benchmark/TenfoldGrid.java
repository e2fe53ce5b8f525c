package io.lambo.benchmark;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.grid.settings.SettingsFile;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.system.files.Folder;
import io.lambo.solver.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;

/** Ten times the paper's grid in a 2 GB heap: what Spark adds, and how it would scale. */
final class TenfoldGrid {
  private static final int SLICE_TIMEOUT_SECONDS = 10;

  private TenfoldGrid() {}

  static void run() throws IOException, InterruptedException {
    Timed.lambo(0, "run conf/quick.conf --out " + Timed.freshDirectory());
    Path directory = Timed.freshDirectory();
    Phases two = Phases.of("run conf/paper.conf --replicates 10 --out " + directory);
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
    Benchmarks.ratio(
        "solving and writing, local[2] / two plain threads",
        two.starting() + two.solving(),
        plain.total(),
        "s");
    Snapshot results = open(directory);
    System.out.printf(
        Locale.ROOT,
        "  %.0f s in all; %d files of traces, %d MB; page %.1f MB%n",
        two.total(),
        results.files(Table.TRACES).size(),
        results.bytes(Table.TRACES) >> 20,
        Files.size(directory.resolve("report/index.html")) / 1e6);

    Map<RunKey, Double> seconds = new HashMap<>();
    results.forEachRun(run -> seconds.put(run.key(), Objects.requireNonNull(run.seconds())));
    // Tracing, writing and scheduling are charged to the runs in proportion to their times.
    double loading = 2 * two.solving() / seconds.values().stream().mapToDouble(each -> each).sum();
    SpeedUps.estimate(
        "this grid",
        List.copyOf(results.manifest().planned()),
        key -> loading * seconds.getOrDefault(key, 0.0),
        two);
    estimateLargeGrid(two);
  }

  /**
   * Solves a slice of conf/large.conf, and takes each run to last as long as the slice's run of its
   * solver and problem. All but solving is taken to last as long as it did for the tenfold grid,
   * which has eight times the runs.
   */
  private static void estimateLargeGrid(Phases rest) throws IOException, InterruptedException {
    Path directory = Timed.freshDirectory();
    Timed.lambo(
        0,
        "run conf/large.conf --replicates 1 --forms smooth --master local[2] --timeout "
            + SLICE_TIMEOUT_SECONDS
            + "s --out "
            + directory);
    Map<List<String>, RunRow> slice = new HashMap<>();
    open(directory)
        .forEachRun(run -> slice.put(List.of(run.key().problem(), run.key().solver()), run));
    Settings large = new Settings();
    SettingsFile.apply("large.conf", Files.readAllBytes(Path.of("conf/large.conf")), large);
    for (long limit :
        List.of((long) SLICE_TIMEOUT_SECONDS, large.conditions().timeout().toSeconds())) {
      SpeedUps.estimate(
          "conf/large.conf, if the slice's timeouts take " + limit + " s",
          large.grid(Benchmarks.catalog()).runs(),
          key -> {
            RunRow run = Objects.requireNonNull(slice.get(List.of(key.problem(), key.solver())));
            return run.status().equals(Status.TIMEOUT.label())
                ? limit
                : Objects.requireNonNull(run.seconds());
          },
          rest);
    }
  }

  private static Snapshot open(Path directory) throws IOException {
    return Snapshot.open(Folder.of(directory.toString(), new Configuration()));
  }
}
