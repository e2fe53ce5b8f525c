package io.lambo.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.store.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public API, in a session that is set up quite unlike the command line's. */
class ExperimentTest {
  private static SparkSession spark;
  @TempDir static Path temp;
  private static Results results;
  private static List<Object> before;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.sql.caseSensitive", "true")
            .config("spark.sql.files.maxRecordsPerFile", "3")
            .config("spark.sql.warehouse.dir", temp.resolve("warehouse").toString())
            .getOrCreate();
    spark.conf().set("spark.sql.shuffle.partitions", "7");
    spark.conf().set("spark.sql.adaptive.enabled", "true");
    spark.sql("SELECT 'mine' AS owner").createOrReplaceTempView("runs");
    spark.sparkContext().setJobDescription("the user's own");
    before = state();
    results =
        small()
            .set("newton-errors", true)
            .set("label", List.of("s6=Ours, v2"))
            .run(temp.resolve("grid").toString());
  }

  @AfterEach
  void theSessionAndTheJvmAreAsTheyWere() {
    assertThat(state()).isEqualTo(before);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static List<Object> state() {
    return List.of(
        spark.conf().getAll(),
        spark.sparkContext().getConf().toDebugString(),
        spark.sparkContext().listJars().toString(),
        spark.sparkContext().getLocalProperty("spark.job.description"),
        spark.catalog().listTables().collectAsList().toString(),
        spark.table("runs").collectAsList(),
        SparkSession.active(),
        Thread.currentThread().getContextClassLoader(),
        Locale.getDefault(),
        System.out,
        String.valueOf(System.getProperty("log4j2.configurationFile")));
  }

  private static Experiment small() {
    return Experiment.on(spark)
        .set("problems", "rosenbr,cube")
        .set("forms", "smooth")
        .set("solvers", "s6,lbfgs")
        .set("size", 10);
  }

  @Test
  void aGridGivesTheTracesOfPlainSolvesAndTheRankingOfItsReport() throws IOException {
    assertThat(spark.sparkContext().env().serializer().getClass().getName()).contains("Kryo");
    assertThat(Stored.rows(results, "traces", "problem", "solver", "f_true"))
        .filteredOn(row -> row.startsWith("CUBE s6"))
        .containsExactlyInAnyOrderElementsOf(
            Reference.solve("CUBE", 10, "smooth", "s6").trace().stream()
                .map(row -> "CUBE s6 " + row.trueValue())
                .toList());
    Path report = Path.of(results.toString(), "report");
    Dataset<Row> ranking = results.ranking();
    List<String> lines = new ArrayList<>(List.of(String.join(",", ranking.columns())));
    ranking.collectAsList().forEach(row -> lines.add(row.mkString(",").replace("null", "")));
    assertThat(lines).hasSize(13).isEqualTo(Files.readAllLines(report.resolve("ranking.csv")));
    assertThat(results.notes()).isEqualTo(Files.readAllLines(report.resolve("notes.txt")));
    assertThat(Path.of(results.report())).content(UTF_8).contains("Ours, v2");
  }

  @Test
  void everyTableBelongsToTheUsersSessionAndHasItsDeclaredColumns() {
    for (Table table : Table.values()) {
      Dataset<Row> rows = results.table(table.label());
      assertThat(rows.schema().asNullable()).isEqualTo(StructType.fromDDL(table.ddl()));
      assertThat(rows.count() > 0).as(table.label()).isEqualTo(table != Table.METRICS);
      rows.createOrReplaceTempView("theirs");
      assertThat(spark.catalog().dropTempView("theirs")).isTrue();
    }
  }

  @Test
  void scoredTablesThatAreNotStoredAreComputed() throws IOException {
    Path copy = Stored.copy(temp.resolve("grid"), temp.resolve("unscored"));
    for (Table table : Table.SCORED) {
      Stored.folder(copy).delete(table.label());
    }
    Results unscored = Results.open(spark, copy.toString());
    for (Table table : Table.SCORED) {
      assertThat(unscored.table(table.label()).collectAsList())
          .containsExactlyInAnyOrderElementsOf(results.table(table.label()).collectAsList());
    }
    assertThat(unscored.ranking().collectAsList()).isEqualTo(results.ranking().collectAsList());
  }

  @Test
  void aReportTakesTheSettingsOfTheCommand() {
    Results some =
        Results.open(spark, results.toString())
            .set("solvers", "s6")
            .set("out", temp.resolve("paper"));
    assertThat(some.report()).isEqualTo(temp.resolve("paper/index.html").toString());
    assertThat(some.ranking().select("solver").distinct().collectAsList())
        .containsExactly(RowFactory.create("s6"));
    assertThat(some.notes()).anyMatch(note -> note.startsWith("This report shows 1 of 2 solvers"));
    assertThatThrownBy(() -> some.set("seed", 1)).hasMessageContaining("no setting of a report");
  }

  @Test
  void aTypoThrowsTheCommandLinesMessageAndWritesNothing() {
    Path out = temp.resolve("typo");
    assertThatThrownBy(() -> small().set("solvers", "lbgfs").run(out.toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("--solvers: unknown solver 'lbgfs'; did you mean 'lbfgs'?");
    assertThatThrownBy(() -> small().set("solver", "s6"))
        .hasMessageContaining("did you mean 'solvers'?");
    assertThatThrownBy(() -> results.table("score")).hasMessageContaining("did you mean 'scores'?");
    assertThatThrownBy(() -> Results.open(spark, out.toString()))
        .hasMessageContaining("there are no results");
    assertThatThrownBy(() -> small().set("seed", 1).run(results.toString()))
        .hasMessageContaining("was made with seed = 0");
    assertThat(out).doesNotExist();
  }

  @Test
  void aListMayComeFromJavaOrScalaAndAnyOtherObjectIsRefusedByItsType() {
    for (Object list :
        List.of(List.of("s6"), new String[] {"s6"}, scala.Option.apply("s6").toList())) {
      assertThat(
              Results.open(spark, results.toString())
                  .set("solvers", list)
                  .ranking()
                  .select("solver")
                  .distinct()
                  .collectAsList())
          .containsExactly(RowFactory.create("s6"));
    }
    assertThatThrownBy(() -> small().set("label", new java.util.HashMap<>()))
        .hasMessageContaining("not a java.util.HashMap");
    assertThatThrownBy(() -> small().set("scripts", "a.py"))
        .hasMessageEndingWith("the method scripts");
    assertThatThrownBy(() -> small().set("out", "a")).hasMessageEndingWith("the method run");
  }

  @Test
  void aJarThatIsBuiltAgainBeginsAVersion() throws IOException {
    Path jar = PlugInJar.nested(temp.resolve("mine.jar"), TwoSolvers.SOURCE, "");
    Path settings =
        Files.writeString(temp.resolve("mine.conf"), "problems = p\nforms = smooth\nsolvers = s6");
    Experiment experiment =
        Experiment.on(spark).set("solvers", "a").load(settings.toString()).jars(jar.toString());
    String out = temp.resolve("edited").toString();
    assertThat(experiment.run(out).table("runs").select("f_min").collectAsList())
        .containsExactly(RowFactory.create(4.0));

    PlugInJar.nested(jar, TwoSolvers.edited("a", "2 *"), "");
    assertThat(experiment.run(out).table("runs").select("f_min").collectAsList())
        .containsExactly(RowFactory.create(1.0));
    assertThatThrownBy(() -> experiment.set("seed", 1).run(out)).hasMessageContaining("seed = 0");
    experiment.redoStale().run(out);
    Dataset<Row> history = experiment.redo(List.of("a")).run(out).history();
    assertThat(history.where("solver = 'a'").select("change", "runs", "current").collectAsList())
        .containsExactly(
            RowFactory.create("", 1L, false),
            RowFactory.create("code changed", 1L, false),
            RowFactory.create("seed 0 became 1", 1L, false),
            RowFactory.create("redo", 1L, true));
  }

  @Test
  void aDirectoryOfAnEarlierFormatOpensAndIsNotChanged() throws IOException {
    for (String format : List.of("format-1", "format-2", "format-3")) {
      Path kept = Path.of("src/test/resources", format);
      Map<String, String> files = Stored.files(kept);
      Results old = Results.open(spark, kept.toString());
      assertThat(old.table("scores").count()).isEqualTo(Stored.rows(kept, "scores").size());
      assertThat(old.table("instances").where("improved").count()).isPositive();
      assertThat(old.table("points").count()).isEqualTo(Stored.rows(kept, "points").size());
      assertThat(old.set("solvers", "s6").ranking().count()).isPositive();
      assertThat(Stored.files(kept)).isEqualTo(files);
    }
  }
}
