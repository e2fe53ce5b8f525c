package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.store.Snapshot;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Queries on the kept directory of format version 1, which every release must open. */
class SqlCommandTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1");
  private static CommandSession session;

  @TempDir Path temp;

  @BeforeAll
  static void start() throws IOException {
    session = new CommandSession(null);
    session.spark();
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  private static Cli sql(String query, String format) {
    return Cli.run("sql", FIXTURE, Cli.whole(query), "--format", format);
  }

  @Test
  void formatOneOpensWhole() throws IOException {
    for (String table :
        List.of("runs", "traces", "newton_errors", "scores", "profiles", "points", "metrics")) {
      int stored = Stored.rows(FIXTURE, table, "solver").size();
      assertThat(stored == 0).isEqualTo(table.equals("points") || table.equals("metrics"));
      assertThat(sql("SELECT count(*) AS c FROM " + table, "csv").exits(0).out())
          .isEqualTo("c\n" + stored + "\n");
    }
    assertThat(Cli.run("status", FIXTURE).exits(0).out())
        .contains("25 done, 0 missing, 0 failed", "seed 3", "Scores:   up to date");
    assertThat(
            sql(
                    "SELECT f_start FROM runs WHERE problem = 'ROSENBR' AND form = 'smooth' GROUP"
                        + " BY ALL",
                    "csv")
                .out())
        .isEqualTo("f_start\n1212.0\n");
  }

  @Test
  void formatTwoOpensWhole() throws IOException {
    Path kept = Path.of("src/test/resources/format-2");
    assertThat(Cli.run("status", kept).exits(0).out())
        .contains("9 done, 0 missing, 0 failed", "reported_failed 1", "up to date");
    assertThat(
            Cli.run("sql --format csv", kept, Cli.whole("SELECT count(*) AS c FROM traces"))
                .exits(0)
                .out())
        .isEqualTo("c\n" + Stored.rows(kept, "traces").size() + "\n");
    assertThat(Snapshot.open(Stored.folder(kept)).manifest().history().describeCurrent())
        .containsOnlyKeys(Subject.solver("steepest"), Subject.solver("scipy"));
  }

  @Test
  void formatOneGrowsAndItsRunsAreStillWhatWeCompute() throws IOException {
    Path copy = Stored.copy(FIXTURE, temp.resolve("copy"));
    String run = "run " + FIXTURE + ".conf --replicates 3 --out";
    Cli grown = Cli.run(run, copy).exits(0);
    assertThat(grown.err()).contains("24 done, 12 left");
    assertThat(grown.out()).contains("ranked only where");
    assertThat(Cli.run(run, temp.resolve("fresh")).exits(0).out())
        .doesNotContain("ranked only where");
    assertThat(Stored.rowsAsInFormatOne(copy, "traces"))
        .containsAll(Stored.rows(FIXTURE, "traces"))
        .containsAll(Stored.rowsAsInFormatOne(temp.resolve("fresh"), "traces"));
  }

  @Test
  void eachFormatKeepsTextAsTextAndNullAsNull() {
    String query = "SELECT '=1+1' AS a, 'x,\"y\"' AS b, -1.5d AS c, NULL AS d";
    assertThat(sql(query, "csv").exits(0).out())
        .isEqualTo("a,b,c,d\n'=1+1,\"x,\"\"y\"\"\",-1.5,\n");
    assertThat(sql(query, "JSON").exits(0).out())
        .isEqualToIgnoringWhitespace(
            "[{\"a\":\"=1+1\",\"b\":\"x,\\\"y\\\"\",\"c\":-1.5,\"d\":null}]");
    assertThat(sql(query, "table").exits(0).out().lines())
        .last()
        .isEqualTo("=1+1  x,\"y\"  -1.5  NULL");
  }

  @Test
  void badSqlGivesSparksMessageWithItsPosition() {
    assertThat(sql("SELECT * FORM runs", "table").exits(2).err())
        .contains("PARSE_SYNTAX_ERROR", "line 1, pos ");
    assertThat(sql("SELECT solvr FROM runs", "table").exits(2).err())
        .contains("`solvr`", "`solver`", "line 1 pos 7")
        .doesNotContain("Project");
    assertThat(sql("SELECT raise_error(solver || ' is odd') FROM runs", "json").exits(1).err())
        .contains("is odd");
  }

  @Test
  void thePromptGoesOnAfterABadQuery() {
    InputStream before = System.in;
    System.setIn(
        new ByteArrayInputStream("SELECT 1 AS a;\nnonsense;\nSELECT\n2 AS b".getBytes(UTF_8)));
    try {
      assertThat(Cli.run("sql --format csv", FIXTURE).exits(2).out()).isEqualTo("a\n1\nb\n2\n");
    } finally {
      System.setIn(before);
    }
  }

  static Stream<String> documented() throws IOException {
    String pages =
        Files.readString(Path.of("../docs/sql.md"))
            + Files.readString(Path.of("../docs/claims.md"));
    return Pattern.compile("(?s)```sql\n(.*?)```")
        .matcher(pages)
        .results()
        .map(match -> match.group(1));
  }

  @ParameterizedTest(name = "query {index}")
  @MethodSource("documented")
  void everyQueryInTheDocsGivesRows(String query) {
    assertThat(sql(query, "csv").exits(0).out().lines()).hasSizeGreaterThan(1);
  }

  @Test
  void aNewRevisionOfAdaptiveBeginsAVersionOfEachVariant() throws IOException {
    Path out = Stored.formatOneWithAdaptive(temp.resolve("old"));
    String run = "run src/test/resources/format-1.conf --solvers adaptive --problems";
    assertThat(Cli.run(run, "BROYDN3D,ROSENBR --out", out).exits(0).err())
        .contains("revision 1 became 5", "no longer ranked: 8 runs", "0 done, 8 left");
    assertThat(Cli.run("status", out).out())
        .contains(" 0 missing", "up to date")
        .containsPattern("adaptive +8 ")
        .doesNotContain("memory=3");
    assertThat(Cli.run("history", out).out())
        .containsPattern("adaptive +1 +4 ")
        .containsPattern("adaptive:memory=3 +1 +4 ");
  }
}
