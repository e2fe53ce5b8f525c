package io.lambo.runner.store.changes;

import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.parquet.Column;
import io.lambo.runner.store.parquet.ParquetInput;
import io.lambo.runner.system.threads.Threads;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;

/**
 * Brings a directory to the current format before anything else is written to it. Afterwards all
 * files of a table have the same columns, so other tools see every column.
 */
public final class Upgrade {
  private Upgrade() {}

  /** Upgrades the writer's directory if it needs that, as one commit. */
  public static void apply(StoreWriter writer, Workers workers, Consumer<String> notes)
      throws IOException {
    String columns = Table.digestOfColumns();
    if (writer.manifest().columns().equals(columns)) {
      return;
    }
    notes.accept("Upgrading the directory to format " + Manifest.FORMAT + ".");
    Snapshot snapshot = writer.snapshot();
    List<String> old =
        Threads.map(snapshot.parts().entrySet(), part -> outdated(snapshot, part)).stream()
            .flatMap(Optional::stream)
            .toList();
    List<PartCopy> copies =
        old.stream().map(part -> PartCopy.of(writer, snapshot, List.of(part))).toList();
    writer.exchange(old, PartCopy.makeAll(copies, workers), stored -> stored.withColumns(columns));
  }

  /**
   * Returns a part's name if the part must be rewritten, because its columns are out of date or it
   * holds errors. Errors are always copied, since a copy leaves the source lines out of their
   * tracebacks.
   */
  private static Optional<String> outdated(
      Snapshot snapshot, Map.Entry<String, Map<Table, FileStatus>> part) throws IOException {
    PartKind kind = PartKind.ofPart(part.getKey());
    boolean outdated = kind.holdsErrors();
    for (Map.Entry<Table, FileStatus> file : part.getValue().entrySet()) {
      List<String> names = kind.columns(file.getKey()).stream().map(Column::name).toList();
      try (ParquetInput input = new ParquetInput(snapshot.folder().fs(), file.getValue())) {
        outdated |= !input.fields().stream().map(field -> field.getName()).toList().equals(names);
      }
    }
    return outdated ? Optional.of(part.getKey()) : Optional.empty();
  }
}
