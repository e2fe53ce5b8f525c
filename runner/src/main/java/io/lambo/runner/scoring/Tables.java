package io.lambo.runner.scoring;

import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.scoring.steps.InstanceRow;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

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
      return spark.createDataFrame(rows(summaries, table).map(RowFactory::create), schema);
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

  /** Works out the rows of a scored table. */
  static JavaRDD<@Nullable Object[]> rows(Summaries runs, Table table) {
    List<Double> tolerances = runs.scoring().tolerances();
    return switch (table) {
      case INSTANCES -> runs.instances().map(InstanceRow::cells);
      case SCORES -> runs.arrivals(Measure.ALL).flatMap(run -> run.rows(tolerances).iterator());
      default -> Profiles.rows(runs, table);
    };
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
