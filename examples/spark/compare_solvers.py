"""Compares a script with two built-in solvers, from PySpark."""

import sys

from pyspark.sql import DataFrame, SparkSession


def main(script: str, directory: str) -> None:
    spark = SparkSession.builder.appName("compare solvers").getOrCreate()
    lambo = spark._jvm.io.lambo.runner
    results = (
        lambo.Experiment.on(spark._jsparkSession)
        .scripts(script)
        .set("problems", "rosenbr,cube")
        .set("forms", "smooth")
        .set("solvers", "steepest,s6,lbfgs")
        .set("size", 10)
        .run(directory)
    )
    DataFrame(results.ranking(), spark).where("tau = 1e-3").show()
    runs = DataFrame(results.table("runs"), spark)
    runs.groupBy("solver", "status").count().orderBy("solver", "status").show()
    print("Report:", results.report())
    spark.stop()


if __name__ == "__main__":
    main(*sys.argv[1:])
