package io.lambo.runner.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.CrashPoints;
import io.lambo.runner.FaultyFileSystem;
import io.lambo.runner.OutsideReader;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.changes.Compaction;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompactionTest {
  private static final Conditions CONDITIONS =
      Reference.conditions("max-iterations", "3", "newton-errors", "true");
  private static final Compaction.Thresholds EAGER = new Compaction.Thresholds(1 << 20, 2, 3, 4);

  @TempDir Path temp;

  @AfterEach
  void mend() {
    FaultyFileSystem.fault = (operation, path) -> {};
  }

  @Test
  @Tag("slow")
  void everyCutShowsEachRunOnceAndResumes() throws Exception {
    Path before = directory(4);
    Path after =
        CrashPoints.check(
            before,
            writer -> new Compaction(writer, CrashPoints.WORKERS, note -> {}, EAGER).finish(),
            List.of());
    Stored.assertSameTables(after, before);
    assertThat(after.resolve("traces").toFile().list()).hasSize(1);
    assertThat(after.resolve("runs").toFile().list()).hasSize(2);
  }

  @Test
  void aDirectoryOfFormatOneKeepsItsRowsAndTheirOrder() throws Exception {
    Path before = Path.of("src/test/resources/format-1");
    Path after = Stored.copy(before, temp.resolve("old"));
    CrashPoints.apply(
        after,
        writer -> compaction(writer, new Compaction.Thresholds(1 << 20, 1, 100, 1)).finish());
    assertThat(before.resolve("traces").toFile().list()).hasSizeGreaterThan(1);
    for (String table : List.of("runs", "traces", "newton_errors")) {
      assertThat(Stored.rowsAsInFormatOne(after, table)).isEqualTo(Stored.rows(before, table));
    }
    assertThat(Stored.rows(after, "traces", "violation", "c_evals")).containsOnly("null null");
    Snapshot results = Snapshot.open(Stored.folder(after));
    assertThat(results.files(Table.TRACES)).hasSize(1);
    List<RunKey> starts = new ArrayList<>();
    int[] last = {0};
    KeyedRows.forEach(
        results.folder().fs(),
        results.files(Table.TRACES).get(0),
        List.of("iteration"),
        (key, cells) -> {
          if (starts.isEmpty() || !starts.get(starts.size() - 1).equals(key)) {
            starts.add(key);
          } else {
            assertThat((int) cells[0]).isGreaterThan(last[0]);
          }
          last[0] = (int) cells[0];
        });
    assertThat(starts).doesNotHaveDuplicates();
  }

  @Test
  void largePartsAndAFewSmallOnesAreLeftAlone() throws Exception {
    Path directory = directory(4);
    Map<String, String> files = Stored.files(directory);
    CrashPoints.apply(
        directory,
        writer -> {
          compaction(writer, Compaction.Thresholds.USUAL).finish();
          compaction(writer, new Compaction.Thresholds(100, 0, 3, 4)).finish();
        });
    assertThat(Stored.files(directory)).isEqualTo(files);
  }

  @Test
  void itGoesOnBesideParallelCommits() throws Exception {
    Path directory = directory(0);
    List<RunKey> runs = IntStream.range(0, 60).mapToObj(CompactionTest::key).toList();
    CrashPoints.apply(
        directory,
        writer -> {
          try (Compaction compaction = compaction(writer, EAGER)) {
            for (int from = 0; from < runs.size(); from += 10) {
              Threads.forEach(
                  runs.subList(from, from + 10),
                  key -> {
                    commit(writer, key);
                    compaction.committed();
                  });
            }
          }
        });
    assertThat(directory.resolve("traces").toFile().list()).hasSizeLessThan(runs.size());
    assertThat(Stored.rows(directory, "traces", "replicate", "iteration"))
        .hasSize(4 * runs.size())
        .doesNotHaveDuplicates();
    assertThat(Snapshot.open(Stored.folder(directory)).keys()).containsAll(runs);
  }

  @Test
  void aReaderThatListsInMidExchangeSeesNoRunTwice() throws Exception {
    Path directory = directory(4);
    List<String> runs = CrashPoints.runs(directory);
    AtomicBoolean first = new AtomicBoolean(true);
    // The reader has the manifest from before, and lists when the copies have moved in beside the
    // old parts.
    FileSystem overtaken =
        new org.apache.hadoop.fs.FilterFileSystem(Stored.folder(directory).fs()) {
          @Override
          public FileStatus[] listStatus(org.apache.hadoop.fs.Path path) throws IOException {
            if (first.getAndSet(false)) {
              FaultyFileSystem.fault =
                  (operation, file) -> {
                    if (operation.equals("delete") && file.getParent().getName().equals("runs")) {
                      throw new IOException("cut");
                    }
                  };
              assertThatThrownBy(
                      () ->
                          CrashPoints.apply(
                              directory, writer -> compaction(writer, EAGER).finish()))
                  .hasMessage("cut");
            }
            return super.listStatus(path);
          }
        };
    List<RunRow> seen = new ArrayList<>();
    Snapshot.open(new Folder(overtaken, Stored.folder(directory).path())).forEachRun(seen::add);
    assertThat(Snapshot.manifestOf(Stored.folder(directory)).hidden()).isNotEmpty();
    assertThat(OutsideReader.rows(directory, Table.RUNS)).isEmpty();
    assertThat(seen).hasSameSizeAs(runs);
  }

  @Test
  void aCopyThatFailsChangesNothingAndIsNoted() throws Exception {
    Path directory = directory(3);
    Files.writeString(directory.resolve("traces").toFile().listFiles()[0].toPath(), "no Parquet");
    Map<String, String> files = Stored.files(directory);
    List<String> notes = new ArrayList<>();
    CrashPoints.apply(
        directory,
        writer -> new Compaction(writer, CrashPoints.WORKERS, notes::add, EAGER).finish());
    assertThat(notes).singleElement().asString().contains("left unmerged", "damaged");
    assertThat(Stored.files(directory)).isEqualTo(files);
  }

  private static Compaction compaction(StoreWriter writer, Compaction.Thresholds sizes) {
    return new Compaction(
        writer, CrashPoints.WORKERS, org.junit.jupiter.api.Assertions::fail, sizes);
  }

  /** Returns one with so many parts, and two files of errors. */
  private Path directory(int parts) throws Exception {
    Path directory = temp.resolve("before");
    CrashPoints.apply(
        directory,
        writer -> {
          writer.save(Manifest.empty().withThisWriter());
          for (int i = 0; i < parts; i++) {
            commit(writer, key(i));
          }
          for (int i : List.of(100, 101)) {
            writer.commit(TaskOutput.ofErrors(List.of(RunRow.error(key(i), "broken"))));
          }
        });
    return directory;
  }

  private static RunKey key(int replicate) {
    return new RunKey("CUBE", 3, "smooth", replicate % 2 == 0 ? "s6" : "lbfgs", replicate);
  }

  private static void commit(StoreWriter writer, RunKey key) throws IOException {
    StagedPart part = writer.stage();
    try (part) {
      part.add(new RecordedRun(key, CONDITIONS, Reference.CATALOG, row -> {}).run());
    }
    writer.commit(part.output());
  }
}
