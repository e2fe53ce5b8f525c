package io.lambo.runner.scoring;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.session.Session;
import io.lambo.runner.store.KeyedRows;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.versions.CurrentVersions;
import io.lambo.runner.versions.RunId;
import io.lambo.runner.versions.VersionId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * Scores runs of several versions or directories together, as if one directory held them, and so
 * against the same best values. Nothing is written.
 */
public final class UnionScores {
  private static final String CHOICE =
      "solver STRING, problem STRING, solver_version INT, problem_version INT, alias STRING";

  private final RunSummary summary = new RunSummary();
  private final Map<Snapshot, Set<Choice>> chosen = new LinkedHashMap<>();

  /** All runs of one version of a solver on one version of a problem. */
  private record Choice(VersionId solver, VersionId problem, String alias) {
    Row row() {
      return RowFactory.create(
          solver.subject().name(),
          problem.subject().name(),
          solver.number(),
          problem.number(),
          alias);
    }

    boolean isCurrent(CurrentVersions current) {
      return Stream.of(solver, problem).allMatch(id -> current.of(id.subject()) == id.number());
    }
  }

  /**
   * Takes a run under another solver's name. The caller must add all runs that have the same two
   * versions, and must not give two runs on one instance the same name.
   */
  public void add(Snapshot source, RunId id, RunRow run, String alias) {
    RunKey key = run.key();
    summary.add(
        run.withKey(new RunKey(key.problem(), key.n(), key.form(), alias, key.replicate())));
    chosen
        .computeIfAbsent(source, unused -> new HashSet<>())
        .add(new Choice(id.solver(), id.problem(), alias));
  }

  /** Returns the table scores of those runs, under the scoring of one of their directories. */
  public Dataset<Row> scores(Session session, Snapshot standard) {
    TableFiles files = new TableFiles(session, standard);
    Dataset<Row> runs = rows(files.configured(), Table.RUNS);
    return new ScoringViews(files, summary)
        .query(
            List.of(Table.SCORES.label()),
            Map.of(
                "runs",
                runs,
                "runs_to_score",
                runs,
                "traces",
                rows(files.configured(), Table.TRACES)))
        .get(0);
  }

  private Dataset<Row> rows(SparkSession spark, Table table) {
    List<Dataset<Row>> parts = new ArrayList<>();
    chosen.forEach(
        (source, choices) -> {
          for (PartKind place : List.of(PartKind.FINISHED, PartKind.EARLIER_FINISHED)) {
            List<Row> wanted =
                choices.stream()
                    .filter(each -> each.isCurrent(source.current()) == place.isCurrent())
                    .map(Choice::row)
                    .toList();
            if (!wanted.isEmpty()) {
              parts.add(rows(spark, source, table, place, wanted));
            }
          }
        });
    return parts.stream().reduce(Dataset::unionByName).orElseThrow();
  }

  private static Dataset<Row> rows(
      SparkSession spark, Snapshot source, Table table, PartKind place, List<Row> wanted) {
    Dataset<Row> stored =
        TableFiles.read(
            spark,
            place.columns(table),
            place.isCurrent() ? source.files(table) : source.earlierFiles(table));
    List<String> names = List.of("solver", "problem");
    return stored
        .join(
            functions.broadcast(spark.createDataFrame(wanted, StructType.fromDDL(CHOICE))),
            (place.isCurrent() ? names : KeyedRows.withVersions(names)).toArray(String[]::new))
        .drop("solver", "solver_version", "problem_version")
        .withColumnRenamed("alias", "solver");
  }
}
