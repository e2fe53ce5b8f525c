package io.lambo.runner.execution;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.scripts.Scripts;
import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What a task needs to find the problems and solvers of its runs.
 *
 * @param job names what the driver keeps for tasks in its own JVM
 */
record Supplies(String job, SifFolder.Parcel sif, Scripts scripts)
    implements Serializable, AutoCloseable {
  private static final Map<String, Local> LOCAL = new ConcurrentHashMap<>();

  /**
   * What cannot travel.
   *
   * @param loader has the plug-ins; Spark cannot load a jar a second time, and a watched one
   *     changes
   */
  private record Local(
      ClassLoader loader, @Nullable ChildJvms children, @Nullable Journal journal) {}

  static Supplies of(Catalog catalog, GridJob.Work work) {
    Supplies supplies =
        new Supplies(
            UUID.randomUUID().toString(),
            catalog.sif().parcel(work.runs().stream().map(RunKey::problem).distinct().toList()),
            catalog.scripts());
    ChildJvms children = work.apart() ? new ChildJvms(catalog.loader(), supplies) : null;
    LOCAL.put(supplies.job, new Local(catalog.loader(), children, work.journal()));
    return supplies;
  }

  /** Returns what makes one task's runs. */
  RunMaker maker(Conditions conditions) {
    Local local =
        LOCAL.getOrDefault(
            job, new Local(Thread.currentThread().getContextClassLoader(), null, null));
    RunMaker maker =
        local.children == null
            ? RunMaker.here(conditions, new Catalog(local.loader, sif.open(), scripts))
            : local.children.maker(conditions);
    return local.journal == null ? maker : local.journal.noting(maker);
  }

  @Override
  public void close() {
    Local local = LOCAL.remove(job);
    if (local != null && local.children != null) {
      local.children.close();
    }
  }
}
