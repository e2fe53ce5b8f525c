package io.lambo.runner.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.Changes;
import io.lambo.runner.CrashPoints;
import io.lambo.runner.Reference;
import io.lambo.runner.Stored;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.imports.formats.ResultFile;
import io.lambo.runner.imports.rows.SuccessOptions;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.system.files.Folder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ImportTest {
  private static final String HEADER = "problem,n,form,solver,iteration,f_true,calls\n";
  private static final String CLEAN =
      HEADER
          + """
          ROSENBR,100,smooth,Müller,0,39996,2
          ROSENBR,100,smooth,Müller,1,1000,1200
          ROSENBR,100,smooth,Müller,7,0.125,2400
          MINE,3,smooth,=1+1,0,12.5,
          MINE,3,smooth,=1+1,2,Infinity,
          MINE,3,smooth,=1+1,3,NaN,
          """;

  @TempDir Path temp;

  private CheckedImport add(Path directory, byte[] bytes, Charset charset, Character mark)
      throws Exception {
    return add(directory, Files.write(temp.resolve("in.csv"), bytes), charset, mark);
  }

  private static CheckedImport add(Path directory, Path file, Charset charset, Character mark)
      throws Exception {
    Folder folder = Stored.folder(directory);
    CheckedImport checked =
        Import.of(
            new Import.Request(
                List.of(new ResultFile("in.csv", Stored.folder(file), charset, mark)),
                Changes.skippingMissingRows("", "", SuccessOptions.NONE),
                Reference.CATALOG,
                false,
                new Settings()),
            Snapshot.openOrEmpty(folder));
    try (StoreWriter writer = StoreWriter.open(folder, note -> {})) {
      checked.commit(writer, CrashPoints.WORKERS);
    }
    return checked;
  }

  private Path imported(String name, String text) throws Exception {
    add(temp.resolve(name), text.getBytes(UTF_8), null, null);
    return temp.resolve(name);
  }

  @Test
  void aCleanFileGivesItsRows() throws Exception {
    CheckedImport done = add(temp.resolve("out"), CLEAN.getBytes(UTF_8), null, null);
    assertThat(
            Stored.rows(
                temp.resolve("out"),
                "runs",
                "problem",
                "solver",
                "replicate",
                "status",
                "iterations",
                "f_start",
                "f_min",
                "calls",
                "seconds"))
        .containsExactly(
            "MINE =1+1 0 imported 3 12.5 12.5 null null",
            "ROSENBR Müller 0 imported 7 39996.0 0.125 2400 null");
    assertThat(Stored.rows(temp.resolve("out"), "traces", "problem", "iteration", "f_true"))
        .hasSize(6)
        .contains("MINE 2 Infinity", "MINE 3 NaN");
    assertThat(done.summary())
        .anyMatch(line -> line.matches("Left out .* calls.*: =1\\+1."))
        .anyMatch(line -> line.endsWith("as they are: MINE."));
  }

  static Stream<Arguments> saved() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_16));
    }
    List<String> lines = new ArrayList<>(CLEAN.lines().toList());
    Collections.reverse(lines.subList(1, lines.size()));
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("mark and CRLF", "\uFEFF" + CLEAN.replace("\n", "\r\n"));
    texts.put("tabs", CLEAN.replace(',', '\t'));
    texts.put(
        "semicolons",
        "sep=;\n"
            + CLEAN
                .replace(',', ';')
                .replace('.', ',')
                .replace("39996", "39.996,0")
                .replace("1200", "1.200"));
    texts.put(
        "title and gaps",
        "My results, \"May\n\n,,\n" + CLEAN.replace("\n", "\n,,,,,,\n\n") + HEADER + "# end");
    texts.put(
        "case",
        CLEAN
            .replace(HEADER, HEADER.toUpperCase(Locale.ROOT).replace("_", " "))
            .replace("ROSENBR", " rosenbr ")
            .replace("smooth", "Smooth"));
    texts.put("order", CLEAN.replaceAll("(?m)^([^,]*),(.*)$", "$2,$1"));
    texts.put("rows reversed", String.join("\n", lines));
    texts.put(
        "pandas",
        ","
            + CLEAN
                .replace("\n", "\n0,")
                .replaceFirst("0,$", "")
                .replace("1200", "1200.0")
                .replace("NaN", ""));
    texts.put(
        "Fortran",
        CLEAN.replace(",1000,", ",1.0D+03,").replace("Infinity", "Inf").replace("NaN", "-nan"));
    texts.put("our own CSV", CLEAN.replace("=1+1", "'=1+1"));
    return Stream.concat(
        texts.entrySet().stream()
            .map(each -> Arguments.of(each.getKey(), each.getValue().getBytes(UTF_8))),
        Stream.of(Arguments.of("UTF-16 in gzip", zipped.toByteArray())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("saved")
  void filesAsPeopleSaveThemGiveTheSameTables(String name, byte[] bytes) throws Exception {
    add(temp.resolve("saved"), bytes, null, null);
    Stored.assertSameTables(temp.resolve("saved"), imported("clean", CLEAN));
  }

  @Test
  void utf16WithoutItsMarkIsAskedForAndThenRead() throws Exception {
    byte[] bytes = CLEAN.getBytes(StandardCharsets.UTF_16LE);
    assertThatThrownBy(() -> add(temp.resolve("out"), bytes, null, null))
        .hasMessageContaining("--encoding UTF-16LE");
    add(temp.resolve("out"), bytes, StandardCharsets.UTF_16LE, null);
    Stored.assertSameTables(temp.resolve("out"), imported("clean", CLEAN));
  }

  @Test
  void aCodePageIsAskedForAndThenRead() throws Exception {
    Charset windows = Charset.forName("windows-1252");
    assertThatThrownBy(() -> add(temp.resolve("out"), CLEAN.getBytes(windows), null, null))
        .hasMessageContainingAll("line 2, column solver", "--encoding");
    add(temp.resolve("out"), CLEAN.getBytes(windows), windows, null);
    Stored.assertSameTables(temp.resolve("out"), imported("clean", CLEAN));
  }

  @Test
  void anAmbiguousDecimalMarkIsAskedForAndThenRead() throws Exception {
    byte[] file = "problem;n;form;solver;iteration;f\nP;2;x;a;0;1,234".getBytes(UTF_8);
    assertThatThrownBy(() -> add(temp.resolve("a"), file, null, null))
        .hasMessageContainingAll("line 2, column f", "--decimal");
    add(temp.resolve("a"), file, null, ',');
    add(temp.resolve("b"), file, null, '.');
    assertThat(Stored.rows(temp.resolve("a"), "traces", "f", "f_true"))
        .containsExactly("1.234 1.234");
    assertThat(Stored.rows(temp.resolve("b"), "traces", "f_true")).containsExactly("1234.0");
  }

  @Test
  void parquetImportsLikeText() throws Exception {
    Path clean = imported("clean", CLEAN);
    add(
        temp.resolve("again"),
        clean.resolve("traces").toFile().listFiles()[0].toPath(),
        null,
        null);
    Stored.assertSameTables(temp.resolve("again"), clean);
  }

  @Test
  void aSecondImportChangesNothingAndAGrownFileAddsWhatIsNew() throws Exception {
    Map<String, String> before = Stored.files(imported("out", CLEAN));
    assertThat(Stored.files(imported("out", CLEAN.replace("Müller", "MÜLLER")))).isEqualTo(before);
    assertThat(Stored.rows(imported("out", CLEAN + "MINE,3,smooth,b,0,12.5,\n"), "runs", "solver"))
        .containsExactly("=1+1", "Müller", "b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '"',
      value = {
        "ROSENBR,100,nondiff,a,0,39996,1 => line 3, column f_true: ROSENBR (n = 100, nondiff,"
            + " replicate 0) starts at 39996 here, and at 2178 in lambo",
        "MINE,3,smooth,a,0,13,1 => starts at 13 here, and at 12.5 in the stored run of =1+1",
        "NEW,2,x,b,0,2,1 => line 3, column f_true: NEW (n = 2, x, replicate 0) starts at 2 here,"
            + " and at 1 in line 2",
        "BRATU2D,10,smooth,a,0,1,1 => line 3, column n: lambo's BRATU2D has no size 10",
        "NEW,2,x,a,1,one,2 => line 3, column f_true: 'one' is not a number",
        "NEW,2,x,a,1.5,1,2 => line 3, column iteration: expected a whole number",
        "NEW,2,x,a,0,1,2 => line 3, column iteration: a on NEW (n = 2, x, replicate 0) has"
            + " iteration 0 on line 2 too",
        "MW07,2,x,b,1,1,2\\n"
            + "MW07,2,x,b,2,1,2 => line 3, column iteration: b on MW07 (n = 2, x, replicate 0) has"
            + " no iteration 0",
        "NEW,2,x,a,1,1,0 => line 3, column calls: it falls from 1 to 0",
        "NEW,2,x,Müller,0,1,1\\n"
            + "NEW,2,x,Müller,1,1, => line 4, column calls: Müller has it on some rows",
        "NEW,2,x,a,1,0,5,2 => line 3, column 8: there are more cells",
        "NEW,2,x,a,1,0.1 => line 3, column calls: the line ends before it",
        "NEW,2,x,,1,1,2 => line 3, column solver: a name must be",
        "OLD,2,x,a,0,NaN,2 => line 3, column f_true: the value at the start must be finite",
        "MINE,3,smooth,=1+1,0,12.5, => line 3, column solver: the directory holds other numbers"
      })
  void aBadFileNamesLineAndColumnAndChangesNothing(String rows, String message) throws Exception {
    Map<String, String> before = Stored.files(imported("out", CLEAN));
    assertThatThrownBy(
            () -> imported("out", HEADER + "NEW,2,x,a,0,1,1\n" + rows.replace("\\n", "\n")))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("in.csv: ")
        .hasMessageContaining(message);
    assertThat(Stored.files(temp.resolve("out"))).isEqualTo(before);
  }

  @Test
  void filesThatAreNotTracesAreNamedForWhatTheyAre() throws Exception {
    byte[] scipy =
        ImportTest.class.getResourceAsStream("/reference/scipy-traces.csv.gz").readNBytes(50_000);
    assertThatThrownBy(() -> add(temp.resolve("out"), scipy, null, null))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> imported("out", "")).hasMessageContaining("no header");
    assertThatThrownBy(() -> imported("out", HEADER)).hasMessageContaining("no rows");
    assertThatThrownBy(() -> imported("out", "PK\u0003\u0004")).hasMessageContaining("workbook");
    assertThatThrownBy(() -> imported("out", "n,form,solver\n"))
        .hasMessageContainingAll(
            "missing columns: problem; a cost", "n, form, solver", "--columns");
    assertThat(temp.resolve("out")).doesNotExist();
  }

  @Test
  void scipysTracesImportAsTheyAre() throws Exception {
    add(
        temp.resolve("out"),
        Path.of("src/test/resources/reference/scipy-traces.csv.gz"),
        null,
        null);
    assertThat(Stored.rows(temp.resolve("out"), "runs", "solver"))
        .hasSize(3 * 380)
        .containsOnly("scipy-l-bfgs-b", "scipy-trust-krylov", "scipy-trust-ncg");
  }
}
