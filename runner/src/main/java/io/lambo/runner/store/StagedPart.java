package io.lambo.runner.store;

import io.lambo.runner.execution.Receipt;
import io.lambo.runner.execution.Staging;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.MetricRow;
import io.lambo.runner.recording.NewtonRow;
import io.lambo.runner.recording.Outcome;
import io.lambo.runner.recording.RunRow;
import io.lambo.runner.recording.TraceRow;
import io.lambo.solver.Counts;
import io.lambo.solver.Trial;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The files of one task while they are written: one for each table that gets a row. Runs that ended
 * in error form a second part, so that trying them again need not rewrite the others.
 */
public final class StagedPart implements Staging.Part {
  private final Folder folder;
  private final String id;
  private final Map<Slot, TableWriter> writers = new HashMap<>();

  private record Slot(Table table, String kind) {}

  StagedPart(Folder folder, String id) {
    this.folder = folder;
    this.id = id;
  }

  /** Returns the name that a part has in every table. The kind is one of {@link Results#KINDS}. */
  static String partName(String kind, String id) {
    return kind + id + ".parquet";
  }

  /** Returns the name of one of a part's files while it is staged. */
  static String stagedName(Table table, String kind, String id) {
    return table.label() + "-" + partName(kind, id);
  }

  @Override
  public void add(Outcome outcome) throws IOException {
    RunRow run = outcome.run();
    RunKey key = run.key();
    String kind = kindOf(run);
    if (!outcome.trace().isEmpty()) {
      addTrace(outcome, writer(Table.TRACES, kind));
    }
    for (NewtonRow row : outcome.newtonErrors()) {
      writer(Table.NEWTON_ERRORS, kind).add(key, row.iteration(), row.dimension(), row.error());
    }
    if (outcome.point() != null) {
      writer(Table.POINTS, kind).add(key, (Object) outcome.point());
    }
    for (MetricRow row : outcome.metrics()) {
      writer(Table.METRICS, kind).add(key, row.iteration(), row.name(), row.value());
    }
    add(run);
  }

  /** Appends a row of runs. */
  public void add(RunRow run) throws IOException {
    writer(Table.RUNS, kindOf(run)).add(run);
  }

  /** Appends a row of any table. */
  void add(Table table, String kind, RunKey key, @Nullable Object[] cells) throws IOException {
    writer(table, kind).add(key, cells);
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
    writer(Table.TRACES, Results.PART)
        .add(
            key, iteration, f, trueValue, null, null, null, null, null, null, null, null, values,
            gradients, products, calls, seconds);
  }

  @Override
  public List<String> files() {
    return writers.keySet().stream().map(slot -> stagedName(slot.table, slot.kind, id)).toList();
  }

  /** Returns what there is to commit once it is closed, if it holds no new solve. */
  public Receipt receipt() {
    return new Receipt(id, files(), 0, List.of(), List.of());
  }

  @Override
  public void close() throws IOException {
    for (TableWriter writer : writers.values()) {
      writer.close();
    }
  }

  private static void addTrace(Outcome outcome, TableWriter traces) throws IOException {
    RunRow run = outcome.run();
    for (TraceRow row : outcome.trace()) {
      Trial trial = row.trial();
      Counts counts = row.counts();
      traces.add(
          run.key(),
          run.iterations() == null && row.iteration() > 0 ? null : row.iteration(),
          known(row.f()),
          row.trueValue(),
          run.gradientNorm() == null || row.trueValue() == null ? null : row.gradientNorm(),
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
  }

  private static String kindOf(RunRow run) {
    return run.isError() ? Results.ERRORS : Results.PART;
  }

  /** A part of finished runs always has a file of traces, so that a lost one is noticed. */
  private TableWriter writer(Table table, String kind) throws IOException {
    Slot slot = new Slot(table, kind);
    TableWriter writer = writers.get(slot);
    if (writer == null) {
      if (table == Table.RUNS && kind.equals(Results.PART)) {
        writer(Table.TRACES, kind);
      }
      writer = new TableWriter(table, folder, stagedName(table, kind, id));
      writers.put(slot, writer);
    }
    return writer;
  }

  private static @Nullable Double known(double value) {
    return Double.isNaN(value) ? null : value;
  }
}
