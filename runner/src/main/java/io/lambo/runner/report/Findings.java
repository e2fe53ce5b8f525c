package io.lambo.runner.report;

import io.lambo.runner.store.Results;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** All that the report shows of the scores and traces, small enough for the driver. */
record Findings(
    List<Profile> profiles, List<HeatCell> heat, Convergence convergence, List<Box> boxes) {

  /** Those of a directory with no run yet. */
  static final Findings NONE =
      new Findings(List.of(), List.of(), new Convergence(List.of(), List.of()), List.of());

  /** Runs the queries side by side, since planning one keeps only a single core busy. */
  static Findings collect(SparkSession spark, Results results, Scope scope) {
    ExecutorService threads = Executors.newCachedThreadPool();
    try (Queries queries = new Queries(spark, results, scope)) {
      Function<Dataset<Row>, CompletableFuture<List<Row>>> start =
          rows -> CompletableFuture.supplyAsync(rows::collectAsList, threads);
      CompletableFuture<List<Row>> runs = start.apply(queries.convergence());
      CompletableFuture<List<Row>> instances = start.apply(queries.instances());
      CompletableFuture<List<Row>> curves = start.apply(queries.curves());
      CompletableFuture<List<Row>> heat = start.apply(queries.heatMap());
      List<Box> boxes = Box.from(queries.newtonErrors());
      return new Findings(
          Profile.from(curves.join(), scope),
          heat.join().stream().map(row -> HeatCell.from(row, scope.tolerances())).toList(),
          Convergence.from(instances.join(), runs.join()),
          boxes);
    } finally {
      threads.shutdown();
    }
  }
}
