package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Directories that a copy or a sync tool has spoilt. */
class DamageTest {
  private static final String RUN =
      "run --problems CUBE --size 4 --forms smooth --solvers s6 --out";

  @TempDir static Path made;
  @TempDir Path temp;
  private Path out;

  @BeforeAll
  static void run() {
    Cli.run(RUN, made).exits(0);
  }

  @BeforeEach
  void copy() throws IOException {
    out = Stored.copy(made, temp.resolve("out"));
  }

  private Path file(String table) {
    return out.resolve(table).toFile().listFiles()[0].toPath();
  }

  private void assertRefusedAndUnchanged(String command, String... words) throws IOException {
    Map<String, String> before = Stored.files(out);
    assertThat(Cli.run(command, out).exits(2).err()).contains(words);
    assertThat(Stored.files(out)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {" (1)", " copy", "-DESKTOP-7", ".sync-conflict-20260101"})
  void aCopyOfAPartIsNamedAndNeverCounted(String mark) throws IOException {
    Path part = file("runs");
    String name = part.getFileName().toString().replace(".parquet", mark + ".parquet");
    Files.copy(part, part.resolveSibling(name));
    assertThat(Cli.run("status", out).exits(1).out())
        .contains("1 done", "DAMAGED", name)
        .doesNotContain("whole");
    assertRefusedAndUnchanged("repair", "runs/" + name, "move it out");
    assertRefusedAndUnchanged(RUN, "runs/" + name);

    Files.delete(part);
    assertRefusedAndUnchanged("repair", "give it back the name " + part.getFileName());
  }

  @ParameterizedTest
  @ValueSource(strings = {"runs", "traces", "points"})
  void aFileThatIsCutShortIsNamedWithAWayOnThatWorks(String table) throws IOException {
    Path part = file(table);
    Files.write(part, Arrays.copyOf(Files.readAllBytes(part), 100));
    String name = table + "/" + part.getFileName();
    assertThat(Cli.run("status", out).exits(1).out()).contains(name).doesNotContain("whole");
    assertRefusedAndUnchanged("repair", name, "delete runs/" + part.getFileName());

    Files.delete(file("runs"));
    assertThat(Cli.run("status", out).exits(0).out()).contains("0 done, 1 missing", " repair ");
  }

  @Test
  void scoresThatAreCutShortAreMadeAgain() throws IOException {
    Files.write(file("scores"), new byte[0]);
    assertThat(Cli.run("status", out).exits(1).out()).contains("DAMAGED", "scores/");
    Cli.run("repair", out).exits(0);
    Stored.assertSameTables(out, made);
  }

  @Test
  void aPartThatWasCopiedInByHandIsNamed() throws IOException {
    String name = "part-" + UUID.randomUUID() + ".parquet";
    for (String table : List.of("runs", "traces")) {
      Files.copy(file(table), out.resolve(table).resolve(name));
    }
    assertThat(Cli.run("status", out).exits(1).out())
        .contains("DAMAGED", "which another file has too");
  }

  @Test
  void anEditedReportStopsARunBeforeAnythingIsWritten() throws IOException {
    Cli.run("report", out).exits(0);
    Files.writeString(out.resolve("report/ranking.tex"), "mine");
    Cli.run(RUN, out).exits(0);
    assertRefusedAndUnchanged(RUN.replace("s6", "s9"), "ranking.tex");
  }
}
