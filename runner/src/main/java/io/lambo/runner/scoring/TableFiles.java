package io.lambo.runner.scoring;

import io.lambo.runner.execution.Cores;
import io.lambo.runner.session.Session;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.parquet.Column;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Has Spark read the files of a directory, in a session that is set up for its size. */
record TableFiles(Session session, Snapshot snapshot) {
  /** A table of fewer bytes is read by one task, which spares its queries their shuffles. */
  private static final long SMALL_BYTES = 1 << 20;

  /** Spark's default of 200 partitions would cost more than scoring a small grid does. */
  private static final long TRACE_BYTES_PER_PARTITION = 32 << 20;

  /** About 120,000 runs, which one task sorts in memory. */
  private static final long RUN_BYTES_PER_PARTITION = 4 << 20;

  /** Spark's own default. */
  private static final long BROADCAST_BYTES = 10 << 20;

  private static final int FEW_FILES = 32;

  /** Returns the session for scoring. */
  SparkSession configured() {
    SparkSession spark = session.forScoring();
    setUnlessGiven(
        spark,
        "spark.sql.shuffle.partitions",
        Math.max(
            Cores.expected(session.context()),
            Math.max(
                snapshot.bytes(Table.TRACES) / TRACE_BYTES_PER_PARTITION,
                snapshot.bytes(Table.RUNS) / RUN_BYTES_PER_PARTITION)));
    // A broadcast is a job of its own, which a join within one task does not need.
    setUnlessGiven(
        spark, "spark.sql.autoBroadcastJoinThreshold", fitsOneTask() ? -1 : BROADCAST_BYTES);
    // Spark checks each file again. That needs no job on a disk, and must not go one by one over a
    // network.
    setUnlessGiven(
        spark,
        "spark.sql.sources.parallelPartitionDiscovery.threshold",
        snapshot.folder().isLocal() ? Integer.MAX_VALUE : FEW_FILES);
    return spark;
  }

  /** Whether one task reads all the traces. */
  boolean fitsOneTask() {
    return snapshot.bytes(Table.TRACES) < SMALL_BYTES;
  }

  /** Reads a stored table. */
  Dataset<Row> read(SparkSession spark, Table table) {
    Dataset<Row> rows = read(spark, table, snapshot.files(table));
    return snapshot.bytes(table) < SMALL_BYTES && !snapshot.files(table).isEmpty()
        ? rows.coalesce(1)
        : rows;
  }

  /** Reads some files of a table. */
  static Dataset<Row> read(SparkSession spark, Table table, List<Path> files) {
    return read(spark, table.columns(), files);
  }

  /** Reads some files that have these columns. */
  static Dataset<Row> read(SparkSession spark, List<Column> columns, List<Path> files) {
    StructType schema = StructType.fromDDL(Column.ddl(columns));
    if (files.isEmpty()) {
      return spark.createDataFrame(List.<Row>of(), schema);
    }
    // Spark reads these as patterns, and a directory may be named "run [2]".
    String[] literal =
        files.stream()
            .map(file -> file.toString().replaceAll("[\\\\\\[\\]{}*?]", "\\\\$0"))
            .toArray(String[]::new);
    // A session may be set to skip such files, which would give wrong shares in silence.
    return spark
        .read()
        .option("ignoreCorruptFiles", false)
        .option("ignoreMissingFiles", false)
        .schema(schema)
        .parquet(literal);
  }

  private static void setUnlessGiven(SparkSession spark, String key, long value) {
    if (!spark.sparkContext().getConf().contains(key)) {
      spark.conf().set(key, value);
    }
  }
}
