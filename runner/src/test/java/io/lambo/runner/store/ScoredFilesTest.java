package io.lambo.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.CrashPoints;
import io.lambo.runner.OutsideReader;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.parquet.ParquetOutput;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoredFilesTest {
  @TempDir Path temp;

  @Test
  void aTableOfSeveralFilesIsWholeOrRefusedAfterEveryCut() throws Exception {
    Path before = temp.resolve("before");
    CrashPoints.apply(
        before,
        writer -> {
          writer.save(Manifest.empty().withThisWriter());
          writer.commit(
              TaskOutput.ofErrors(List.of(RunRow.error(new RunKey("P", 2, "f", "a", 0), "no"))));
          writer.dropScores();
        });
    int cut = 0;
    for (boolean finished = false; !finished; cut++) {
      Path directory = Stored.copy(before, temp.resolve("cut" + cut));
      finished = CrashPoints.survives(directory, ScoredFilesTest::storeThreeFiles, cut);
      int files = Snapshot.open(Stored.folder(directory)).files(Table.PROFILES).size();
      Optional<Integer> rows = OutsideReader.rows(directory, Table.PROFILES).map(List::size);
      assertThat(files).isIn(finished ? List.of(3) : List.of(0, 3));
      assertThat(rows.orElse(0)).isIn(finished ? List.of(3) : List.of(0, 3));
    }
    assertThat(cut).isGreaterThan(3);

    Path whole = temp.resolve("cut" + (cut - 1));
    Files.delete(whole.resolve("profiles").toFile().listFiles()[0].toPath());
    assertThat(Snapshot.open(Stored.folder(whole)).files(Table.PROFILES)).isEmpty();
  }

  private static void storeThreeFiles(StoreWriter writer) throws IOException {
    Folder scratch = writer.scratch("profiles");
    List<String> names = List.of("a", "b", "c");
    for (String name : names) {
      try (ParquetOutput out = new ParquetOutput(scratch, name, "t", Table.PROFILES.columns())) {
        out.write(new Object[] {name, 0.1, "calls", 1.0, 0.5});
      }
    }
    writer.commitScored(
        Table.PROFILES, names.stream().map(scratch::file).toList(), writer.snapshot());
  }
}
