package io.lambo.runner.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Changes;
import io.lambo.runner.CrashPoints;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.rows.ImportOptions;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Six runs, of which newton fails one and mine is fastest on all, as different tools write them.
 */
class OutcomesTest {
  private static final String LONG =
      "problem,solver,status,time\n"
          + "A,newton,first_order,0.12\n"
          + "A,mine,first_order,0.08\n"
          + "B,newton,max_iter,3.0\n"
          + "B,mine,first_order,0.5\n"
          + "C,newton,first_order,0.02\n"
          + "C,mine,first_order,0.02\n";
  private static final String WIDE =
      "problem,newton,mine\nA,0.12,0.08\nB,timeout,0.5\nC,0.02,0.02\n";
  private static final String MINE = "A c 0.08\nB c 0.5\nC c 0.02\n";

  @TempDir Path temp;

  private String add(ImportOptions hints, String... namesAndTexts) throws Exception {
    List<ResultFile> files = new ArrayList<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      files.add(
          new ResultFile(
              namesAndTexts[i],
              Stored.folder(
                  Files.writeString(temp.resolve(namesAndTexts[i]), namesAndTexts[i + 1])),
              null,
              null));
    }
    CheckedImport checked =
        Import.of(
            new Import.Request(files, hints, Reference.CATALOG, false, new Settings()),
            Snapshot.openOrEmpty(Stored.folder(temp.resolve("out"))));
    CrashPoints.apply(temp.resolve("out"), writer -> checked.commit(writer, CrashPoints.WORKERS));
    return String.join("\n", checked.summary());
  }

  private List<String> runs(String... columns) throws IOException {
    return Stored.rows(temp.resolve("out"), "runs", columns);
  }

  static Stream<List<String>> ways() {
    return Stream.of(
        List.of("a.csv", LONG),
        List.of("a.csv", WIDE),
        List.of(
            "a.csv",
            "\uFEFFTimes\r\n" + WIDE.replace(',', ';').replace('.', ',').replace("timeout", "")),
        List.of("a.csv", WIDE.substring("problem".length())),
        List.of(
            "a.csv",
            LONG.replace("problem,solver,status,time", "name,solver_name,status,elapsed_time")
                .replace("\n", ",1,7\n")
                .replaceFirst(",1,7", ",objective,iter")),
        List.of(
            "a.csv",
            LONG.replace("status", "success").replace("first_order", "1").replace("max_iter", "0")),
        List.of(
            "mine.table",
            MINE,
            "x.table",
            "---\n"
                + "algname: newton\n"
                + "success: [good, fine]\n"
                + "maxtime: 2\n"
                + "col_time: 4\n"
                + "---\n"
                + "A good - 1.2e-01\n"
                + "B fine - 3\n\n"
                + "C\tfine - 2e-2\n"),
        List.of("mine.txt", MINE, "newton.txt", "A c 0.12\nB d\nC c 0.02"));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void everyWayGivesTheSameRuns(List<String> files) throws Exception {
    add(ImportOptions.NONE, files.toArray(String[]::new));
    assertThat(runs("problem", "solver", "status", "calls", "seconds"))
        .map(row -> row.replaceFirst("failed.*", "failed"))
        .containsExactly(
            "A mine reported_solved null 0.08",
            "A newton reported_solved null 0.12",
            "B mine reported_solved null 0.5",
            "B newton reported_failed",
            "C mine reported_solved null 0.02",
            "C newton reported_solved null 0.02");
    assertThat(add(ImportOptions.NONE, files.toArray(String[]::new))).contains("already there");
  }

  @Test
  void anUnknownStatusIsAskedAboutAndOneBadFileStopsAll() throws Exception {
    String odd = "problem,status,nfev\nA,acceptable,3\nB,odd,4\n";
    assertThatThrownBy(() -> add(ImportOptions.NONE, "mine.table", MINE, "b.csv", odd))
        .hasMessageContainingAll("b.csv", "acceptable, odd", "--success");
    assertThat(temp.resolve("out")).doesNotExist();
    assertThat(
            add(
                Changes.skippingMissingRows(
                    "Other",
                    "",
                    new SuccessOptions(
                        List.of("acceptable"),
                        SuccessOptions.Judge.UNSAID,
                        List.of(),
                        false,
                        false,
                        OptionalDouble.empty())),
                "b.csv",
                odd))
        .contains("'nfev' as values", "Only values were counted");
    assertThat(runs("problem", "solver", "status", "calls"))
        .containsExactly("A Other reported_solved 3", "B Other reported_failed 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"D,<0.01,1", "D,about 0.5,1", "D,-1,1", "Total,3,1"})
  void aWideTableTakesNoDoubtfulCellForAFailure(String row) {
    assertThatThrownBy(() -> add(ImportOptions.NONE, "a.csv", WIDE + row))
        .hasMessageContaining("line 5, column ");
  }

  @Test
  void aTotalIsNoProblemInATableOfRunsEither() {
    assertThatThrownBy(
            () -> add(ImportOptions.NONE, "a.csv", "problem,status,time\nA,ok,1\nTotal,,1"))
        .hasMessageContaining("'Total' would count as a problem");
  }

  @Test
  void separateCountsAddUpToCalls() throws Exception {
    add(
        ImportOptions.NONE,
        "own.csv",
        ",problem,iter,f,nfev,njev,time\n0,quad,0,10.0,1,1,0.0\n1,quad,1,0.1,3,2,0.1\n");
    assertThat(runs("problem", "n", "form", "solver", "f_evals", "g_evals", "calls", "seconds"))
        .containsExactly("QUAD 0 smooth own 3 2 5 0.1");
  }

  @Test
  void whatCannotBeIsRefusedWithAWayOn() throws Exception {
    String head = "problem,n,iteration,f\n";
    assertThatThrownBy(
            () -> add(ImportOptions.NONE, "a.csv", head + "ROSENBR,20,0,7676\nROSENBR,20,1,-50"))
        .hasMessageContainingAll("line 3", "sum of squares");
    String namesake = head + "ROSENBR,2,0,24.2\nROSENBR,2,1,0.1";
    assertThatThrownBy(() -> add(ImportOptions.NONE, "a.csv", namesake))
        .hasMessageContaining("--prefix my/");
    add(Changes.skippingMissingRows("", "my/", SuccessOptions.NONE), "a.csv", namesake);
    assertThat(runs("problem")).containsExactly("MY/ROSENBR");
  }

  @Test
  void aRunPastTheDirectorysLimitsIsFlagged() throws Exception {
    Stored.copy(Path.of("src/test/resources/format-1"), temp.resolve("out"));
    assertThat(
            add(
                Changes.skippingMissingRows("", "", SuccessOptions.NONE),
                "long.csv",
                "problem,status,iter\nX,solved,13000"))
        .contains("long (13,000 iterations beside ");
    assertThat(Stored.notes(temp.resolve("out")))
        .anyMatch(note -> note.contains("went past the limits"))
        .anyMatch(note -> note.contains("not checked against τ"));
  }

  @Test
  void parquetMayHaveBrotliAndUnsignedCounts() throws Exception {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required binary problem (STRING); required int32 calls"
                + " (INTEGER(32,false)); }");
    Path file = temp.resolve("big.parquet");
    org.apache.hadoop.conf.Configuration hadoop = new org.apache.hadoop.conf.Configuration();
    org.apache.parquet.hadoop.ParquetFileWriter out =
        new org.apache.parquet.hadoop.ParquetFileWriter(
            org.apache.parquet.hadoop.util.HadoopOutputFile.fromPath(
                new org.apache.hadoop.fs.Path(file.toUri()), hadoop),
            schema,
            org.apache.parquet.hadoop.ParquetFileWriter.Mode.CREATE,
            1 << 20,
            0,
            64,
            64,
            false);
    out.start();
    out.startBlock(1);
    List<byte[]> pages = List.of(new byte[] {1, 0, 0, 0, 'A'}, new byte[] {1, 0, 0, (byte) 0x80});
    for (int i = 0; i < 2; i++) {
      byte[] page = pages.get(i);
      // One meta-block that is stored as it is, and an empty last one (RFC 7932).
      byte[] brotli =
          ByteBuffer.allocate(page.length + 4)
              .put((byte) ((page.length - 1) << 4))
              .put((byte) 0)
              .put((byte) 0x10)
              .put(page)
              .put((byte) 3)
              .array();
      org.apache.parquet.column.Encoding plain = org.apache.parquet.column.Encoding.PLAIN;
      org.apache.parquet.column.Encoding levels = org.apache.parquet.column.Encoding.RLE;
      out.startColumn(schema.getColumns().get(i), 1, CompressionCodecName.BROTLI);
      out.writeDataPage(
          1,
          page.length,
          BytesInput.from(brotli),
          org.apache.parquet.column.statistics.Statistics.createStats(schema.getType(i)),
          1,
          levels,
          levels,
          plain);
      out.endColumn();
    }
    out.endBlock();
    out.end(Map.of());
    CheckedImport checked =
        Import.of(
            new Import.Request(
                List.of(new ResultFile("big", Stored.folder(file), null, null)),
                ImportOptions.NONE,
                Reference.CATALOG,
                false,
                new Settings()),
            Snapshot.openOrEmpty(Stored.folder(temp.resolve("out"))));
    CrashPoints.apply(temp.resolve("out"), writer -> checked.commit(writer, CrashPoints.WORKERS));
    assertThat(runs("problem", "calls")).containsExactly("A 2147483649");
  }
}
