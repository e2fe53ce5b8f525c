package io.lambo.runner.store.changes;

import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Copies committed parts into one staged part, on an executor. The rows of each run stay together
 * and in order. They get the current format's columns, and go into the tables if their versions are
 * current, and otherwise among the earlier versions.
 *
 * @param parts the tables in which each part has a file
 * @param before the versions that are current where the parts are
 * @param after the versions that will be current where the copy goes
 * @param mapping what becomes of the runs on the way; null if each stays what and where it is
 */
record PartCopy(
    Map<String, Set<Table>> parts,
    CurrentVersions before,
    CurrentVersions after,
    @Nullable RunMapping mapping,
    URI directory,
    URI staging)
    implements Serializable {
  /** Returns a copy in which no run changes. */
  static PartCopy of(StoreWriter writer, Snapshot source, List<String> names) {
    return of(writer, source, names, source.current(), null);
  }

  static PartCopy of(
      StoreWriter writer,
      Snapshot source,
      List<String> names,
      CurrentVersions after,
      @Nullable RunMapping mapping) {
    Map<String, Set<Table>> parts = new TreeMap<>();
    for (String name : names) {
      parts.put(name, EnumSet.copyOf(Objects.requireNonNull(source.parts().get(name)).keySet()));
    }
    return new PartCopy(
        parts,
        source.current(),
        after,
        mapping,
        source.folder().path().toUri(),
        writer.stagingUri());
  }

  /** Makes the copies, and returns their outputs. */
  static List<TaskOutput> makeAll(List<PartCopy> copies, Workers workers) throws IOException {
    int parts = copies.stream().mapToInt(copy -> copy.parts.size()).sum();
    String description = "Copying runs: " + Words.count(parts, "part");
    return copies.isEmpty() ? List.of() : workers.map(description, copies, PartCopy::make);
  }

  TaskOutput make(Configuration hadoop) throws IOException {
    Folder from = Folder.of(new Path(directory), hadoop);
    try (StagedPart copy = new StagedPart(Folder.of(new Path(staging), hadoop))) {
      for (Map.Entry<String, Set<Table>> part : parts.entrySet()) {
        PartKind kind = PartKind.ofPart(part.getKey());
        for (Table table : part.getValue()) {
          FileStatus file = from.fs().getFileStatus(kind.folder(from, table).file(part.getKey()));
          copyRows(from.fs(), file, table, kind, copy);
        }
      }
      return copy.output();
    }
  }

  private void copyRows(FileSystem fs, FileStatus file, Table table, PartKind kind, StagedPart copy)
      throws IOException {
    KeyedRows.forEach(
        fs,
        file,
        KeyedRows.withVersions(table.valueNames()),
        (key, cells) -> {
          RunId run = kind.isCurrent() ? before.run(key) : KeyedRows.earlierRun(key, cells);
          RunId target = mapping == null ? run : mapping.target(run);
          if (target != null) {
            copy.add(table, kind.moved(after.contains(target)), target, cells);
          }
        });
  }
}
