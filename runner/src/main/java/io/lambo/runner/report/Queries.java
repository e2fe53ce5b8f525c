package io.lambo.runner.report;

import static org.apache.spark.sql.functions.col;

import io.lambo.runner.analysis.Views;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** The report's queries over one directory. Names reach Spark as data, never as SQL text. */
final class Queries implements AutoCloseable {
  private final SparkSession spark;
  private final Results results;
  private final Scope scope;
  private final Dataset<Row> scores;
  private final Dataset<Row> runs;
  private @Nullable JavaRDD<Row> held;

  Queries(SparkSession spark, Results results, Scope scope) {
    this.spark = spark;
    this.results = results;
    this.scope = scope;
    Views.registerScores(spark, results);
    Dataset<Row> all = chosen(spark.table("scores"));
    if (results.files(Table.SCORES).isEmpty()) {
      // Else every query would plan the scoring, and do it, several times over.
      held = all.javaRDD().persist(StorageLevel.MEMORY_AND_DISK_SER());
      all = spark.createDataFrame(held, all.schema());
    }
    scores = all;
    runs = chosen(spark.table("runs"));
    List<Row> slices =
        scope.slices().stream()
            .map(
                slice ->
                    RowFactory.create(
                        slice.form(),
                        slice.instances(),
                        scope.levels(slice),
                        slice.hasSpread() ? slice.replicates() : 1))
            .toList();
    define(
        "report_slices", table(slices, "slice STRING, instances INT, levels INT, replicates INT"));
  }

  /** Returns the thinned profiles, with the edges of their spread. */
  Dataset<Row> curves() {
    defineSteps(false);
    Dataset<Row> steps = spark.table("report_steps").drop("replicate");
    if (scope.slices().stream().anyMatch(Slice::hasSpread)) {
      defineSteps(true);
      steps = steps.unionByName(query("spread", Map.of()));
    }
    define("report_steps", steps);
    return query("curves", Map.of());
  }

  Dataset<Row> heatMap() {
    define("report_shown_scores", shownProblems(scores));
    return query("heat_map", Map.of("by_form", scope.byForm()));
  }

  Dataset<Row> convergence() {
    define("report_shown_runs", shownProblems(runs).where(col("replicate").leq(lastReplicate())));
    return query("convergence", Map.of("points", scope.points()));
  }

  Dataset<Row> instances() {
    return query("instances", Map.of("last_replicate", lastReplicate()));
  }

  /** Returns the boxes' rows, with no job if no error was measured. */
  List<Row> newtonErrors() {
    return results.files(Table.NEWTON_ERRORS).isEmpty()
        ? List.of()
        : chosen(query("newton_errors", Map.of())).collectAsList();
  }

  /** Leaves no view of slices behind under a name that means the whole table. */
  @Override
  public void close() {
    if (held != null) {
      held.unpersist(false);
    }
    List.of("scores", "runs", "profiles", "data_profiles").forEach(spark.catalog()::dropTempView);
  }

  private void defineSteps(boolean byReplicate) {
    define("scores", sliced(scores, byReplicate));
    define("runs", sliced(runs, byReplicate));
    Views.defineProfiles(spark);
    define("report_steps", query("steps", Map.of()));
  }

  private Dataset<Row> sliced(Dataset<Row> rows, boolean byReplicate) {
    define("report_rows", rows);
    return query("slices", Map.of("by_form", scope.byForm(), "by_replicate", byReplicate))
        .drop("solver", "form")
        .withColumnRenamed("sliced_solver", "solver")
        .withColumnRenamed("sliced_form", "form");
  }

  private Dataset<Row> chosen(Dataset<Row> rows) {
    return rows.where(col("solver").isInCollection(scope.solvers()));
  }

  private Dataset<Row> shownProblems(Dataset<Row> rows) {
    if (scope.problems().size() == scope.census().problems().size()) {
      return rows;
    }
    List<Row> shown =
        scope.problems().stream().map(each -> RowFactory.create(each.problem(), each.n())).toList();
    return rows.join(table(shown, "problem STRING, n INT"), new String[] {"problem", "n"});
  }

  private int lastReplicate() {
    return Collections.max(scope.replicates());
  }

  private Dataset<Row> table(List<Row> rows, String columns) {
    return spark.createDataFrame(rows, StructType.fromDDL(columns));
  }

  private Dataset<Row> query(String name, Map<String, Object> parameters) {
    return spark.sql(Views.sql(Queries.class, name), parameters);
  }

  /** Spark takes a view that replaces one that it was made from for a recursive one. */
  private void define(String name, Dataset<Row> rows) {
    spark.catalog().dropTempView(name);
    rows.createOrReplaceTempView(name);
  }
}
