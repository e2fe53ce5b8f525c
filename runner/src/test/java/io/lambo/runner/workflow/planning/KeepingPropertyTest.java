package io.lambo.runner.workflow.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Changes;
import io.lambo.runner.CrashPoints;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.TwoSolvers;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.workflow.NotesListener;
import io.lambo.runner.workflow.Workflow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random days of work on one directory, beside a model that knows only which code made each run. A
 * run is told from its repetitions by its time.
 */
class KeepingPropertyTest {
  private static final int DAYS = 4;
  private static final int STEPS = 18;
  private static final List<String> SOLVERS = List.of("a", "b");
  private static final List<String> FORMS = List.of("smooth", "wild3", "nondiff");
  private static final List<Code> CODES = new ArrayList<>();
  private static CommandSession session;

  @TempDir static Path jars;
  @TempDir Path temp;

  /** A build of the jar. The texts name the state of the solver a and of the problem. */
  private record Code(String a, String p, Catalog catalog) {}

  private record Made(RunKey key, double seconds) {
    static Made of(RunRow run) {
      return new Made(run.key(), run.seconds());
    }
  }

  /** The finished runs that were not removed, each with the code that made it. */
  private final Map<Made, Code> model = new HashMap<>();

  @BeforeAll
  static void build() throws IOException {
    for (String a : List.of("", "2 *", "s.start()[7] *")) {
      for (String p : List.of("", "x = x.minus(1);")) {
        String source = TwoSolvers.edited("a", a).replace("/*p*/", p);
        Path jar = PlugInJar.nested(jars.resolve(CODES.size() + ".jar"), source, "");
        CODES.add(
            new Code(
                a, p, new Catalog(PlugIns.loader(List.of(jar), Catalog.class.getClassLoader()))));
      }
    }
    session = new CommandSession("local[2]");
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  @Test
  void noRunIsLostAndNoVersionsMix() throws Exception {
    for (int day = 0; day < DAYS; day++) {
      Random random = new Random(day);
      Path out = temp.resolve("day" + day);
      model.clear();
      run(out, CODES.get(0), SOLVERS, FORMS, Redo.NOTHING, Integer.MAX_VALUE);
      for (int step = 0; step < STEPS; step++) {
        step(out, random);
        assertThat(kept(out).keySet()).as("day %d, step %d", day, step).isEqualTo(model.keySet());
      }
      assertEachCanBeRestored(Stored.copy(out, temp.resolve("restored" + day)));

      Code last = CODES.get(random.nextInt(4));
      Path fresh = temp.resolve("fresh" + day);
      for (Path each : List.of(out, fresh)) {
        run(each, last, SOLVERS, FORMS, Redo.NOTHING, Integer.MAX_VALUE);
        // Scoring takes longer than a day's runs, and follows from them alone.
        if (day == 0) {
          new Workflow(session, Stored.folder(each), new NotesListener()).repair();
        }
      }
      Stored.assertSameTables(out, fresh);
    }
  }

  private void step(Path out, Random random) throws Exception {
    Code code = CODES.get(random.nextInt(CODES.size()));
    List<String> solvers = some(SOLVERS, random);
    List<String> forms = some(FORMS, random);
    Redo redo = new Redo(solvers.subList(0, 1), false);
    switch (random.nextInt(7)) {
      case 0 -> run(out, code, solvers, forms, redo, random.nextInt(4));
      case 1 -> run(out, code, solvers, forms, Redo.NOTHING, random.nextInt(3));
      case 2 ->
          CrashPoints.survives(
              out,
              writer -> Changes.begin(writer, request(code, solvers, forms), redo),
              random.nextInt(40));
      case 3 -> remove(out, solvers.get(0), forms.get(0), random.nextBoolean());
      default -> {
        run(out, code, solvers, forms, Redo.NOTHING, Integer.MAX_VALUE);
        Set<Made> tables = tables(out);
        run(out, CODES.get(random.nextInt(CODES.size())), solvers, forms, Redo.NOTHING, 1);
        run(out, code, solvers, forms, Redo.NOTHING, 0);
        assertThat(tables(out)).as("after an edit and its undoing").containsAll(tables);
      }
    }
  }

  /** Makes at most so many of the missing runs, as an interrupted command does. */
  private void run(
      Path out, Code code, List<String> solvers, List<String> forms, Redo redo, int most)
      throws Exception {
    Request request = request(code, solvers, forms);
    CrashPoints.apply(
        out,
        writer -> {
          List<RunKey> left = Changes.begin(writer, request, redo).left();
          Changes.make(
                  writer, left.stream().limit(most).toList(), request.conditions(), code.catalog)
              .stream()
              .filter(run -> !run.isError())
              .forEach(run -> model.put(Made.of(run), code));
        });
    for (Made run : tables(out)) {
      assertThat(model.get(run).p).isEqualTo(code.p);
      if (run.key.solver().equals("a") && solvers.contains("a")) {
        assertThat(model.get(run).a).isEqualTo(code.a);
      }
    }
  }

  private void remove(Path out, String solver, String form, boolean earlier) throws Exception {
    Set<Made> tables = tables(out);
    if (model
        .keySet()
        .removeIf(
            run ->
                run.key.solver().equals(solver)
                    && run.key.form().equals(form)
                    && tables.contains(run) != earlier)) {
      Removal.Choice choice =
          new Removal.Choice(List.of(), List.of(form), List.of(solver), null, earlier);
      CrashPoints.apply(
          out,
          writer ->
              Removal.of(writer.snapshot(), choice).amendment().apply(writer, CrashPoints.WORKERS));
    }
  }

  private static void assertEachCanBeRestored(Path out) throws Exception {
    for (Map.Entry<Made, RunId> run : kept(out).entrySet()) {
      CrashPoints.apply(
          out,
          writer -> {
            Changes.restore(writer, run.getValue().solver());
            Changes.restore(writer, run.getValue().problem());
          });
      assertThat(Stored.rows(out, "runs", "solver", "form", "seconds"))
          .contains(
              run.getKey().key.solver()
                  + " "
                  + run.getKey().key.form()
                  + " "
                  + run.getKey().seconds);
    }
  }

  private static Request request(Code code, List<String> solvers, List<String> forms) {
    Grid grid = new Grid(Map.of("P", List.of(1)), forms, solvers, 1);
    return new Request(grid, Reference.conditions(), new Settings().scoring(), code.catalog);
  }

  private static List<String> some(List<String> all, Random random) {
    List<String> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, 1 + random.nextInt(all.size()));
  }

  private static Map<Made, RunId> kept(Path out) throws IOException {
    Map<Made, RunId> kept = new HashMap<>();
    Snapshot.open(Stored.folder(out))
        .forEachKeptRun(
            (id, run) -> {
              if (!run.isError()) {
                assertThat(kept.put(Made.of(run), id)).isNull();
              }
            });
    return kept;
  }

  private static Set<Made> tables(Path out) throws IOException {
    CurrentVersions current = Snapshot.open(Stored.folder(out)).current();
    Map<Made, RunId> runs = kept(out);
    runs.values().removeIf(id -> !current.contains(id));
    return runs.keySet();
  }
}
