package io.lambo.runner.scoring;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.scoring.steps.InstanceRow;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The tables of a results directory, for Spark SQL. A scored table is computed if it is not stored.
 */
public final class Tables {
  private final Session session;
  private final Snapshot snapshot;
  private final Summaries summaries;

  /** Opens the tables of a snapshot under the given scoring, without starting Spark. */
  public Tables(Session session, Snapshot snapshot, Scoring scoring) {
    this.session = session;
    this.snapshot = snapshot;
    summaries = new Summaries(session, snapshot, scoring);
  }

  /** Returns a table in the user's session. */
  public Dataset<Row> get(Table table) {
    SparkSession spark = session.spark();
    StructType schema = StructType.fromDDL(table.ddl());
    if (!isStored(table)) {
      return spark.createDataFrame(workedOut(table).map(RowFactory::create), schema);
    } else if (snapshot.files(table).isEmpty()) {
      return spark.createDataFrame(List.<Row>of(), schema);
    }
    // Spark reads paths as glob patterns, so a name such as "run [2]" must be escaped.
    String[] literal =
        snapshot.files(table).stream()
            .map(file -> file.toString().replaceAll("[\\\\\\[\\]{}*?]", "\\\\$0"))
            .toArray(String[]::new);
    // A session may be set to skip corrupt or missing files, which would silently give wrong
    // shares.
    return spark
        .read()
        .option("ignoreCorruptFiles", false)
        .option("ignoreMissingFiles", false)
        .schema(schema)
        .parquet(literal);
  }

  /** Returns the rows of a table for the driver. */
  public TableRows read(Table table) {
    return isStored(table)
        ? new TableRows(table.ddl(), new TableFiles(snapshot, table))
        : TableRows.of(
            table.ddl(), Transfer.collect(workedOut(table), "Reading " + table.label()).stream());
  }

  private JavaRDD<@Nullable Object[]> workedOut(Table table) {
    return rows(
        table == Table.ERT
            ? new Summaries(session, snapshot, summaries.scoring().withTargets())
            : summaries,
        table);
  }

  /** Works out the rows of a scored table. */
  static JavaRDD<@Nullable Object[]> rows(Summaries runs, Table table) {
    List<Double> tolerances = runs.scoring().tolerances();
    return switch (table) {
      case INSTANCES -> runs.instances().map(InstanceRow::cells);
      case SCORES -> runs.arrivals(Measure.ALL).flatMap(run -> run.rows(tolerances).iterator());
      case ERT ->
          RunTimes.of(runs, key -> true).flatMap(times -> times.rows(tolerances).iterator());
      case PROBLEMS -> problems(runs);
      default -> Profiles.rows(runs, table);
    };
  }

  /** Returns the rows of the table problems. The runs are read only when the rows are. */
  private static JavaRDD<@Nullable Object[]> problems(Summaries runs) {
    ProblemShapes shapes = new ProblemShapes(runs.snapshot().manifest().history());
    return runs.workers()
        .map(
            runs.bundles(),
            (bundle, hadoop) -> {
              Set<Tuple2<String, Integer>> sized = new HashSet<>();
              for (Part part : bundle.parts()) {
                part.forEachRun(
                    hadoop, run -> sized.add(new Tuple2<>(run.key().problem(), run.key().n())));
              }
              return sized;
            })
        .flatMap(Set::iterator)
        .distinct(1)
        .map(each -> shapes.cells(each._1(), each._2()));
  }

  private boolean isStored(Table table) {
    if (Table.OF_RUNS.contains(table) || snapshot.files(Table.RUNS).isEmpty()) {
      return true;
    }
    Scoring stored = snapshot.manifest().scoring();
    return !snapshot.files(table).isEmpty()
        && (table == Table.PROFILES
            ? stored.equals(summaries.scoring())
            : stored.hasSameVerdicts(summaries.scoring()));
  }
}
