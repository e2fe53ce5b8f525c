package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.RunColumns;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;

/**
 * The files of one committed part that scoring reads.
 *
 * @param traces null if none of its runs has a trace
 * @param aliases null to take each run under its own name
 */
public record Part(URI runs, @Nullable URI traces, long bytes, @Nullable Aliases aliases)
    implements Serializable {

  /** All runs of one version of a solver on one version of a problem. */
  public record Choice(String solver, int solverVersion, String problem, int problemVersion)
      implements Serializable {
    public static Choice of(RunId run) {
      return new Choice(
          run.key().solver(), run.solverVersion(), run.key().problem(), run.problemVersion());
    }
  }

  /**
   * The runs to take from a directory, each under another solver's name. No two on one instance may
   * get the same name.
   */
  public record Aliases(CurrentVersions current, Map<Choice, String> names)
      implements Serializable {}

  /** Returns the parts with a directory's current runs. */
  public static List<Part> of(Snapshot directory) {
    return of(directory, PartKind::isCurrent, null);
  }

  /** Returns the parts that give some runs of any versions under these names. */
  public static List<Part> of(Snapshot directory, Map<Choice, String> names) {
    return of(directory, kind -> true, new Aliases(directory.current(), names));
  }

  private static List<Part> of(
      Snapshot directory, Predicate<PartKind> wanted, @Nullable Aliases aliases) {
    List<Part> parts = new ArrayList<>();
    directory
        .parts()
        .forEach(
            (name, files) -> {
              FileStatus runs = Objects.requireNonNull(files.get(Table.RUNS));
              FileStatus traces = files.get(Table.TRACES);
              if (wanted.test(PartKind.ofPart(name))) {
                parts.add(
                    new Part(
                        runs.getPath().toUri(),
                        traces == null ? null : traces.getPath().toUri(),
                        runs.getLen() + (traces == null ? 0 : traces.getLen()),
                        aliases));
              }
            });
    return parts;
  }

  /** Passes on each run that is taken from this part. */
  public void forEachRun(Configuration hadoop, Consumer<RunRow> sink) throws IOException {
    try (KeyedRows rows =
        KeyedRows.open(runs, hadoop, KeyedRows.withVersions(RunColumns.names()))) {
      for (RunKey key = next(rows); key != null; key = next(rows)) {
        sink.accept(RunColumns.row(key, rows.cells()));
      }
    }
  }

  /**
   * Moves to the next row of a run that is taken from this part. The rows must be read with their
   * versions.
   */
  @Nullable RunKey next(KeyedRows rows) throws IOException {
    for (RunKey key = rows.next(); key != null; key = rows.next()) {
      if (aliases == null) {
        return key;
      }
      @Nullable Object[] cells = rows.cells();
      RunId run =
          cells[cells.length - 1] == null
              ? aliases.current.run(key)
              : KeyedRows.earlierRun(key, cells);
      String alias = aliases.names.get(Choice.of(run));
      if (alias != null) {
        return key.withSolver(alias);
      }
    }
    return null;
  }
}
