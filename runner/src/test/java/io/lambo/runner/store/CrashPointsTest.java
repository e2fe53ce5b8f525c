package io.lambo.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Changes;
import io.lambo.runner.CrashPoints;
import io.lambo.runner.FaultyFileSystem;
import io.lambo.runner.OutsideReader;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.changes.Amendment;
import io.lambo.runner.workflow.planning.Plan;
import io.lambo.runner.workflow.planning.Redo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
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

  /** One exception, so that every attempt stores the same traceback. */
  private static final Exception BROKEN = new IllegalStateException("broken");

  @TempDir Path temp;

  /** Is called in each state in which the directory is whole. */
  private interface Observer {
    void look() throws IOException;
  }

  @AfterEach
  void mend() {
    FaultyFileSystem.fault = (operation, path) -> {};
  }

  @Test
  void everyCutLeavesWholeRunsAndResumesToTheSameTables() throws Exception {
    Path unbroken = temp.resolve("unbroken");
    List<Map<Table, List<String>>> states = new ArrayList<>();
    write(unbroken, () -> states.add(OutsideReader.tables(unbroken)));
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
        write(directory, () -> {});
        finished = true;
      } catch (IOException e) {
        assertThat(e).hasMessage("cut");
      }
      mend();
      Snapshot seen = Snapshot.openOrEmpty(CrashPoints.faulty(directory));
      assertThat(seen.files(Table.TRACES)).hasSize(seen.keys().size());
      assertThat(seen.files(Table.POINTS)).hasSize(seen.keys().size());
      OutsideReader.assertReadsOneOf(directory, states);

      write(directory, () -> {});
      Stored.assertSameTables(directory, unbroken);
      assertThat(CrashPoints.undated(directory)).isEqualTo(CrashPoints.undated(unbroken));
      assertThat(Stored.files(directory.resolve("_work"))).isEmpty();
    }
    assertThat(cut).isGreaterThan(40);
  }

  /** The kept directory has scores, and a removal copies and deletes several of its parts. */
  @Test
  void anOutsideReaderNeverCountsTwiceEvenIfTheRepairIsCutToo() throws Exception {
    Path old = Stored.copy(Path.of("src/test/resources/format-1"), temp.resolve("old"));
    CrashPoints.Change removal =
        writer -> {
          Set<RunKey> runs = writer.snapshot().keys();
          runs.removeIf(key -> !key.solver().equals("s3") || key.replicate() > 0);
          Set<RunId> ids =
              runs.stream().map(writer.snapshot().current()::run).collect(Collectors.toSet());
          new Amendment(writer.manifest(), ids, List.of()).apply(writer, CrashPoints.WORKERS);
        };
    Path done = Stored.copy(old, temp.resolve("done"));
    CrashPoints.apply(done, removal);
    Map<Table, List<String>> before = OutsideReader.tables(old);
    Map<Table, List<String>> after = OutsideReader.tables(done);
    int refusals = 0;
    boolean finished = false;
    for (int cut = 0; !finished; cut++) {
      Path directory = Stored.copy(old, temp.resolve("cut" + cut));
      finished = CrashPoints.survives(directory, removal, cut);
      refusals += OutsideReader.assertReadsOneOf(directory, List.of(before, after));
      // The repair is cut at another point each time.
      CrashPoints.survives(directory, writer -> {}, cut % 7);
      OutsideReader.assertReadsOneOf(directory, List.of(before, after));
      CrashPoints.apply(directory, writer -> {});
      assertThat(Stored.rows(directory, "runs")).hasSameSizeAs(CrashPoints.runs(directory));
      assertThat(Stored.rows(directory, "traces"))
          .isIn(before.get(Table.TRACES), after.get(Table.TRACES));
    }
    assertThat(refusals).isPositive();
  }

  /** Writes a grid in which s9 fails, then a larger one in which it does not. */
  private static void write(Path directory, Observer observer)
      throws IOException, InterruptedException {
    observer.look();
    for (Grid grid : List.of(SMALL, GROWN)) {
      try (StoreWriter writer = StoreWriter.open(CrashPoints.faulty(directory), note -> {})) {
        Plan plan =
            Changes.begin(
                writer,
                new Request(grid, CONDITIONS, new Settings().scoring(), Reference.CATALOG),
                Redo.NOTHING);
        observer.look();
        for (RunKey key : plan.left()) {
          RecordedRun solve = new RecordedRun(key, CONDITIONS, Reference.CATALOG, row -> {});
          Outcome outcome = solve.run();
          boolean fails = grid == SMALL && key.solver().equals("s9");
          StagedPart part = writer.stage();
          try (part) {
            part.add(fails ? solve.failed(BROKEN) : outcome);
          }
          writer.commit(part.output());
          observer.look();
        }
      }
    }
  }
}
