package io.lambo.runner.store.changes;

import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.system.threads.Threads;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies runs from another directory, with their rows in every table, in the current format. */
public final class RunTransfer {
  private RunTransfer() {}

  /**
   * Stages the copies, and returns what there is to commit.
   *
   * @param targets the key of each of the source's current runs to copy, and the run that it
   *     becomes
   * @param after the versions that will be current where the copies go
   */
  public static List<TaskOutput> stage(
      Snapshot source,
      Map<RunKey, RunId> targets,
      CurrentVersions after,
      StoreWriter writer,
      Workers workers)
      throws IOException {
    List<PartCopy> copies = new ArrayList<>();
    for (String part : source.files(Table.RUNS).stream().map(file -> file.getName()).toList()) {
      Map<RunKey, RunId> own = new HashMap<>();
      source.runsIn(part).stream()
          .map(RunId::key)
          .filter(targets::containsKey)
          .forEach(key -> own.put(key, targets.get(key)));
      if (!own.isEmpty()) {
        copies.add(PartCopy.of(writer, source, List.of(part), after, run -> own.get(run.key())));
      }
    }
    // A cluster's executors cannot see a directory on the driver's disk.
    return source.folder().isLocal()
        ? Threads.mapOnEachCore(copies, copy -> copy.make(writer.hadoop()))
        : PartCopy.makeAll(copies, workers);
  }
}
