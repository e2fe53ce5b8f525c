package io.lambo.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.parallel.Work;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.changes.Compaction;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * The driver on S3A, with 30 ms added to each request: how fast it commits, and how soon it
 * resumes.
 */
final class SlowStore {
  private static final long DELAY_MILLIS = 30;
  private static final int TASKS = 5_000;
  private static final int CORES = 500;
  private static final int ONE_BY_ONE = 20;
  private static final double SLICE_SECONDS = 20;
  private static final String GRID =
      "--problems cube --size 10 --forms smooth --solvers s6 --max-iterations 20 --replicates ";

  private SlowStore() {}

  static void run() throws IOException, InterruptedException {
    Path local = Timed.freshDirectory();
    Timed.lambo(0, "run " + GRID + "1 --out " + local);
    Manifest manifest = Snapshot.manifestOf(Folder.of(local.toString(), new Configuration()));
    try (S3Server server = new S3Server();
        SlowLink link = new SlowLink(server.port(), DELAY_MILLIS)) {
      commits(manifest, server, link);
    }
    try (S3Server server = new S3Server();
        SlowLink link = new SlowLink(server.port(), DELAY_MILLIS)) {
      resume(manifest, server, link);
    }
  }

  /**
   * Measures the rate of commits. Each wave is what 500 cores would stage in one slice. Staging is
   * not timed, but committing and the merging that it triggers are, including the copies that
   * executors would make.
   */
  private static void commits(Manifest manifest, S3Server server, SlowLink link)
      throws IOException, InterruptedException {
    Folder folder = S3Server.folder("commits", link.port());
    Configuration executors = S3Server.folder("", server.port()).fs().getConf();
    Workers workers =
        new Workers() {
          @Override
          public <T extends Serializable, R extends Serializable> List<R> map(
              String description, List<T> items, Work<T, R> work) throws IOException {
            return Threads.mapOnEachCore(items, item -> work.apply(item, executors));
          }
        };
    try (StoreWriter writer = StoreWriter.open(folder, SlowStore::note)) {
      writer.save(manifest);
      List<TaskOutput> few = stage(writer, manifest, TASKS, ONE_BY_ONE);
      long began = System.nanoTime();
      for (TaskOutput output : few) {
        writer.commit(output);
      }
      double serial = ONE_BY_ONE / secondsSince(began);
      double seconds = 0;
      long requests = 0;
      Compaction compaction =
          new Compaction(writer, workers, SlowStore::note, Compaction.Thresholds.USUAL);
      for (int first = 0; first < TASKS; first += CORES) {
        List<TaskOutput> wave = stage(writer, manifest, first, CORES);
        requests -= link.requests();
        began = System.nanoTime();
        Threads.forEach(
            wave,
            output -> {
              writer.commit(output);
              compaction.committed();
            });
        compaction.close();
        seconds += secondsSince(began);
        requests += link.requests();
      }
      compaction.finish();
      Benchmarks.ratio(
          "commits, with merging as in a job / one by one, without",
          TASKS / seconds,
          serial,
          "1/s");
      Benchmarks.ratio(
          "cores kept up with at the usual slice / 500",
          SLICE_SECONDS * TASKS / seconds,
          CORES,
          "cores");
      System.out.printf(
          Locale.ROOT,
          "  %.1f requests for each task; %,d runs are left in %d files of traces%n",
          requests / (double) TASKS,
          writer.snapshot().keys().size(),
          writer.snapshot().files(Table.TRACES).size());
    }
  }

  /**
   * Measures the time to resume a directory in which nothing has been merged, and whose lock was
   * left by a writer that died on another machine.
   */
  private static void resume(Manifest manifest, S3Server server, SlowLink link)
      throws IOException, InterruptedException {
    Folder folder = S3Server.folder("resume", server.port());
    try (StoreWriter writer = StoreWriter.open(folder, SlowStore::note)) {
      writer.save(manifest);
      for (int first = 0; first < TASKS; first += CORES) {
        Threads.forEach(stage(writer, manifest, first, CORES), writer::commit);
      }
    }
    Snapshot.workFolder(folder)
        .child("locks")
        .write("0".repeat(32) + "_elsewhere_0_1_1_1", new byte[0]);
    List<String> command =
        new ArrayList<>(
            List.of(("./submit.sh run " + GRID + (TASKS + 1) + " --out " + folder).split(" ")));
    S3Server.settings(link.port())
        .forEach(
            (key, value) -> command.addAll(List.of("--conf", "spark.hadoop." + key + "=" + value)));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .put(
            "SPARK_DIST_CLASSPATH",
            Stream.of(System.getProperty("java.class.path").split(":"))
                .filter(jar -> jar.contains("aws"))
                .collect(Collectors.joining(":")));
    long began = System.nanoTime();
    Process process = builder.start();
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      if (lines.lines().noneMatch(line -> line.startsWith(TASKS + 1 + "/"))) {
        throw new IOException("no new task was committed by " + command);
      }
      Benchmarks.ratio(
          "resuming, until a new task is committed / a minute", secondsSince(began), 60, "s");
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  /** Stages tasks of one run each. */
  private static List<TaskOutput> stage(StoreWriter writer, Manifest manifest, int first, int tasks)
      throws IOException {
    Catalog catalog = Benchmarks.catalog();
    return Threads.map(
        IntStream.range(first, first + tasks).boxed().toList(),
        replicate -> {
          RunKey key = new RunKey("CUBE", 10, "smooth", "s6", replicate);
          try (StagedPart part = writer.stage()) {
            part.add(
                new RecordedRun(
                        key, Objects.requireNonNull(manifest.conditions()), catalog, row -> {})
                    .run());
            return part.output();
          }
        });
  }

  private static double secondsSince(long began) {
    return (System.nanoTime() - began) / 1e9;
  }

  private static void note(String line) {
    System.err.println(line);
  }
}
