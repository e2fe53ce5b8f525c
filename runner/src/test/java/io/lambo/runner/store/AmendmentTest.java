package io.lambo.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Changes;
import io.lambo.runner.CrashPoints;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.Import;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.store.changes.Upgrade;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.workflow.planning.Plan;
import io.lambo.runner.workflow.planning.Redo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes to stored runs, cut off at every point. */
class AmendmentTest {
  @TempDir Path temp;

  @Test
  @Tag("slow")
  void theFirstRevisionOfAdaptiveIsKeptWhole() throws Exception {
    Path old = Stored.formatOneWithAdaptive(temp.resolve("old"));
    Grid added =
        new Grid(Map.of("ROSENBR", List.of(4)), List.of("smooth"), List.of("adaptive", "s6"), 3);
    List<String> others =
        CrashPoints.runs(old).stream().filter(run -> !run.contains("adaptive")).toList();
    Path upgraded = Stored.copy(old, temp.resolve("upgraded"));
    CrashPoints.apply(upgraded, writer -> Upgrade.apply(writer, CrashPoints.WORKERS, note -> {}));

    Path done =
        CrashPoints.check(
            upgraded, writer -> run(writer, added, Redo.NOTHING, 20), List.of(others));

    assertThat(CrashPoints.runs(done)).hasSize(others.size() + 4);
    for (String solver : List.of("adaptive", "adaptive:memory=3")) {
      CrashPoints.apply(
          done, writer -> Changes.restore(writer, new VersionId(Subject.solver(solver), 1)));
    }
    for (String table : List.of("runs", "traces", "newton_errors")) {
      assertThat(Stored.rowsAsInFormatOne(done, table)).containsAll(Stored.rows(old, table));
    }
  }

  @Test
  void aRemovalLeavesAllOrNoneAndNoOtherRunChanges() throws Exception {
    Path old = small();
    Path done = CrashPoints.check(old, writer -> Changes.remove(writer, "s9", "smooth"), List.of());
    for (String table : List.of("runs", "traces")) {
      assertThat(Stored.rows(done, table))
          .isEqualTo(
              Stored.rows(old, table).stream()
                  .filter(row -> !row.contains(" smooth s9 "))
                  .toList());
    }
    Snapshot results = Snapshot.open(Stored.folder(done));
    assertThat(results.manifest().planned()).hasSize(3).isEqualTo(results.keys());
  }

  @Test
  void aRedoKeepsTheOldRunsWhereverItIsCut() throws Exception {
    Path old = small();
    Grid grid = Snapshot.open(Stored.folder(old)).manifest().grids().get(0);
    List<String> none = CrashPoints.runs(old).stream().filter(run -> !run.contains("s9")).toList();
    // The user resumes without the flag, once the version has begun.
    Path done =
        CrashPoints.check(
            old,
            writer -> {
              boolean begun = writer.snapshot().current().ofSolver("s9") == 2;
              run(writer, grid, begun ? Redo.NOTHING : new Redo(List.of("S9"), false), 5);
            },
            List.of(none));
    assertThat(Stored.rows(done, "runs", "solver", "iterations"))
        .containsExactly("s6 2", "s6 2", "s9 5", "s9 5");
    assertThat(CrashPoints.kept(done)).containsAll(CrashPoints.kept(old)).hasSize(6);

    Path redone = Stored.copy(done, Files.createDirectory(temp.resolve("back")).resolve("old"));
    VersionId first = new VersionId(Subject.solver("s9"), 1);
    Stored.assertSameTables(
        CrashPoints.check(redone, writer -> Changes.restore(writer, first), List.of()), old);
  }

  @Test
  void anImportReplacesAllOrNothing() throws Exception {
    Path old = small();
    CrashPoints.apply(
        old, writer -> add(writer, "P,1,x,a,0,9\nP,1,x,a,1,-50\nQ,1,x,a,0,9\nP,1,x,b,0,9"));
    Path done =
        CrashPoints.check(
            old,
            writer -> {
              if (writer.snapshot().current().ofSolver("a") == 1) {
                add(writer, "P,1,x,A,0,9\nP,1,x,A,1,3");
              }
            },
            List.of());
    assertThat(Stored.rows(done, "runs", "problem", "solver", "f_min"))
        .filteredOn(row -> !row.startsWith("CUBE"))
        .containsExactly("P a 3.0", "P b 9.0");
  }

  private Path small() throws Exception {
    Grid grid =
        new Grid(Map.of("CUBE", List.of(3)), List.of("smooth", "wild3"), List.of("s6", "s9"), 1);
    CrashPoints.apply(temp.resolve("old"), writer -> run(writer, grid, Redo.NOTHING, 2));
    return temp.resolve("old");
  }

  private void add(StoreWriter writer, String rows) throws IOException {
    Path file =
        Files.writeString(temp.resolve("rows.csv"), "problem,n,form,solver,iteration,f\n" + rows);
    Import.of(
            new Import.Request(
                List.of(new ResultFile("rows.csv", Stored.folder(file), null, null)),
                Changes.skippingMissingRows("", "", SuccessOptions.NONE),
                Reference.CATALOG,
                true,
                new Settings()),
            writer.snapshot())
        .commit(writer, CrashPoints.WORKERS);
  }

  /** The number of iterations stands in for a solver's code. */
  private static void run(StoreWriter writer, Grid grid, Redo redo, int iterations)
      throws IOException {
    Manifest stored = writer.snapshot().manifest();
    Conditions conditions = Objects.requireNonNullElse(stored.conditions(), Reference.conditions());
    Plan plan =
        Changes.begin(
            writer, new Request(grid, conditions, stored.scoring(), Reference.CATALOG), redo);
    Changes.make(
        writer,
        plan.left(),
        Reference.conditions("max-iterations", "" + iterations),
        Reference.CATALOG);
  }
}
