package io.lambo.runner.analysis;

import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.ResultsWriter;
import io.lambo.runner.store.Table;
import java.io.IOException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Brings a directory's scores and profiles up to date. */
public final class Scorer {

  private static final long FEW_TRACE_BYTES = 2 << 20;
  private static final long FEW_SCORE_BYTES = 64 << 10;

  private Scorer() {}

  /** Stores the scores of all committed runs, and returns the directory as it then stands. */
  public static Results scores(SparkSession spark, ResultsWriter writer) throws IOException {
    writer.dropScores();
    Results results = writer.results();
    compileIf(spark, results.bytes(Table.TRACES) > FEW_TRACE_BYTES);
    store(
        Views.scores(spark, results),
        writer,
        results,
        Table.SCORES,
        "problem",
        "n",
        "form",
        "solver",
        "replicate",
        "tau");
    return writer.results();
  }

  /** Stores the profiles after the scores, and returns the directory as it then stands. */
  public static Results profiles(SparkSession spark, ResultsWriter writer) throws IOException {
    Results results = writer.results();
    Views.attach(spark, results, Table.SCORES);
    compileIf(spark, results.bytes(Table.SCORES) > FEW_SCORE_BYTES);
    store(
        Views.query(spark, "profiles", results.manifest().scoring()),
        writer,
        results,
        Table.PROFILES,
        "cost",
        "tau",
        "solver",
        "alpha");
    return writer.results();
  }

  /** For few rows, generating code takes longer than it saves. */
  private static void compileIf(SparkSession spark, boolean many) {
    spark.conf().set("spark.sql.codegen.wholeStage", many);
    spark.conf().set("spark.sql.codegen.factoryMode", many ? "FALLBACK" : "NO_CODEGEN");
  }

  /** One file for each table, so that one rename replaces it. */
  private static void store(
      Dataset<Row> rows,
      ResultsWriter writer,
      Results results,
      Table table,
      String first,
      String... rest)
      throws IOException {
    Folder scratch = writer.scratch(table.label());
    rows.repartition(1)
        .sortWithinPartitions(first, rest)
        .write()
        .parquet(scratch.path().toString());
    writer.commitScored(table, scratch, results);
  }
}
