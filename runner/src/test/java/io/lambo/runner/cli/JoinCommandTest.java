package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Changes;
import io.lambo.runner.CrashPoints;
import io.lambo.runner.FaultyFileSystem;
import io.lambo.runner.Stored;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.directories.DirectoryJoin;
import io.lambo.runner.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results directories that were made apart, joined with import, and repaired after a crash. */
class JoinCommandTest {
  private static final String SMALL =
      "--forms smooth,relnormal --size 4 --limits paper --max-iterations 20 --out";
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");
  private static final Path FORMAT_2 = Path.of("src/test/resources/format-2");

  @TempDir static Path made;
  @TempDir Path temp;

  @BeforeAll
  static void runThreeGrids() {
    Cli.run("run --problems CUBE,ROSENBR --solvers s6,s9,adaptive", SMALL, made.resolve("whole"))
        .exits(0);
    Cli.run("run --problems CUBE,ROSENBR --solvers s6,s9", SMALL, made.resolve("ann")).exits(0);
    Cli.run("run --problems CUBE,ROSENBR --solvers adaptive,s6", SMALL, made.resolve("bob"))
        .exits(0);
  }

  private Path copy(String name) throws IOException {
    return Stored.copy(made.resolve(name), temp.resolve(name));
  }

  private static Path edit(Path directory, String regex, String replacement) throws IOException {
    Path manifest = directory.resolve("manifest.json");
    String text = Files.readString(manifest);
    assertThat(text).containsPattern(regex);
    Files.writeString(manifest, text.replaceAll(regex, replacement));
    return directory;
  }

  @Test
  void aJoinedDirectoryHasTheTablesOfOneMadeWhole() throws IOException {
    Path ann = copy("ann");
    Map<String, String> bob = Stored.files(made.resolve("bob"));
    assertThat(Cli.run("import", ann, made.resolve("bob")).exits(0).err())
        .contains("4 runs of adaptive", "Already there: 4", "the same machine");
    Stored.assertSameTables(ann, made.resolve("whole"));
    assertThat(Stored.files(made.resolve("bob"))).isEqualTo(bob);
    Map<String, String> joined = Stored.files(ann);
    Cli.run("import", ann, made.resolve("bob"), made.resolve("whole"), ann).exits(0);
    assertThat(Stored.files(ann)).isEqualTo(joined);
    assertThat(
            Cli.run("run --dry-run --problems CUBE,ROSENBR --solvers s6,s9,adaptive", SMALL, ann)
                .exits(0)
                .out())
        .contains("12 done, 0 left");
  }

  @Test
  void eachReleasedFormatComesWithItsScores() throws IOException {
    for (Path kept : List.of(FORMAT_1, FORMAT_2, FORMAT_2.resolveSibling("format-3"))) {
      Path out = temp.resolve(kept.getFileName());
      Cli.run("import", out, kept).exits(0);
      for (String table : List.of("runs", "traces", "scores")) {
        assertThat(Stored.rowsAsInFormatOne(out, table))
            .isEqualTo(Stored.rowsAsInFormatOne(kept, table));
      }
    }
  }

  @Test
  void anEarlierRevisionIsAnEarlierVersionOnEitherSideAndTheRulesAreNamed() throws IOException {
    Path bob = copy("bob");
    Cli joined = Cli.run("import --f-best found", bob, FORMAT_2).exits(0);
    assertThat(joined.err())
        .contains(
            "kept as an earlier version", "rules of recording differ", "Compare calls, not times");
    assertThat(joined.out()).contains("mix old and new rules", "different machines");
    Path old = Stored.copy(FORMAT_2, temp.resolve("old"));
    Cli.run("import", old, made.resolve("bob")).exits(0);
    assertThat(Stored.rowsAsInFormatOne(old, "scores"))
        .isEqualTo(Stored.rowsAsInFormatOne(bob, "scores"));
    assertThat(Stored.rows(old, "runs", "solver"))
        .containsOnly("adaptive", "outside", "s6", "scipy", "steepest");
    for (Path each : List.of(old, bob)) {
      assertThat(Cli.run("history", each).out())
          .containsPattern("adaptive +\\d +\\* .* 4 +0 ")
          .containsPattern("adaptive +\\d  [^*]* 2 +0 ");
    }
    assertThat(Cli.run("import --dry-run", old, FORMAT_2).exits(0).out())
        .contains("every run is already there");
  }

  @Test
  void everySettingThatDiffersIsNamedAndNothingIsWritten() throws IOException {
    Path ann = copy("ann");
    Map<String, String> before = Stored.files(ann);
    assertThat(Cli.run("import --prefix old/", ann, FORMAT_1).exits(2).err())
        .contains(
            "seed is 3 there, and 0 in",
            "max-iterations is 12 there",
            "newton-errors is true there");
    assertThat(Cli.run("import --limit 5", ann, FORMAT_2).exits(2).err())
        .contains("--limit is for files");
    assertThat(Cli.run("import", ann, temp).exits(2).err())
        .contains("not a lambo results directory");
    assertThat(Stored.files(ann)).isEqualTo(before);
  }

  @Test
  void otherCodeIsRefusedUntilAPrefixKeepsItApart() throws IOException {
    String code = "(\"%s\" : \\{[^}]*\"code\" : \")lambo";
    Path ann = edit(copy("ann"), code.formatted("problem CUBE"), "$1files-1");
    edit(ann, code.formatted("solver s6"), "$1files-2");
    Path bob = edit(copy("bob"), code.formatted("problem CUBE"), "$1files-3");
    edit(bob, "host \\w+", "host other");
    assertThat(Cli.run("import", ann, bob).exits(2).err())
        .contains(
            "the problem CUBE differs",
            "digest files-3 there",
            "the solver s6 differs",
            "--prefix");
    assertThat(Cli.run("import --prefix bob/", ann, bob).exits(0).out())
        .contains("bob/adaptive, bob/s6 on host other")
        .doesNotContain("unfinished");
    assertThat(Stored.rows(ann, "points", "solver", "problem"))
        .containsOnly(
            "s6 CUBE",
            "s6 ROSENBR",
            "s9 CUBE",
            "s9 ROSENBR",
            "bob/s6 BOB/CUBE",
            "bob/s6 ROSENBR",
            "bob/adaptive BOB/CUBE",
            "bob/adaptive ROSENBR");
    assertThat(Cli.run("import --dry-run --prefix bob/", ann, bob).exits(0).out())
        .contains("every run is already there");
  }

  @Test
  void otherNumbersAreRefusedAndAnImportsRuleComesAlong() throws IOException {
    Imports ours = new Imports(Files.createDirectory(temp.resolve("ours")));
    Imports theirs = new Imports(Files.createDirectory(temp.resolve("theirs")));
    ours.run(ours.file("a.csv", "problem,x,y|A,1.5,2.5|B,0.5,9.5")).exits(0);
    theirs.run(theirs.file("a.csv", "problem,x,y|A,1.5,2.5|B,0.5,60"), "--limit 60").exits(0);
    assertThat(ours.run(theirs.out()).exits(2).err())
        .contains("the solver y has other numbers there in 1 run, such as on B");
    Cli joined = ours.run(theirs.out(), "--prefix their-");
    assertThat(Imports.counts(joined)).isEqualTo("their-y 1/2, x 2/2");
    assertThat(joined.out()).containsPattern("Rule for their-y: .* seconds < 60");
  }

  @Test
  @Tag("slow")
  void aJoinThatIsCutLeavesAllOrNone() throws Exception {
    DirectoryJoin.Request request =
        new DirectoryJoin.Request(
            Map.of("bob", Stored.folder(made.resolve("bob"))), "", new Settings());
    Path ann = copy("ann");
    CrashPoints.apply(ann, StoreWriter::removeScores);
    Path done =
        CrashPoints.check(
            ann,
            writer ->
                DirectoryJoin.of(request, writer.snapshot()).commit(writer, CrashPoints.WORKERS),
            List.of());
    assertThat(Stored.rows(done, "traces")).isEqualTo(Stored.rows(made.resolve("whole"), "traces"));
  }

  @Test
  void anInterruptedRemovalIsReportedAndEitherCommandFinishesIt() throws Exception {
    for (String command : List.of("repair", "remove --solvers adaptive")) {
      Path directory = Stored.copy(made.resolve("whole"), temp.resolve(command.substring(0, 6)));
      FaultyFileSystem.fault =
          (operation, path) -> {
            if (operation.equals("delete") && path.getParent().getName().equals("runs")) {
              throw new IOException("cut");
            }
          };
      try {
        assertThatThrownBy(
                () -> CrashPoints.apply(directory, writer -> Changes.remove(writer, "adaptive")))
            .hasMessage("cut");
      } finally {
        FaultyFileSystem.fault = (operation, path) -> {};
      }
      assertThat(Cli.run("status", directory).exits(0).out())
          .contains("8 done", "UNFINISHED", "error from runs, traces", " repair ");
      assertThat(Cli.run(command, directory).exits(0).out()).contains("holds 8 runs");
      assertThat(Cli.run("status", directory).exits(0).out()).contains("any tool can read them");
      Stored.assertSameTables(directory, made.resolve("ann"));
    }
  }
}
