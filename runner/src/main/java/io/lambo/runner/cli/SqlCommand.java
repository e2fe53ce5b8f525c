package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.analysis.Views;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sql}: Spark SQL over a directory's tables. */
@Command(
    name = "sql",
    description = {
      "Query a results directory with Spark SQL. With no QUERY, read queries that end in ';'.",
      "Tables: traces, runs, scores, profiles, newton_errors, instances, data_profiles."
    })
final class SqlCommand implements Callable<Integer> {
  /**
   * An answer comes a partition at a time, so partitions must be small beside the driver's heap.
   */
  private static final long PARTITION_BYTES = 8L << 20;

  @Spec CommandSpec spec;

  @CommandLine.Parameters(index = "0", paramLabel = "DIR", description = "The results directory.")
  private String directory;

  @CommandLine.Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "QUERY",
      description = "One query.")
  private @Nullable String query;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, csv or json. Default: table.")
  private String format = "table";

  @Mixin Engine engine;

  @Override
  public Integer call() throws IOException {
    AnswerFormat answers = AnswerFormat.named(format);
    Results results = Results.open(engine.folder(directory));
    try (Engine started = engine) {
      SparkSession spark = started.spark();
      spark.conf().set("spark.sql.files.maxPartitionBytes", PARTITION_BYTES);
      spark
          .conf()
          .set(
              "spark.sql.shuffle.partitions",
              Math.max(
                  started.context().defaultParallelism(),
                  results.bytes(Table.TRACES) / PARTITION_BYTES));
      Views.register(spark, results);
      return query == null ? prompt(spark, answers) : answer(spark, query, answers);
    }
  }

  private int answer(SparkSession spark, String text, AnswerFormat answers) {
    try {
      answers.print(spark.sql(text), spec.commandLine().getOut());
      return 0;
    } catch (Exception e) {
      // Spark's checked exceptions come undeclared. The full message ends with the query's plan.
      String message =
          e instanceof AnalysisException bad
                  && !(e instanceof org.apache.spark.sql.catalyst.parser.ParseException)
              ? bad.getSimpleMessage()
              : e instanceof AnalysisException ? e.getMessage() : Failures.cause(e);
      spec.commandLine().getErr().println("lambo: " + String.valueOf(message).strip());
      return e instanceof AnalysisException ? Failures.BAD_INPUT : 1;
    }
  }

  /** Goes on after a bad query. A script's exit code is that of its worst one. */
  private int prompt(SparkSession spark, AnswerFormat answers) throws IOException {
    boolean terminal = System.getenv().getOrDefault("LAMBO_TERMINAL", "").contains("stdin");
    PrintWriter err = spec.commandLine().getErr();
    if (terminal) {
      err.println("End each query with ';'. SHOW TABLES; lists the tables, and quit leaves.");
    }
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Statements statements = new Statements();
    int worst = 0;
    while (true) {
      err.append(!terminal ? "" : statements.isEmpty() ? "lambo> " : "     > ").flush();
      String line = in.readLine();
      boolean last =
          line == null || (statements.isEmpty() && line.strip().matches("(?i)(quit|exit);?"));
      for (String statement : statements.add(last || line == null ? ";" : line)) {
        worst = Math.max(worst, answer(spark, statement, answers));
      }
      if (last) {
        worst = statements.isEmpty() ? worst : answer(spark, statements.rest(), answers);
        return terminal ? 0 : worst;
      }
    }
  }
}
