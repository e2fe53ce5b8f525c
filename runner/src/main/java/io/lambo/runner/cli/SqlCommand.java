package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.cli.flags.MasterFlag;
import io.lambo.runner.cli.shell.AnswerFormat;
import io.lambo.runner.cli.shell.Prompt;
import io.lambo.runner.cli.shell.Queries;
import io.lambo.runner.cli.shell.Statements;
import io.lambo.runner.execution.Cores;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.scoring.Tables;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.Callable;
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
      "The query help lists the tables and their columns."
    })
final class SqlCommand implements Callable<Integer> {
  /**
   * The size of a partition. An answer reaches the driver one partition at a time, so a partition
   * must be much smaller than the driver's heap.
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

  @Mixin MasterFlag master;

  @Override
  public Integer call() throws IOException, InterruptedException {
    AnswerFormat answers = AnswerFormat.named(format);
    try (CommandSession session = master.session()) {
      Snapshot snapshot = Snapshot.open(session.folder(directory));
      SparkSession spark = session.spark();
      Tables tables = new Tables(session, snapshot, snapshot.manifest().scoring());
      for (Table table : Table.values()) {
        tables.get(table).createOrReplaceTempView(table.label());
      }
      spark.conf().set("spark.sql.files.maxPartitionBytes", PARTITION_BYTES);
      spark
          .conf()
          .set(
              "spark.sql.shuffle.partitions",
              Math.max(
                  Cores.expected(session.context()),
                  snapshot.bytes(Table.TRACES) / PARTITION_BYTES));

      Queries queries =
          new Queries(spark, answers, spec.commandLine().getOut(), spec.commandLine().getErr());
      if (query != null) {
        return queries.answer(query);
      }
      boolean terminal = System.getenv().getOrDefault("LAMBO_TERMINAL", "").equals("stdin,stderr");
      return terminal ? new Prompt(queries, spec.commandLine().getErr()).run() : script(queries);
    }
  }

  /**
   * Answers the queries on standard input, and carries on after a bad one. Returns the highest exit
   * code of any query.
   */
  private static int script(Queries queries) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Statements statements = new Statements();
    int worst = 0;
    while (true) {
      String line = in.readLine();
      boolean last = line == null || (statements.isEmpty() && Queries.isQuit(line));
      for (String statement :
          statements.add(
              last || line == null
                  ? ";"
                  : statements.isEmpty() && Queries.isHelp(line) ? "help;" : line)) {
        worst = Math.max(worst, queries.answer(statement));
      }
      if (last) {
        return statements.isEmpty() ? worst : queries.answer(statements.rest());
      }
    }
  }
}
