package io.lambo.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.CrashPoints;
import io.lambo.runner.Stored;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.changes.Upgrade;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.parquet.Column;
import io.lambo.runner.store.parquet.ParquetOutput;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that was written before a column existed reads as null there. */
class NewColumnTest {
  private static final String PART = "part-" + UUID.randomUUID() + ".parquet";
  private static final RunKey KEY = new RunKey("P", 2, "smooth", "old", 0);
  @TempDir Path temp;

  @Test
  void aFileWithoutAColumnIsReadAndUpgraded() throws Exception {
    Folder folder = Stored.folder(temp);
    CrashPoints.apply(temp, writer -> writer.save(Manifest.empty().withThisWriter()));
    write(folder, Table.TRACES, "f_true DOUBLE", 2.5);
    write(folder, Table.RUNS, "status STRING, message STRING, calls BIGINT", "stalled", "why", 7L);
    RunRow expected =
        new RunRow(
            KEY,
            "stalled",
            "why",
            null,
            null,
            null,
            null,
            null,
            CallCounts.ofObjective(null, null, null, 7L),
            null,
            null,
            null);
    assertThat(runs(folder)).containsExactly(expected);

    CrashPoints.apply(temp, writer -> Upgrade.apply(writer, CrashPoints.WORKERS, note -> {}));
    assertThat(runs(folder)).containsExactly(expected);
    assertThat(Stored.rows(temp, "traces", "f", "f_true", "calls"))
        .containsExactly("null 2.5 null");
  }

  private static List<RunRow> runs(Folder folder) throws IOException {
    List<RunRow> runs = new ArrayList<>();
    Snapshot.open(folder).forEachRun(runs::add);
    return runs;
  }

  private static void write(Folder folder, Table table, String columns, Object... cells)
      throws IOException {
    List<Column> all = Stream.concat(Schema.KEY.stream(), Column.all(columns).stream()).toList();
    try (ParquetOutput file =
        new ParquetOutput(folder.child(table.label()), PART, table.label(), all)) {
      file.write(Stream.concat(Stream.of("P", 2, "smooth", "old", 0), Stream.of(cells)).toArray());
    }
  }
}
