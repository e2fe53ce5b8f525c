package io.lambo.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Reference;
import io.lambo.runner.Results;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.problems.bbob.BbobFunction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** COCO's data in and out. The files are written here, in the shapes that published ones have. */
class CocoDataTest {
  private static final String HEADER =
      "funcId = 1, DIM = 2, Precision = 1.000e-008, algId = 'Odd, one'\n% a comment\n";

  /** Instance 1 twice, and instance 2 cut short in its second line. Instance 3 never began. */
  private static final Map<String, String> ROUGH =
      Map.of(
          "a/b/exp_f1.info",
          (HEADER + "data_f1\\exp.dat, 1:30|-1e-9, 3, 1:100|5e-1, 2").replace("\n", "\r\n"),
          "a/b/._exp_f1.info",
          "funcId = 101, DIM = 2",
          "a/b/data_f1/exp.dat",
          comment(1, 1)
              + "1 9 9 0 0\n7 0.5 0.5 0 0\n30 1e-9 1e-9 0 0\n"
              + comment(1, 1)
              + "1 20 20 0 0\n4 .5 .5 0 0\n"
              + comment(1, 2)
              + "6 50 50 0 0\n9 1 +1.2",
          "a/b/data_f1/exp.tdat",
          comment(1, 1)
              + "30 1e-9 1e-9 0 0\n"
              + comment(1, 1)
              + "100 .5 .5 0 0\n"
              + comment(1, 2)
              + "8 60 50 0 0\n");

  @TempDir Path temp;
  private static CommandSession session;

  @BeforeAll
  static void start() {
    session = new CommandSession("local[2]");
    session.spark();
  }

  @AfterAll
  static void stop() {
    session.close();
  }

  private static String comment(int function, int instance) {
    return "% evaluation | fitness - Fopt ("
        + BbobFunction.optimum(function, instance)
        + ") | best\n";
  }

  private Path folder(String name, Map<String, String> files) throws IOException {
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path path = temp.resolve(name).resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
    return temp.resolve(name);
  }

  private Path tgz() throws IOException {
    try (TarArchiveOutputStream out =
        new TarArchiveOutputStream(
            new GZIPOutputStream(Files.newOutputStream(temp.resolve("x.tgz"))))) {
      for (Map.Entry<String, String> file : ROUGH.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry("./" + file.getKey());
        entry.setSize(file.getValue().length());
        out.putArchiveEntry(entry);
        out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
        out.closeArchiveEntry();
      }
    }
    return temp.resolve("x.tgz");
  }

  private static List<Row> ert(Path directory) {
    return Results.open(session.spark(), directory.toString())
        .table("ert")
        .orderBy("solver", "problem", "n", "target")
        .collectAsList();
  }

  private static void assertAgreesWithCocopp(Path directory, int rows) {
    Map<String, Row> ours = new HashMap<>();
    ert(directory)
        .forEach(
            row ->
                ours.put(
                    row.getString(0).substring(0, 3)
                        + row.get(1)
                        + " "
                        + row.get(2)
                        + " "
                        + row.get(3),
                    row));
    int compared = 0;
    for (NamedCsvRecord theirs : Reference.rows("coco-ert.csv")) {
      Row row =
          ours.get(
              theirs.getField("archive").substring(0, 3)
                  + "BBOB/F"
                  + theirs.getField("function")
                  + " "
                  + theirs.getField("n")
                  + " "
                  + Double.parseDouble(theirs.getField("target")));
      if (row != null) {
        compared++;
        double ert = Double.parseDouble(theirs.getField("ert").replace("inf", "Infinity"));
        assertThat(row.get(4) + " " + row.get(5))
            .isEqualTo(theirs.getField("runs") + " " + theirs.getField("successes"));
        assertThat(1 / row.getDouble(6)).as(row.toString()).isCloseTo(1 / ert, within(1e-8 / ert));
      }
    }
    assertThat(compared).isEqualTo(rows);
  }

  @Test
  void publishedRunsHaveCocoppsErtAndKeepItThroughAnExport() throws IOException {
    Map<String, String> files = new TreeMap<>();
    Set<String> begun = new HashSet<>();
    for (NamedCsvRecord row : Reference.rows("coco-direct.csv")) {
      String f = row.getField("function");
      String instance = row.getField("instance");
      files.putIfAbsent(
          f + ".info",
          "funcId = "
              + f
              + ", DIM = "
              + row.getField("n")
              + ", algId = 'DIRECT'\n%\n"
              + f
              + ".dat");
      if (begun.add(f + " " + instance)) {
        files.merge(f + ".info", ", " + instance, String::concat);
        files.merge(
            f + ".dat", comment(Integer.parseInt(f), Integer.parseInt(instance)), String::concat);
      }
      files.merge(
          f + ".dat",
          row.getField("evaluations") + " 0 " + row.getField("distance") + "\n",
          String::concat);
    }
    Cli.run("import", temp.resolve("one"), folder("direct", files)).exits(0);
    assertAgreesWithCocopp(temp.resolve("one"), 10);

    Cli.run("export", temp.resolve("one"), "--format coco --out", temp.resolve("exdata")).exits(0);
    Cli.run("import", temp.resolve("two"), temp.resolve("exdata")).exits(0);
    assertThat(ert(temp.resolve("two"))).isEqualTo(ert(temp.resolve("one"))).hasSize(102);
    assertThat(
            Cli.run("export", temp.resolve("one"), "--out", temp.resolve("exdata")).exits(2).err())
        .contains("is not empty");
  }

  @Test
  @EnabledIfSystemProperty(named = "lambo.coco", matches = ".+")
  void twoWholeArchivesHaveCocoppsErt() {
    Path folder = Path.of(System.getProperty("lambo.coco"));
    Cli.run(
            "import",
            temp.resolve("out"),
            folder.resolve("DIRECT_posik_noiseless.tgz"),
            folder.resolve("LHD-2xDefault-MATSuMoTo_Brockhoff.tgz"))
        .exits(0);
    assertAgreesWithCocopp(temp.resolve("out"), 1320);
  }

  @Test
  void aRoughArchiveGivesTheSameRunsInEveryPacking() throws IOException {
    Path out = temp.resolve("out");
    assertThat(Cli.run("import", out, tgz()).exits(0).err())
        .contains("left out, in: a/b/data_f1/exp.dat");
    assertThat(Stored.rows(out, "runs", "problem", "solver", "replicate", "calls"))
        .containsExactlyInAnyOrder(
            "BBOB/F1:INSTANCE=1 Odd, one 0 30",
            "BBOB/F1:INSTANCE=1 Odd, one 1 100",
            "BBOB/F1:INSTANCE=2 Odd, one 0 8");
    assertThat(ert(out).stream().map(row -> row.get(3) + " " + row.get(5) + " " + row.get(6)))
        .contains("100.0 3 " + 8 / 3.0, "1.0 2 9.5", "1.0E-8 1 138.0");

    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(temp.resolve("x.zip")))) {
      for (Map.Entry<String, String> file : ROUGH.entrySet()) {
        zip.putNextEntry(new ZipEntry("..\\" + file.getKey().replace('/', '\\')));
        zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    for (Path same : List.of(temp.resolve("x.zip"), folder("plain", ROUGH))) {
      assertThat(Cli.run("import --dry-run", out, same).exits(0).out()).contains("already there");
    }
  }

  @Test
  void aDataFileThatNoIndexListsIsNamed() throws IOException {
    Map<String, String> files =
        Map.of("x.info", HEADER + "x.dat, 1:3|1", "x.dat", "%\n3 0 1 0\n", "y.dat", "%\n3 0 1 0\n");
    assertThat(
            Cli.run("import --dry-run", temp.resolve("out"), folder("part", files)).exits(0).out())
        .contains("left out, in: y.dat");
  }

  @Test
  void whatCannotBeReadIsRefusedByItsCause() throws IOException {
    String index = HEADER + "x.dat, 1:3|1";
    Map<String, Map<String, String>> cases =
        Map.of(
            "x.dat, which is missing", Map.of("x.info", index),
            "x.dat: line 2: '1,5' is not", Map.of("x.info", index, "x.dat", "%\n3 0 1,5 0\n"),
            "f_opt of function 2", Map.of("x.info", index, "x.dat", comment(2, 1) + "3 0 1 0\n"),
            "running total", Map.of("x.info", index, "x.dat", "%\n3 0 2 0\n1 0 1 0\n"),
            "data of bbob-mixint", Map.of("x.info", "suite = 'bbob-mixint', " + index),
            "the function 101", Map.of("x.info", index.replace("= 1,", "= 101,")));
    int k = 0;
    for (Map.Entry<String, Map<String, String>> each : cases.entrySet()) {
      assertThat(
              Cli.run("import", temp.resolve("out"), folder("case" + k++, each.getValue()))
                  .exits(2)
                  .err())
          .contains(each.getKey());
    }
    byte[] whole = Files.readAllBytes(tgz());
    Path cut = Files.write(temp.resolve("cut.tgz"), Arrays.copyOf(whole, whole.length - 6));
    assertThat(Cli.run("import", temp.resolve("out"), cut).exits(2).err()).contains("cut short");
    assertThat(temp.resolve("out")).doesNotExist();
  }
}
