package io.lambo.runner.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.experiment.Scoring;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Offers a results directory to Spark SQL as views. */
public final class Views {

  private Views() {}

  /**
   * Defines traces, runs, newton_errors, instances, scores, profiles and data_profiles. Scores and
   * profiles come from their files if those are current, and else from the traces.
   */
  public static void register(SparkSession spark, Results results) {
    for (Table table : List.of(Table.TRACES, Table.RUNS, Table.NEWTON_ERRORS)) {
      stored(spark, results, table).createOrReplaceTempView(table.label());
    }
    defineScores(spark, results.manifest().scoring());
    if (!results.files(Table.SCORES).isEmpty()) {
      stored(spark, results, Table.SCORES).createOrReplaceTempView("scores");
    }
    defineProfiles(spark);
    if (results.isScored()) {
      stored(spark, results, Table.PROFILES).createOrReplaceTempView("profiles");
    }
  }

  /** Defines tolerances, progress, instances and scores over the views traces and runs. */
  public static void defineScores(SparkSession spark, Scoring scoring) {
    spark
        .createDataset(scoring.tolerances(), org.apache.spark.sql.Encoders.DOUBLE())
        .toDF("tau")
        .createOrReplaceTempView("tolerances");
    query(spark, scoring.observed() ? "progress_observed" : "progress")
        .createOrReplaceTempView("progress");
    query(spark, "instances").createOrReplaceTempView("instances");
    query(spark, "scores").createOrReplaceTempView("scores");
  }

  /** Defines profiles and data_profiles over the views scores and runs. */
  public static void defineProfiles(SparkSession spark) {
    query(spark, "profiles").createOrReplaceTempView("profiles");
    query(spark, "data_profiles").createOrReplaceTempView("data_profiles");
  }

  /** Returns the text of the file {@code name.sql} that lies beside a class. */
  public static String sql(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name + ".sql"), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Dataset<Row> query(SparkSession spark, String name) {
    return spark.sql(sql(Views.class, name));
  }

  private static Dataset<Row> stored(SparkSession spark, Results results, Table table) {
    StructType schema = StructType.fromDDL(table.ddl());
    List<Path> files = results.files(table);
    if (files.isEmpty()) {
      return spark.createDataFrame(List.<Row>of(), schema);
    }
    // Spark reads these as patterns, and a directory may be named "run [2]".
    String[] literal =
        files.stream()
            .map(file -> file.toString().replaceAll("[\\\\\\[\\]{}*?]", "\\\\$0"))
            .toArray(String[]::new);
    return spark.read().schema(schema).parquet(literal);
  }
}
