package io.lambo.runner.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.CrashPoints;
import io.lambo.runner.Stored;
import io.lambo.runner.store.changes.Upgrade;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The kept directory of format 3 has files of formats 2 and 3, and source lines in tracebacks. */
class UpgradeTest {
  private static final Path FORMAT_3 = Path.of("src/test/resources/format-3");
  private static final CrashPoints.Change UPGRADE =
      writer -> Upgrade.apply(writer, CrashPoints.WORKERS, note -> {});

  @TempDir Path temp;

  @Test
  void eachFormatKeepsItsRowsAndGetsEveryColumn() throws Exception {
    for (String format : List.of("format-1", "format-2", "format-3")) {
      Path kept = FORMAT_3.resolveSibling(format);
      Path out = Stored.copy(kept, temp.resolve(format));
      CrashPoints.apply(out, UPGRADE);
      assertThat(out.resolve("manifest.json")).content().contains("\"format_version\" : 4");
      assertThat(Stored.rowsAsInFormatOne(out, "runs"))
          .isEqualTo(Stored.rowsAsInFormatOne(kept, "runs"));
      assertThat(Stored.rowsAsInFormatOne(out, "traces"))
          .isEqualTo(Stored.rowsAsInFormatOne(kept, "traces"));
      for (String table : List.of("points", "metrics", "newton_errors")) {
        assertThat(Stored.rows(out, table)).isEqualTo(Stored.rows(kept, table));
      }
      for (Table table : Table.OF_RUNS) {
        // This fails on a file that lacks one of the columns.
        assertThat(Stored.rows(out, table.label(), table.columnNames().toArray(String[]::new)))
            .hasSameSizeAs(Stored.rows(kept, table.label()));
      }
      assertThat(Snapshot.manifestOf(Stored.folder(out)).withColumns(""))
          .isEqualTo(Snapshot.manifestOf(Stored.folder(kept)));
    }
  }

  @Test
  void storedTracebacksLoseTheirSourceLines() throws Exception {
    Path out = Stored.copy(FORMAT_3, temp.resolve("out"));
    assertThat(Stored.rows(out, "runs")).anyMatch(row -> row.contains("a_secret_formula"));
    CrashPoints.apply(out, UPGRADE);
    assertThat(Stored.rows(out, "runs", "traceback"))
        .containsOnly(
            "null",
            "Traceback (most recent call last):\n"
                + "  File \"broken.py\", line 4, in minimize\n"
                + "KeyError: 'step'\n");
  }

  @Test
  void aGroupOfExceptionsKeepsAllButItsSourceLines() {
    String traceback =
        """
          + Exception Group Traceback (most recent call last):
          |   File "a.py", line 1, in f
          |     secret()
          | ExceptionGroup: two (1 sub-exception)
          +-+---------------- 1 ----------------
            | Traceback (most recent call last):
            |   File "a.py", line 2, in g
            |     secret + 1
            |     ~~~~~~~^~~
            | TypeError: no
            +------------------------------------
        """;
    assertThat(RunColumns.withoutSourceLines(traceback).lines())
        .containsExactlyElementsOf(
            traceback.lines().filter(line -> !line.matches(".*(secret|~).*")).toList());
  }

  @Test
  @Tag("slow")
  void everyCutLeavesTheOldFilesOrTheNewOnes() throws Exception {
    Path old = Stored.copy(FORMAT_3, temp.resolve("old"));
    CrashPoints.apply(old, StoreWriter::removeScores);
    CrashPoints.check(old, UPGRADE, List.of());
  }
}
