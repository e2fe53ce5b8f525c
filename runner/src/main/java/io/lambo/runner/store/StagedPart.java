package io.lambo.runner.store;

import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.parquet.ParquetOutput;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of one task while they are written: one for each table and kind that gets a row. */
public final class StagedPart implements Staging.Part {
  private static final List<String> TRACE_COLUMNS = Table.TRACES.valueNames();

  /** The index in {@link #TRACE_COLUMNS} of each column of an imported trace. */
  private static final int[] IMPORTED_PLACES =
      Stream.of("iteration", "f", "f_true", "f_evals", "g_evals", "hv_evals", "calls", "seconds")
          .mapToInt(TRACE_COLUMNS::indexOf)
          .toArray();

  private static final int TRACEBACK_PLACE = Table.RUNS.columnNames().indexOf("traceback");

  private final Folder folder;
  private final String id;
  private final Map<Slot, ParquetOutput> writers = new HashMap<>();

  private record Slot(Table table, PartKind kind) {}

  /** Starts a part in a writer's staging folder. */
  public StagedPart(Folder folder) {
    this(folder, UUID.randomUUID().toString());
  }

  StagedPart(Folder folder, String id) {
    this.folder = folder;
    this.id = id;
  }

  @Override
  public void add(Outcome outcome) throws IOException {
    PartKind kind = outcome.run().isError() ? PartKind.ERRORS : PartKind.FINISHED;
    for (Table table : Table.OF_RUNS) {
      if (table.schema().hasRows(outcome)) {
        table.schema().write(outcome, writer(table, kind));
      }
    }
  }

  /** Appends a run that has no rows in other tables. */
  public void add(RunRow run) throws IOException {
    add(Outcome.of(run));
  }

  /** Appends a row of any table, given as its run and then the cells after the key, in order. */
  public void add(Table table, PartKind kind, RunId run, @Nullable Object[] cells)
      throws IOException {
    int width = table.columns().size();
    @Nullable Object[] row = Schema.rowOf(run.key(), width + PartKind.VERSION_COLUMNS.size());
    System.arraycopy(cells, 0, row, Schema.KEY.size(), width - Schema.KEY.size());
    row[width] = run.solverVersion();
    row[width + 1] = run.problemVersion();
    if (table == Table.RUNS) {
      row[TRACEBACK_PLACE] = RunColumns.withoutSourceLines((String) row[TRACEBACK_PLACE]);
    }
    writer(table, kind).write(row);
  }

  /** Appends a row of a trace that was made elsewhere. */
  public void addImported(
      RunKey key,
      int iteration,
      @Nullable Double f,
      double trueValue,
      @Nullable Long values,
      @Nullable Long gradients,
      @Nullable Long products,
      @Nullable Long calls,
      @Nullable Double seconds)
      throws IOException {
    @Nullable Object[] given = {
      iteration, f, trueValue, values, gradients, products, calls, seconds
    };
    @Nullable Object[] cells = new Object[TRACE_COLUMNS.size()];
    for (int i = 0; i < given.length; i++) {
      cells[IMPORTED_PLACES[i]] = given[i];
    }
    // A current part does not store the versions.
    add(Table.TRACES, PartKind.FINISHED, new RunId(key, 1, 1), cells);
  }

  @Override
  public List<String> files() {
    return writers.keySet().stream().map(slot -> slot.kind.stagedName(slot.table, id)).toList();
  }

  /**
   * Returns the output to commit once this part is closed. It counts no run as newly made, so it
   * suits copied and imported runs.
   */
  public TaskOutput output() {
    return new TaskOutput(id, files(), 0, List.of(), List.of(), new Observations());
  }

  @Override
  public void close() throws IOException {
    for (ParquetOutput writer : writers.values()) {
      writer.close();
    }
  }

  /**
   * Returns the writer for a table and kind, opening it if necessary. A part of finished runs
   * always gets a file of traces, so that a lost one is noticed.
   */
  private ParquetOutput writer(Table table, PartKind kind) throws IOException {
    Slot slot = new Slot(table, kind);
    ParquetOutput writer = writers.get(slot);
    if (writer == null) {
      if (table == Table.RUNS && !kind.holdsErrors()) {
        writer(Table.TRACES, kind);
      }
      writer =
          new ParquetOutput(folder, kind.stagedName(table, id), table.label(), kind.columns(table));
      writers.put(slot, writer);
    }
    return writer;
  }
}
