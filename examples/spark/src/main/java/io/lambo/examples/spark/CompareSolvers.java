package io.lambo.examples.spark;

import io.lambo.runner.Experiment;
import io.lambo.runner.Results;
import org.apache.spark.sql.SparkSession;

/** Compares a plug-in with two built-in solvers, on the cluster that its first argument names. */
public final class CompareSolvers {

  private CompareSolvers() {}

  /**
   * Runs the comparison. The arguments are the Spark master's URL, the jar of the example plug-ins,
   * and the results directory.
   */
  public static void main(String[] arguments) {
    if (arguments.length != 3) {
      throw new IllegalArgumentException("expected three arguments: MASTER PLUG_IN_JAR DIRECTORY");
    }
    SparkSession spark =
        SparkSession.builder().appName("compare solvers").master(arguments[0]).getOrCreate();
    try {
      Results results =
          Experiment.on(spark)
              .jars(arguments[1])
              .set("problems", "springs,rosenbr,cube")
              .set("forms", "smooth")
              .set("solvers", "descent,s6,lbfgs")
              .set("size", 10)
              .run(arguments[2]);
      results.ranking().where("tau = 1e-3").show(false);
      results.table("runs").groupBy("solver", "status").count().orderBy("solver", "status").show();
      System.out.println("Report: " + results.report());
    } finally {
      spark.stop();
    }
  }
}
