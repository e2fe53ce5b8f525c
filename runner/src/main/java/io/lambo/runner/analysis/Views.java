package io.lambo.runner.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.experiment.Scoring;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Offers a results directory to Spark SQL as views. */
public final class Views {

  private Views() {}

  /** Defines the views of {@link #registerScores}, and profiles and data_profiles. */
  public static void register(SparkSession spark, Results results) {
    registerScores(spark, results);
    defineProfiles(spark);
    if (results.isScored()) {
      attach(spark, results, Table.PROFILES);
    }
  }

  /**
   * Defines traces, runs, newton_errors, instances and scores. Scores come from their file if that
   * is current, and else from the traces.
   */
  public static void registerScores(SparkSession spark, Results results) {
    Stream.of(Table.TRACES, Table.RUNS, Table.NEWTON_ERRORS)
        .forEach(table -> attach(spark, results, table));
    if (results.files(Table.SCORES).isEmpty()) {
      defineScores(spark, results.manifest().scoring());
    } else {
      defineInstances(spark, results.manifest().scoring());
      attach(spark, results, Table.SCORES);
    }
  }

  /** Defines instances and scores over the views traces and runs. */
  public static void defineScores(SparkSession spark, Scoring scoring) {
    defineInstances(spark, scoring);
    spark.sql(sql(Views.class, "scores"), tolerances(scoring)).createOrReplaceTempView("scores");
  }

  /** Makes a table's view read its committed files. */
  public static void attach(SparkSession spark, Results results, Table table) {
    stored(spark, results, table).createOrReplaceTempView(table.label());
  }

  private static void defineInstances(SparkSession spark, Scoring scoring) {
    spark
        .sql("SELECT explode(:tolerances) AS tau", tolerances(scoring))
        .createOrReplaceTempView("tolerances");
    query(spark, scoring.observed() ? "progress_observed" : "progress")
        .createOrReplaceTempView("progress");
    query(spark, "extremes").createOrReplaceTempView("extremes");
    query(spark, "instances").createOrReplaceTempView("instances");
  }

  private static Map<String, Object> tolerances(Scoring scoring) {
    return Map.of("tolerances", scoring.tolerances().stream().mapToDouble(tau -> tau).toArray());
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
