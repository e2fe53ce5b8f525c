package io.lambo.runner.scoring;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.parquet.ParquetOutput;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** Stores a directory's scored tables. The executors write their files. */
public final class Scorer {
  /**
   * The most runs in one file of scores. This bounds the memory of a task, which holds the costs of
   * all the runs in the file that it reads.
   */
  private static final int RUNS_PER_FILE = 50_000;

  private final Session session;
  private final StoreWriter writer;

  /** Creates a scorer for the directory whose lock {@code writer} holds. */
  public Scorer(Session session, StoreWriter writer) {
    this.session = session;
    this.writer = writer;
  }

  /**
   * Stores the tables {@code instances} and {@code scores}, and returns summaries that read them.
   */
  public Summaries storeScores() throws IOException {
    writer.dropScores();
    Snapshot snapshot = writer.snapshot();
    Summaries runs = new Summaries(session, snapshot, snapshot.manifest().scoring());
    store(runs, Table.INSTANCES, "Finding f_best");
    store(runs, Table.SCORES, "Scoring");
    return runs.stored(writer.snapshot());
  }

  /** Stores the table {@code profiles}, from the result of {@link #storeScores}. */
  public void storeProfiles(Summaries scored) throws IOException {
    store(scored, Table.PROFILES, "Storing the profiles");
  }

  private void store(Summaries runs, Table table, String stage) throws IOException {
    Folder scratch = writer.scratch(table.label());
    scratch.make();
    URI location = scratch.path().toUri();
    // A run has a row for each tolerance, and a multiple of that keeps its rows in one file.
    long rowsPerFile =
        table == Table.SCORES
            ? (long) RUNS_PER_FILE * runs.scoring().tolerances().size()
            : Long.MAX_VALUE;
    JavaRDD<Iterator<@Nullable Object[]>> partitions =
        Tables.rows(runs, table).mapPartitions(rows -> List.of(rows).iterator());
    JavaRDD<List<String>> written =
        runs.workers()
            .map(
                partitions,
                (rows, hadoop) -> {
                  List<String> files = new ArrayList<>();
                  while (rows.hasNext()) {
                    files.add(
                        write(Folder.of(new Path(location), hadoop), table, rows, rowsPerFile));
                  }
                  return files;
                });
    List<String> names =
        Transfer.collect(written, runs.describe(stage)).stream().flatMap(List::stream).toList();
    if (names.isEmpty()) {
      // A table without a file would count as out of date.
      names = List.of(write(scratch, table, Collections.emptyIterator(), 0));
    }
    writer.commitScored(table, names.stream().map(scratch::file).toList(), runs.snapshot());
  }

  /** Writes up to {@code most} rows to a new file, and returns the file's name. */
  private static String write(
      Folder folder, Table table, Iterator<@Nullable Object[]> rows, long most) throws IOException {
    String name = UUID.randomUUID() + ".parquet";
    try (ParquetOutput out = new ParquetOutput(folder, name, table.label(), table.columns())) {
      for (long count = 0; count < most && rows.hasNext(); count++) {
        out.write(rows.next());
      }
    }
    return name;
  }
}
