package io.lambo.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.CrashPoints;
import io.lambo.runner.FaultyFileSystem;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.files.Folder;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.planning.Plan;
import io.lambo.runner.planning.Redo;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.settings.Request;
import io.lambo.runner.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cuts a writer off before each change it makes, one after another. */
class CrashPointsTest {
  private static final Conditions CONDITIONS =
      Reference.conditions("max-iterations", "3", "newton-errors", "true");
  private static final Grid SMALL =
      new Grid(Map.of("CUBE", List.of(3)), List.of("smooth"), List.of("s6", "s9"), 1);
  private static final Grid GROWN =
      new Grid(Map.of("CUBE", List.of(3)), List.of("smooth"), List.of("s6", "s9", "s16"), 1);

  @TempDir Path temp;

  @AfterEach
  void mend() {
    FaultyFileSystem.fault = (operation, path) -> {};
  }

  @Test
  void everyCutLeavesWholeRunsAndResumesToTheSameTables() throws Exception {
    Path unbroken = temp.resolve("unbroken");
    write(unbroken);
    int cut = 0;
    for (boolean finished = false; !finished; cut++) {
      Path directory = temp.resolve("cut" + cut);
      AtomicInteger allowed = new AtomicInteger(cut);
      FaultyFileSystem.fault =
          (operation, path) -> {
            if (!path.getParent().getName().equals("locks") && allowed.getAndDecrement() <= 0) {
              throw new IOException("cut");
            }
          };
      try {
        write(directory);
        finished = true;
      } catch (IOException e) {
        assertThat(e).hasMessage("cut");
      }
      mend();
      Snapshot seen = Snapshot.openOrEmpty(folder(directory));
      assertThat(seen.files(Table.TRACES)).hasSize(seen.keys().size());
      assertThat(seen.files(Table.POINTS)).hasSize(seen.keys().size());
      assertThat(Stored.rows(directory, "traces").size() % 4).isZero();
      assertThat(Stored.rows(directory, "runs", "solver")).doesNotHaveDuplicates();

      write(directory);
      Stored.assertSameTables(directory, unbroken);
      assertThat(Snapshot.open(folder(directory)).manifest())
          .isEqualTo(Snapshot.open(folder(unbroken)).manifest());
      assertThat(Stored.files(directory.resolve("_work"))).isEmpty();
    }
    assertThat(cut).isGreaterThan(40);
  }

  private static Folder folder(Path directory) throws IOException {
    Configuration hadoop = new Configuration();
    hadoop.setClass(FaultyFileSystem.KEY, FaultyFileSystem.class, FileSystem.class);
    return Folder.of("faulty:" + directory, hadoop);
  }

  /** Writes a grid in which s9 fails, then a larger one in which it does not. */
  private static void write(Path directory) throws IOException, InterruptedException {
    for (Grid grid : List.of(SMALL, GROWN)) {
      try (StoreWriter writer = StoreWriter.open(folder(directory), note -> {})) {
        Plan plan =
            Plan.of(
                writer.snapshot(),
                new Request(grid, CONDITIONS, new Settings().scoring(), Reference.CATALOG),
                Redo.NOTHING);
        plan.change()
            .apply(writer, CrashPoints.WORKERS, List.of(), plan.manifest().withThisWriter());
        for (RunKey key : plan.left()) {
          RecordedRun solve = new RecordedRun(key, CONDITIONS, Reference.CATALOG, row -> {});
          Outcome outcome = solve.run();
          boolean fails = grid == SMALL && key.solver().equals("s9");
          StagedPart part = writer.stage(UUID.randomUUID().toString());
          try (part) {
            part.add(fails ? solve.failed(new IllegalStateException("broken")) : outcome);
          }
          writer.commit(part.output());
        }
      }
    }
  }
}
