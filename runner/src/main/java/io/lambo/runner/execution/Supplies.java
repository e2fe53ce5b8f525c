package io.lambo.runner.execution;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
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
 * @param job names what the driver keeps for tasks in its own JVM
 */
record Supplies(String job, SifFolder.Parcel sif, Scripts scripts)
    implements Serializable, AutoCloseable {
  /** Spark cannot load a jar a second time, and a watched one changes. */
  private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private static final Map<String, ChildJvms> CHILDREN = new ConcurrentHashMap<>();

  /** Takes whether tasks in this JVM are to make their runs in others. */
  static Supplies of(Catalog catalog, List<RunKey> runs, boolean apart) {
    Supplies supplies =
        new Supplies(
            UUID.randomUUID().toString(),
            catalog.sif().parcel(runs.stream().map(RunKey::problem).distinct().toList()),
            catalog.scripts());
    LOADERS.put(supplies.job, catalog.loader());
    if (apart) {
      CHILDREN.put(supplies.job, new ChildJvms(catalog.loader(), supplies));
    }
    return supplies;
  }

  /** Returns what makes one task's runs. */
  RunMaker maker(Conditions conditions) {
    ChildJvms children = CHILDREN.get(job);
    ClassLoader loader = LOADERS.getOrDefault(job, Thread.currentThread().getContextClassLoader());
    return children == null
        ? RunMaker.here(conditions, new Catalog(loader, sif.open(), scripts))
        : children.maker(conditions);
  }

  @Override
  public void close() {
    LOADERS.remove(job);
    ChildJvms children = CHILDREN.remove(job);
    if (children != null) {
      children.close();
    }
  }
}
