package io.lambo.runner.store.changes;

import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The one way in which stored runs change. It saves a manifest, and moves each run into the tables
 * or out of them according to whether the run's versions are current in that manifest.
 *
 * @param removed the runs to delete: those that the user removes, and errors that are tried again
 * @param added what has been staged under the new manifest's versions
 */
public record Amendment(Manifest after, Set<RunId> removed, List<TaskOutput> added) {
  /** Makes the change as one commit. Each part that it touches is copied, and then replaced. */
  public void apply(StoreWriter writer, Workers workers) throws IOException {
    Snapshot snapshot = writer.snapshot();
    CurrentVersions versions = after.history().current();
    boolean movesNothing = removed.isEmpty() && versions.equals(snapshot.current());
    List<String> old = new ArrayList<>();
    List<PartCopy> copies = new ArrayList<>();
    for (String part : movesNothing ? Set.<String>of() : snapshot.parts().keySet()) {
      List<RunId> runs = snapshot.runsIn(part);
      boolean isCurrent = PartKind.ofPart(part).isCurrent();
      Set<RunId> gone = runs.stream().filter(removed::contains).collect(Collectors.toSet());
      if (gone.isEmpty() && runs.stream().allMatch(run -> versions.contains(run) == isCurrent)) {
        continue;
      }
      old.add(part);
      if (!gone.containsAll(runs)) {
        copies.add(
            PartCopy.of(
                writer, snapshot, List.of(part), versions, run -> gone.contains(run) ? null : run));
      }
    }
    List<TaskOutput> fresh = new ArrayList<>(added);
    fresh.addAll(PartCopy.makeAll(copies, workers));
    writer.exchange(old, fresh, unused -> after);
  }
}
