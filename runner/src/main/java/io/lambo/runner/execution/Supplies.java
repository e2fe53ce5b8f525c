package io.lambo.runner.execution;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.scripts.Scripts;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a task needs to find the problems and solvers of its runs.
 *
 * @param job names the driver's plug-ins, for tasks in its own JVM
 */
record Supplies(String job, SifFolder.Parcel sif, Scripts scripts)
    implements Serializable, AutoCloseable {
  /** Spark cannot load a jar a second time, and a watched one changes. */
  private static final Map<String, ClassLoader> LOCAL = new ConcurrentHashMap<>();

  static Supplies of(Catalog catalog, List<RunKey> runs) {
    String job = UUID.randomUUID().toString();
    LOCAL.put(job, catalog.loader());
    return new Supplies(
        job,
        catalog.sif().parcel(runs.stream().map(RunKey::problem).distinct().toList()),
        catalog.scripts());
  }

  /** Returns a task's own catalog. */
  Catalog open() {
    return new Catalog(
        LOCAL.getOrDefault(job, Thread.currentThread().getContextClassLoader()),
        sif.open(),
        scripts);
  }

  @Override
  public void close() {
    LOCAL.remove(job);
  }
}
