package io.lambo.runner.execution;

import io.lambo.runner.execution.batch.JavaSerialization;
import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.execution.recovery.ChildJvms;
import io.lambo.runner.execution.recovery.RunJournal;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.CatalogFiles;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.problems.logistic.LibsvmFile;
import io.lambo.runner.recording.RunMaker;
import io.lambo.runner.system.threads.Threads;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * What a task needs in order to find the problems and solvers of its runs.
 *
 * @param job the key of the state that the driver keeps for tasks in its own JVM
 * @param files the serialised {@link CatalogFiles}
 * @param jars the plug-ins, for tasks in other JVMs
 * @param data the LIBSVM files, likewise
 */
record JobContext(String job, Broadcast<byte[]> files, List<StagedFile> jars, List<StagedFile> data)
    implements Serializable, AutoCloseable {
  private static final Map<String, InDriver> IN_DRIVER = new ConcurrentHashMap<>();

  /**
   * Caches the deserialised files, so that the tasks of one executor read each SIF file only once.
   */
  private static final Map<byte[], CatalogFiles> DESERIALISED =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** How often a task on a cluster asks the file system whether its job is cancelled. */
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);

  /** What tasks in local mode take straight from the driver. */
  private record InDriver(
      CatalogFiles files,
      ClassLoader loader,
      @Nullable ChildJvms children,
      @Nullable RunJournal journal,
      AtomicBoolean cancelled) {}

  static JobContext of(JavaSparkContext spark, Request request, GridJob.Work work, Staging staging)
      throws IOException {
    ClassLoader loader = request.catalog().loader();
    CatalogFiles files =
        CatalogFiles.of(
            request.catalog(), work.runs().stream().map(RunKey::problem).distinct().toList());
    List<Path> jars = spark.isLocal() ? List.of() : request.jars();
    List<LibsvmFile> data = spark.isLocal() ? List.of() : files.data();
    JobContext context =
        new JobContext(
            UUID.randomUUID().toString(),
            spark.broadcast(JavaSerialization.toBytes(files)),
            Threads.map(jars, jar -> StagedFile.stage(jar, staging.folder())),
            Threads.map(data, file -> StagedFile.stage(Path.of(file.path()), staging.folder())));
    ChildJvms children = work.inChildJvms() ? new ChildJvms(loader, files) : null;
    IN_DRIVER.put(
        context.job, new InDriver(files, loader, children, work.journal(), new AtomicBoolean()));
    return context;
  }

  /** Tells the tasks to hand in the runs that they have finished. */
  void cancel(Staging staging) throws IOException {
    Objects.requireNonNull(IN_DRIVER.get(job)).cancelled.set(true);
    staging.mark(job, "cancelled");
  }

  /** Returns a test, for one task's thread, of whether the job has been cancelled. */
  BooleanSupplier cancellation(Staging staging) {
    InDriver local = IN_DRIVER.get(job);
    if (local != null) {
      return local.cancelled::get;
    }
    return new BooleanSupplier() {
      private long lastLook = System.nanoTime();

      @Override
      public boolean getAsBoolean() {
        if (System.nanoTime() - lastLook < BETWEEN_LOOKS.toNanos()) {
          return false;
        }
        lastLook = System.nanoTime();
        try {
          return !staging.markOf(job).isEmpty();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  /** Returns the {@link RunMaker} for one task's runs. */
  RunMaker maker(Conditions conditions, Staging staging, BooleanSupplier cancelled)
      throws IOException {
    InDriver local = IN_DRIVER.get(job);
    if (local == null) {
      CatalogFiles sent =
          DESERIALISED.computeIfAbsent(
              files.value(), bytes -> JavaSerialization.fromBytes(bytes, CatalogFiles.class));
      List<LibsvmFile> copies = new ArrayList<>();
      for (int i = 0; i < data.size(); i++) {
        copies.add(sent.data().get(i).at(data.get(i).copy(staging)));
      }
      return RunMaker.here(
          conditions, sent.with(copies).open(StagedFile.loader(jars, staging)), cancelled);
    }
    RunMaker maker =
        local.children == null
            ? RunMaker.here(conditions, local.files.open(local.loader), cancelled)
            : local.children.maker(conditions);
    return local.journal == null ? maker : local.journal.noting(maker);
  }

  @Override
  public void close() {
    InDriver local = IN_DRIVER.remove(job);
    if (local != null && local.children != null) {
      local.children.close();
    }
  }
}
