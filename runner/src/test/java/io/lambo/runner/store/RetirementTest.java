package io.lambo.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.FaultyFileSystem;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.Solve;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.RunKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Adding to the first revision of adaptive, in the kept directory of format 1. */
class RetirementTest {
  private static final Grid ADDED =
      new Grid(Map.of("ROSENBR", List.of(4)), List.of("smooth"), List.of("adaptive", "s6"), 3);

  @TempDir Path temp;

  @AfterEach
  void mend() {
    FaultyFileSystem.fault = (operation, path) -> {};
  }

  @Test
  void everyCutShowsAllOldRunsUnderOneNameAndResumes() throws Exception {
    Path old = Stored.formatOneWithAdaptive(temp.resolve("old"));
    List<String> before = runs(old);
    List<String> after = before.stream().map(RetirementTest::retired).sorted().toList();
    Path unbroken = Stored.copy(old, temp.resolve("unbroken"));
    add(unbroken);
    for (String table : List.of("runs", "traces", "newton_errors")) {
      List<String> kept = Stored.rows(old, table).stream().map(RetirementTest::retired).toList();
      assertThat(Stored.rows(unbroken, table)).containsAll(kept);
    }
    assertThat(runs(unbroken)).hasSize(before.size() + 4);
    int cut = 0;
    for (boolean finished = false; !finished; cut++) {
      Path directory = Stored.copy(old, temp.resolve("cut" + cut));
      finished = survives(directory, cut);
      List<String> seen = runs(directory);
      assertThat(seen).isIn(before, after, runs(unbroken));
      add(directory);
      for (String table : List.of("runs", "traces", "newton_errors")) {
        assertThat(Stored.rows(directory, table)).isEqualTo(Stored.rows(unbroken, table));
      }
      assertThat(manifest(directory)).isEqualTo(manifest(unbroken));
    }
    assertThat(cut).isGreaterThan(40);
    assertThat(manifest(unbroken).revisions())
        .isEqualTo(Map.of("adaptive@1", 1, "adaptive", 2, "s6", 1));
  }

  private static String retired(String row) {
    return row.replaceFirst(" adaptive", " adaptive@1");
  }

  private boolean survives(Path directory, int changes) throws InterruptedException {
    AtomicInteger allowed = new AtomicInteger(changes);
    FaultyFileSystem.fault =
        (operation, path) -> {
          if (!path.getParent().getName().equals("locks") && allowed.getAndDecrement() <= 0) {
            throw new IOException("cut");
          }
        };
    try {
      add(directory);
      return true;
    } catch (IOException e) {
      assertThat(e).hasMessage("cut");
      return false;
    } finally {
      mend();
    }
  }

  /** Returns the runs that lambo's own readers see. */
  private static List<String> runs(Path directory) throws IOException {
    List<String> runs = new ArrayList<>();
    Results.open(Stored.folder(directory))
        .forEachRun(run -> runs.add(" " + run.key() + run.leastValue()));
    return runs.stream().sorted().toList();
  }

  private static Manifest manifest(Path directory) throws IOException {
    return Results.open(Stored.folder(directory)).manifest();
  }

  private static void add(Path directory) throws IOException, InterruptedException {
    Configuration hadoop = new Configuration();
    hadoop.setClass(FaultyFileSystem.KEY, FaultyFileSystem.class, FileSystem.class);
    try (ResultsWriter writer =
        ResultsWriter.open(Folder.of("faulty:" + directory, hadoop), note -> {})) {
      Manifest stored = writer.results().manifest();
      Conditions conditions = stored.conditions();
      Plan plan = Plan.of(writer.results(), ADDED, conditions, stored.scoring(), Reference.CATALOG);
      plan.retirement().apply(writer);
      writer.save(plan.manifest());
      String id = UUID.randomUUID().toString();
      try (StagedPart part = writer.stage(id)) {
        for (RunKey key : plan.left()) {
          part.add(new Solve(key, conditions, Reference.CATALOG, row -> {}).run());
        }
      }
      if (!plan.left().isEmpty()) {
        writer.commit(id);
      }
    }
  }
}
