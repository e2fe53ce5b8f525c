package io.lambo.runner.scoring;

import com.holdenkarau.spark.testing.JavaDataFrameSuiteBase;
import com.holdenkarau.spark.testing.SharedJavaSparkContext;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A case worked by hand, at τ = 0.1, with solvers a, b and c on five instances that start at 100.
 *
 * <pre>
 * instance  f_best  target  a: iterations, calls  b           c
 * TIE       0       10      2, 20                 2, 10       4, 40
 * HARD      50      55      3, 30                 never       error
 * FLAT      100     none    -                     -           -
 * EDGE      0       10      1, 8 (just at 10)     2, 8        NaN and −∞ only
 * DEAD      none    none    error                 error       error
 * </pre>
 */
class ScoringDataFrameTest {
  private static final Suite SUITE = new Suite();
  private static SparkSession spark;
  private static Snapshot stored;
  @TempDir static Path temp;

  private static final class Suite extends JavaDataFrameSuiteBase {
    @Override
    public boolean enableHiveSupport() {
      return false;
    }

    @Override
    public SparkConf conf() {
      return new SparkConf()
          .setMaster("local[2]")
          .setAppName("test")
          .set("spark.ui.enabled", "false")
          .set("spark.driver.host", "127.0.0.1");
    }
  }

  @BeforeAll
  static void start() throws Exception {
    SUITE.runBefore();
    spark = SUITE.spark();
    spark.conf().set("spark.sql.shuffle.partitions", 2);
    spark.sql(
        """
        CREATE OR REPLACE TEMP VIEW traces AS
        SELECT problem, 4 AS n, 'x' AS form, solver, 0 AS replicate, iteration, accepted,
               double(f_true) AS f_true, double(f) AS f, bigint(calls) AS calls, double(NULL) AS violation,
               CASE WHEN solver != 'c' THEN double(solver = 'b') END AS seconds
        FROM VALUES
          ('TIE', 'a', 0, NULL, '100', 101, 1), ('TIE', 'a', 1, false, '100', 101, 9), ('TIE', 'a', 2, true, '5', 60, 20),
          ('TIE', 'a', 3, true, '0', 50, 30),
          ('TIE', 'b', 0, NULL, '100', 101, 1), ('TIE', 'b', 1, true, '11', 1, 5), ('TIE', 'b', 2, true, '9', 0, 10),
          ('TIE', 'b', 3, true, '70', 0, 15),
          ('TIE', 'c', 0, NULL, '100', NULL, 1), ('TIE', 'c', 4, NULL, '1', NULL, 40),
          ('HARD', 'a', 0, NULL, '100', NULL, 1), ('HARD', 'a', 3, true, '50', NULL, 30),
          ('HARD', 'b', 0, NULL, '100', NULL, 1), ('HARD', 'b', 1, true, '55.001', NULL, 2),
          ('FLAT', 'a', 0, NULL, '100', NULL, 1), ('FLAT', 'b', 0, NULL, '100', NULL, 1), ('FLAT', 'b', 1, true, '120', NULL, 2),
          ('FLAT', 'c', 0, NULL, '100', NULL, 1),
          ('EDGE', 'a', 0, NULL, '100', NULL, 1), ('EDGE', 'a', 1, true, '10', NULL, 8),
          ('EDGE', 'b', 0, NULL, '100', NULL, 1), ('EDGE', 'b', 2, true, '0', NULL, 8),
          ('EDGE', 'c', 0, NULL, '100', NULL, 1), ('EDGE', 'c', 1, NULL, 'NaN', NULL, 2), ('EDGE', 'c', 2, NULL, '-Infinity', NULL, 3)
          AS t(problem, solver, iteration, accepted, f_true, f, calls)
        """);
    spark.sql(
        """
        CREATE OR REPLACE TEMP VIEW runs AS
        SELECT problem, n, form, solver, replicate, if(solver = 'c', 'imported', 'stalled') AS status,
               max(iteration) AS iterations, max(calls) AS calls, max(seconds) AS seconds, min_by(f_true, iteration) AS f_start,
               min(f_true) FILTER (WHERE abs(f_true) < double('Infinity')) AS f_min
        FROM traces GROUP BY problem, n, form, solver, replicate
        UNION ALL
        SELECT problem, 4, 'x', solver, 0, if(solver = 'c', 'imported', 'error'), NULL, NULL, NULL, NULL, NULL
        FROM VALUES ('HARD', 'c'), ('DEAD', 'a'), ('DEAD', 'b'), ('DEAD', 'c') AS t(problem, solver)
        """);
    stored = store();
  }

  /** Writes the two views as a results directory. */
  private static Snapshot store() throws Exception {
    try (StoreWriter writer = StoreWriter.open(Stored.folder(temp), note -> {})) {
      writer.save(Manifest.empty().withThisWriter());
      StagedPart part = writer.stage();
      try (part) {
        for (Row run : spark.table("runs").collectAsList()) {
          part.add(
              new RunRow(
                  key(run),
                  run.getAs("status"),
                  "",
                  run.getAs("iterations"),
                  run.getAs("f_start"),
                  run.getAs("f_min"),
                  null,
                  null,
                  CallCounts.ofObjective(null, null, null, run.getAs("calls")),
                  run.getAs("seconds"),
                  null,
                  null));
        }
        for (Row point : spark.table("traces").collectAsList()) {
          part.addImported(
              key(point),
              point.<Integer>getAs("iteration"),
              point.getAs("f"),
              point.<Double>getAs("f_true"),
              null,
              null,
              null,
              point.getAs("calls"),
              point.getAs("seconds"));
        }
      }
      writer.commit(part.output());
      return writer.snapshot();
    }
  }

  private static RunKey key(Row row) {
    return new RunKey(row.getAs("problem"), 4, "x", row.getAs("solver"), 0);
  }

  @AfterAll
  static void stop() {
    SharedJavaSparkContext.runAfterClass();
    spark.stop();
  }

  @BeforeEach
  void score() throws IOException {
    define("f_true");
  }

  private static void define(String scored) {
    Scoring scoring =
        new Settings()
            .set(Setting.TOLERANCES, "0.1", "")
            .set(Setting.SCORE_ON, scored, "")
            .scoring();
    Tables tables = new Tables(new GuestSession(spark), stored, scoring);
    for (Table table :
        List.of(Table.SCORES, Table.INSTANCES, Table.PROFILES, Table.DATA_PROFILES)) {
      tables.get(table).createOrReplaceTempView(table.label());
    }
  }

  private static void expect(String query, String values) {
    Dataset<Row> answer = spark.sql(query);
    List<Row> expected =
        spark
            .sql("VALUES " + values)
            .toDF(answer.columns())
            .to(answer.schema().asNullable())
            .collectAsList();
    StructType schema = answer.schema().asNullable();
    SUITE.assertDataFrameApproximateEquals(
        spark.createDataFrame(expected, schema),
        spark.createDataFrame(answer.collectAsList(), schema),
        1e-15);
  }

  @Test
  void instancesListThoseThatNoSolverImproved() {
    expect(
        "SELECT problem, f_start, f_best, improved FROM instances ORDER BY problem",
        "('DEAD', NULL, NULL, false), ('EDGE', 100, 0, true), ('FLAT', 100, 100, false), ('HARD',"
            + " 100, 50, true), ('TIE', 100, 0, true)");
  }

  @Test
  void scoresHoldTheFirstIterationAtTheTarget() {
    expect(
        "SELECT problem, solver, iterations, calls FROM scores WHERE solved ORDER BY ALL",
        "('EDGE', 'a', 1, 8), ('EDGE', 'b', 2, 8), ('HARD', 'a', 3, 30), ('TIE', 'a', 2, 20),"
            + " ('TIE', 'b', 2, 10), ('TIE', 'c', 4, 40)");
    expect(
        "SELECT count(*) a, count(iterations) b, count(calls) c, count(seconds) d FROM scores WHERE"
            + " NOT solved",
        "(9, 0, 0, 0)");
  }

  @Test
  void profilesCountTiesForEachAndDivideByAllInstances() {
    expect(
        "SELECT solver, alpha, share FROM profiles WHERE cost = 'iterations' ORDER BY ALL",
        "('a', 1, 0.6), ('b', 1, 0.2), ('b', 2, 0.4), ('c', 1, 0), ('c', 2, 0.2)");
    expect(
        "SELECT solver, alpha, share FROM profiles WHERE cost = 'calls' ORDER BY ALL",
        "('a', 1, 0.4), ('a', 2, 0.6), ('b', 1, 0.4), ('c', 1, 0), ('c', 4, 0.2)");
  }

  /** In seconds a costs 0, b costs 1, and c has none. */
  @Test
  void aMissingCostGivesNoCurveAndATinyTimeIsRaisedToTheFloor() {
    expect(
        "SELECT solver, string(alpha) AS alpha, share FROM profiles WHERE cost = 'seconds' ORDER BY"
            + " ALL",
        "('a', '1.0', 0.6), ('b', '1.0', 0), ('b', '1000.0', 0.4)");
  }

  @Test
  void dataProfilesCountSimplexGradients() {
    expect(
        "SELECT solver, kappa, share FROM data_profiles ORDER BY ALL",
        "('a', 1.6, 0.2), ('a', 4, 0.4), ('a', 6, 0.6), ('b', 1.6, 0.2), ('b', 2, 0.4), ('c', 8,"
            + " 0.2)");
  }

  @Test
  void theObservedValueCanBeScoredInstead() throws IOException {
    define("f");
    expect(
        "SELECT solver, iterations FROM scores WHERE problem = 'TIE' ORDER BY ALL",
        "('a', NULL), ('b', 1), ('c', 4)");
  }
}
