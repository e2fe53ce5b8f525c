package io.lambo.runner.store;

import io.lambo.runner.execution.NewtonRow;
import io.lambo.runner.execution.Outcome;
import io.lambo.runner.execution.RunRow;
import io.lambo.runner.execution.Staging;
import io.lambo.runner.execution.TraceRow;
import io.lambo.runner.experiment.RunKey;
import io.lambo.solver.Counts;
import io.lambo.solver.Trial;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files of one part while they are written: one for each table that gets a row. */
public final class StagedPart implements Staging.Part {
  /** In the order of commit. The file in runs comes last, and marks the part as committed. */
  static final List<Table> TABLES = List.of(Table.TRACES, Table.NEWTON_ERRORS, Table.RUNS);

  private final Folder folder;
  private final String id;
  private final Map<Table, TableWriter> writers = new java.util.EnumMap<>(Table.class);

  StagedPart(Folder folder, String id) {
    this.folder = folder;
    this.id = id;
  }

  static String fileName(Table table, String id) {
    return table.label() + "-" + id + ".parquet";
  }

  @Override
  public void add(Outcome outcome) throws IOException {
    RunKey key = outcome.run().key();
    TableWriter traces = writer(Table.TRACES);
    boolean hasGradient = outcome.run().gradientNorm() != null;
    for (TraceRow row : outcome.trace()) {
      Trial trial = row.trial();
      Counts counts = row.counts();
      traces.add(
          key,
          row.iteration(),
          known(row.f()),
          row.trueValue(),
          hasGradient ? row.gradientNorm() : null,
          trial == null ? null : known(trial.radius()),
          trial == null ? null : known(trial.cubicWeight()),
          trial == null ? null : trial.stepNorm(),
          trial == null ? null : known(trial.ratio()),
          trial == null ? null : trial.accepted(),
          trial == null ? null : trial.dimension(),
          trial == null ? null : trial.truncated(),
          counts.values(),
          counts.gradients(),
          counts.hessianProducts(),
          counts.calls(),
          row.seconds());
    }
    for (NewtonRow row : outcome.newtonErrors()) {
      writer(Table.NEWTON_ERRORS).add(key, row.iteration(), row.dimension(), row.error());
    }
    add(outcome.run());
  }

  /** Appends a row of runs. Every part has a file of traces, even an empty one. */
  public void add(RunRow run) throws IOException {
    writer(Table.TRACES);
    writer(Table.RUNS).add(run);
  }

  /** Appends a row of any table. */
  void add(Table table, RunKey key, @Nullable Object[] cells) throws IOException {
    writer(Table.TRACES);
    writer(table).add(key, cells);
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
    writer(Table.TRACES)
        .add(
            key, iteration, f, trueValue, null, null, null, null, null, null, null, null, values,
            gradients, products, calls, seconds);
  }

  @Override
  public void close() throws IOException {
    for (TableWriter writer : writers.values()) {
      writer.close();
    }
  }

  private TableWriter writer(Table table) throws IOException {
    TableWriter writer = writers.get(table);
    if (writer == null) {
      writer = new TableWriter(table, folder, fileName(table, id));
      writers.put(table, writer);
    }
    return writer;
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
