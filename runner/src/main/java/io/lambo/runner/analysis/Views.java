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
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * Offers a results directory to Spark SQL as views. Each takes time to define, so none is made
 * unasked.
 */
public final class Views {
  /** A table of fewer bytes is read by one task, which spares its queries their shuffles. */
  private static final long SMALL = 1 << 20;

  private static final String DISCOVERY = "spark.sql.sources.parallelPartitionDiscovery.threshold";
  private static final int FEW_FILES = 32;

  private Views() {}

  /**
   * Defines every table and view. Scores and profiles come from their files if those are current.
   */
  public static void register(SparkSession spark, Results results) {
    Scoring scoring = results.manifest().scoring();
    Dataset<Row> computed = scores(spark, results);
    (results.files(Table.SCORES).isEmpty() ? computed : stored(spark, results, Table.SCORES))
        .createOrReplaceTempView("scores");
    for (Table table : List.of(Table.NEWTON_ERRORS, Table.POINTS, Table.METRICS)) {
      attach(spark, results, table);
    }
    (results.isScored()
            ? stored(spark, results, Table.PROFILES)
            : query(spark, "profiles", scoring))
        .createOrReplaceTempView("profiles");
    define(spark, "instances", scoring);
    define(spark, "data_profiles", scoring);
  }

  /** Returns the scores, worked out from the traces. */
  public static Dataset<Row> scores(SparkSession spark, Results results) {
    attach(spark, results, Table.TRACES);
    attach(spark, results, Table.RUNS);
    return scores(spark, results.manifest().scoring());
  }

  /** Returns the scores of the views traces and runs. */
  static Dataset<Row> scores(SparkSession spark, Scoring scoring) {
    String kind = scoring.observed() ? "_observed" : "";
    query(spark, "progress" + kind, scoring).createOrReplaceTempView("progress");
    query(spark, "extremes" + kind, scoring).createOrReplaceTempView("extremes");
    return query(spark, "scores", scoring);
  }

  /** Makes a table's view read its committed files. */
  public static void attach(SparkSession spark, Results results, Table table) {
    Dataset<Row> rows = stored(spark, results, table);
    (results.bytes(table) < SMALL ? rows.coalesce(1) : rows).createOrReplaceTempView(table.label());
  }

  static void define(SparkSession spark, String name, Scoring scoring) {
    query(spark, name, scoring).createOrReplaceTempView(name);
  }

  static Dataset<Row> query(SparkSession spark, String name, Scoring scoring) {
    String text = sql(Views.class, name);
    return text.contains(":tolerances")
        ? spark.sql(
            text,
            Map.of("tolerances", scoring.tolerances().stream().mapToDouble(tau -> tau).toArray()))
        : spark.sql(text);
  }

  /** Returns the text of the file {@code name.sql} that lies beside a class. */
  public static String sql(Class<?> owner, String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name + ".sql"), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Dataset<Row> stored(SparkSession spark, Results results, Table table) {
    StructType schema = StructType.fromDDL(table.ddl());
    List<Path> files = results.files(table);
    if (files.isEmpty()) {
      return spark.createDataFrame(List.<Row>of(), schema);
    }
    if (!spark.sparkContext().getConf().contains(DISCOVERY)) {
      // Spark checks each file again. That needs no job on a disk, and must not go one by one over
      // a network.
      spark.conf().set(DISCOVERY, results.folder().isLocal() ? Integer.MAX_VALUE : FEW_FILES);
    }
    // Spark reads these as patterns, and a directory may be named "run [2]".
    String[] literal =
        files.stream()
            .map(file -> file.toString().replaceAll("[\\\\\\[\\]{}*?]", "\\\\$0"))
            .toArray(String[]::new);
    return spark.read().schema(schema).parquet(literal);
  }
}
