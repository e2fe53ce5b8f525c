package io.lambo.runner.cli;

import io.lambo.runner.execution.Causes;
import java.io.PrintWriter;
import java.util.List;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;

/** Answers the queries of {@code sql}, one at a time. */
final class Queries {
  private final SparkSession spark;
  private final AnswerFormat format;
  private final PrintWriter out;
  private final PrintWriter err;
  private volatile boolean cancelled;

  Queries(SparkSession spark, AnswerFormat format, PrintWriter out, PrintWriter err) {
    this.spark = spark;
    this.format = format;
    this.out = out;
    this.err = err;
  }

  static boolean isQuit(String line) {
    return line.strip().matches("(?i)(quit|exit);?");
  }

  static boolean isHelp(String line) {
    return line.strip().matches("(?i)(help|\\?);?");
  }

  /** Prints the answer or the fault, and returns the exit code. */
  int answer(String text) {
    if (isHelp(text)) {
      help();
      return 0;
    }
    cancelled = false;
    spark.sparkContext().setJobGroup("sql", "lambo", true);
    try {
      format.print(spark.sql(text), out, () -> cancelled);
      return 0;
    } catch (Exception e) {
      // Spark's checked exceptions come undeclared. The full message ends with the query's plan.
      String message =
          e instanceof AnalysisException bad
              ? (e instanceof ParseException ? e.getMessage() : bad.getSimpleMessage())
              : Causes.line(e);
      err.println(cancelled ? "Cancelled." : "lambo: " + String.valueOf(message).strip());
      return e instanceof AnalysisException ? Failures.BAD_INPUT : 1;
    }
  }

  /** Stops the query that another thread is answering. */
  void cancel() {
    cancelled = true;
    spark.sparkContext().cancelAllJobs();
  }

  private void help() {
    out.println("End each query with ';'. The tables, and their columns:");
    for (String table :
        List.of(
            "runs",
            "traces",
            "scores",
            "profiles",
            "data_profiles",
            "instances",
            "points",
            "metrics",
            "newton_errors")) {
      out.println("  " + table + ": " + String.join(", ", spark.table(table).columns()));
    }
    out.println("Try: SELECT solver, status, count(*) FROM runs GROUP BY ALL ORDER BY ALL;");
    out.println(
        "Up and Down recall queries, Ctrl-R searches them, Ctrl-C cancels one, and quit or Ctrl-D"
            + " leaves.");
  }
}
