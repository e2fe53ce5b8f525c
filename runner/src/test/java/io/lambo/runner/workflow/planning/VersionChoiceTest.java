package io.lambo.runner.workflow.planning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Changes;
import io.lambo.runner.CrashPoints;
import io.lambo.runner.Installed;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.TwoSolvers;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Changes that no digest shows. The problem P starts at the square of a system property. */
class VersionChoiceTest {
  private static final String START = "lambo.test.start";
  private static Catalog catalog;

  @TempDir static Path jars;
  @TempDir Path out;

  @BeforeAll
  static void build() throws IOException {
    String source = TwoSolvers.edited("shared", "Integer.getInteger(\"" + START + "\", 1) *");
    Path jar = PlugInJar.nested(jars.resolve("mine.jar"), source, "");
    catalog = new Catalog(PlugIns.loader(List.of(jar), Catalog.class.getClassLoader()));
  }

  @AfterEach
  void forget() {
    System.clearProperty(START);
  }

  private List<String> run(String solver, Redo redo, String... settings) throws Exception {
    Grid grid = new Grid(Map.of("P", List.of(1)), List.of("smooth"), List.of(solver), 1);
    Request request =
        new Request(grid, Reference.conditions(settings), new Settings().scoring(), catalog);
    List<String> notes = new ArrayList<>();
    CrashPoints.apply(
        out,
        writer -> {
          Plan plan = Changes.begin(writer, request, redo);
          Changes.make(writer, plan.left(), request.conditions(), catalog);
          notes.addAll(plan.notes());
          notes.add(plan.summary());
        });
    return notes;
  }

  @Test
  void anotherValueAtTheStartBeginsAVersionAndTheOldValueLeadsBack() throws Exception {
    run("a", Redo.NOTHING);
    System.setProperty(START, "2");
    assertThat(run("s6", Redo.NOTHING).get(0))
        .contains("version 2 of the problem P", "was 9 and became 36");
    assertThat(Stored.rows(out, "runs", "solver", "f_start")).containsExactly("s6 36.0");
    System.clearProperty(START);
    assertThat(run("a", Redo.NOTHING)).last().asString().contains("1 done, 0 left");
    assertThat(Stored.rows(out, "runs", "solver", "f_start")).containsExactly("a 9.0");
  }

  @Test
  void aProblemCanBeRedone() throws Exception {
    run("a", Redo.NOTHING);
    assertThat(run("s6", new Redo(List.of("p"), false)).get(0))
        .contains("version 2 of the problem P (redo)");
    assertThat(Stored.rows(out, "runs", "solver")).containsExactly("s6");
  }

  /** Format 3 did not record which files a run had read. */
  @Test
  void aVersionWithoutRecordedInputsDoesNotComeBackForOtherData() throws Exception {
    Installed.need("py");
    Path kept = Path.of("src/test/resources/format-3");
    Path old = Stored.copy(kept, out.resolve("old"));
    String script = Files.readString(kept.resolveSibling("format-3-inputs/halving.py"));
    Grid grid = new Grid(Map.of("CUBE", List.of(4)), List.of("smooth"), List.of("halving"), 1);
    Manifest stored = Snapshot.manifestOf(Stored.folder(old));
    Catalog scripts =
        new Catalog(
            Catalog.class.getClassLoader(),
            SifFolder.none(),
            new Scripts(Map.of("halving.py", script.getBytes(UTF_8))));
    Request request = new Request(grid, stored.conditions(), stored.scoring(), scripts);
    CrashPoints.apply(
        old,
        writer -> {
          assertThat(Changes.begin(writer, request, Redo.NOTHING).left()).isEmpty();
          Changes.begin(writer, request, new Redo(List.of("halving"), false));
          History history = writer.manifest().history();
          history.amend(
              Subject.solver("halving"),
              version -> version.withInputs(Map.of("file data", "as it was")));
          writer.save(writer.manifest().with(history));
          assertThat(Changes.begin(writer, request, Redo.NOTHING).notes())
              .containsExactly("This begins version 3 of the solver halving (file data changed).");
        });
  }

  @Test
  void aChangeOfSettingsTakesEverySolverAlongAndSoDoesItsRestoring() throws Exception {
    run("a", Redo.NOTHING);
    run("s6", Redo.NOTHING);
    assertThatThrownBy(() -> run("a", new Redo(List.of("a"), false), "seed", "1"))
        .hasMessageContaining("seed = 0, and this run has 1");
    assertThat(run("a", new Redo(List.of(), true), "seed", "1").get(0)).contains("seed 0 became 1");
    assertThat(Stored.rows(out, "runs", "solver")).containsExactly("a");

    CrashPoints.apply(
        out, writer -> Changes.restore(writer, new VersionId(Subject.solver("s6"), 1)));
    assertThat(Stored.rows(out, "runs", "solver")).containsExactly("a", "s6");
    Snapshot restored = Snapshot.open(Stored.folder(out));
    assertThat(restored.current().ofSolver("a")).isEqualTo(1);
    assertThat(restored.manifest().conditions().seed()).isZero();
  }
}
