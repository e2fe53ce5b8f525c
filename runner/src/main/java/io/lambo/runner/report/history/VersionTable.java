package io.lambo.runner.report.history;

import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.text.NaturalOrder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The table of the versions of a directory's solvers and problems, with their runs and sizes. */
public final class VersionTable {
  /** The columns of {@link Row#cells}. In each row either the solver or the problem is null. */
  public static final String COLUMNS =
      "solver STRING, problem STRING, version INT, current BOOLEAN, began STRING, change STRING,"
          + " runs BIGINT, errors BIGINT, bytes BIGINT, software STRING, commits STRING";

  private VersionTable() {}

  /**
   * One version of a solver or problem.
   *
   * @param runs the number of runs made by this solver version or on this problem version, whether
   *     current or not
   * @param errors how many of those runs ended in error
   * @param bytes the runs' share of the size of their files, in proportion to their rows
   */
  public record Row(
      Subject subject, Version version, boolean current, long runs, long errors, long bytes) {
    public String software() {
      return Inputs.software(version.inputs());
    }

    public String commits() {
      return String.join(", ", version.facts(Provenance.Kind.COMMITS));
    }

    public List<@Nullable Object> cells() {
      return Arrays.asList(
          subject.isSolver() ? subject.name() : null,
          subject.isSolver() ? null : subject.name(),
          version.number(),
          current,
          version.began(),
          version.change(),
          runs,
          errors,
          bytes,
          software(),
          commits());
    }
  }

  /**
   * Returns the rows, sorted by kind, name and version. A problem that is not the user's own is
   * listed only if it has several versions.
   */
  public static List<Row> of(Snapshot snapshot) throws IOException {
    History history = snapshot.manifest().history();
    Map<VersionId, Long> runs = new HashMap<>();
    Map<VersionId, Long> errors = new HashMap<>();
    snapshot.forEachKeptRun(
        (id, run) -> {
          history.addIfUnrecorded(id.solver().subject());
          for (VersionId version : List.of(id.solver(), id.problem())) {
            runs.merge(version, 1L, Long::sum);
            errors.merge(version, run.isError() ? 1L : 0, Long::sum);
          }
        });
    Map<VersionId, Double> bytes = bytes(snapshot);
    List<Row> rows = new ArrayList<>();
    for (Subject subject : history.subjects()) {
      List<Version> versions = history.versions(subject);
      boolean listed =
          subject.isSolver() || versions.size() > 1 || CodeDigests.isUsers(versions.get(0).code());
      for (Version version : listed ? versions : List.<Version>of()) {
        VersionId id = new VersionId(subject, version.number());
        rows.add(
            new Row(
                subject,
                version,
                snapshot.current().of(subject) == id.number(),
                runs.getOrDefault(id, 0L),
                errors.getOrDefault(id, 0L),
                Math.round(bytes.getOrDefault(id, 0.0))));
      }
    }
    rows.sort(
        Comparator.comparing((Row row) -> row.subject.kind())
            .thenComparing(row -> row.subject.name(), NaturalOrder.OF_NAMES)
            .thenComparingInt(row -> row.version.number()));
    return rows;
  }

  private static Map<VersionId, Double> bytes(Snapshot snapshot) throws IOException {
    Map<VersionId, Double> bytes = new ConcurrentHashMap<>();
    Threads.onEachCore(
        snapshot.parts().values().stream().flatMap(part -> part.values().stream()).toList(),
        file -> {
          boolean isCurrent = PartKind.ofPart(file.getPath().getName()).isCurrent();
          Map<RunId, Long> rows = new HashMap<>();
          KeyedRows.forEach(
              snapshot.folder().fs(),
              file,
              KeyedRows.withVersions(List.of()),
              (key, cells) ->
                  rows.merge(
                      isCurrent ? snapshot.current().run(key) : KeyedRows.earlierRun(key, cells),
                      1L,
                      Long::sum));
          double perRow =
              (double) file.getLen() / rows.values().stream().mapToLong(count -> count).sum();
          rows.forEach(
              (run, count) -> {
                bytes.merge(run.solver(), count * perRow, Double::sum);
                bytes.merge(run.problem(), count * perRow, Double::sum);
              });
        });
    return bytes;
  }
}
