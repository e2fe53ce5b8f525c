package io.lambo.runner.cli.shell;

import io.lambo.runner.cli.console.Failures;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.store.Table;
import java.io.PrintWriter;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;

/** Answers the queries of {@code sql}, one at a time. */
public final class Queries {
  private final SparkSession spark;
  private final AnswerFormat format;
  private final PrintWriter out;
  private final PrintWriter err;
  private volatile boolean cancelled;

  public Queries(SparkSession spark, AnswerFormat format, PrintWriter out, PrintWriter err) {
    this.spark = spark;
    this.format = format;
    this.out = out;
    this.err = err;
  }

  public static boolean isQuit(String line) {
    return line.strip().matches("(?i)(quit|exit);?");
  }

  public static boolean isHelp(String line) {
    return line.strip().matches("(?i)(help|\\?);?");
  }

  /** Prints a query's answer or its error message, and returns the exit code. */
  public int answer(String text) {
    if (isHelp(text)) {
      help();
      return 0;
    }
    cancelled = false;
    spark.sparkContext().setJobGroup("sql", text.strip(), true);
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
    for (Table table : Table.values()) {
      out.println("  " + table.label() + ": " + String.join(", ", table.columnNames()));
    }
    out.println("Try: SELECT solver, status, count(*) FROM runs GROUP BY ALL ORDER BY ALL;");
    out.println(
        "Up and Down recall queries, Ctrl-R searches them, Ctrl-C cancels one, and quit or Ctrl-D"
            + " leaves.");
  }
}
