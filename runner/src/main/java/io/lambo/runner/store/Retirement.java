package io.lambo.runner.store;

import io.lambo.runner.execution.RunRow;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.RunKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;

/**
 * Moves the runs of built-in solvers whose numbers have changed to names such as adaptive@1, so
 * that they never meet new runs under one name.
 *
 * @param revisions the revision that made the stored runs, for each such solver
 */
public record Retirement(Map<String, Integer> revisions) {

  /** Returns the solvers with finished runs of another revision, to which these runs would add. */
  static Retirement before(
      List<RunKey> wanted, Collection<RunKey> done, Manifest stored, Map<String, Integer> current) {
    Set<String> adding = stems(wanted);
    Set<String> finished = stems(done);
    Map<String, Integer> revisions = new TreeMap<>();
    current.forEach(
        (solver, revision) -> {
          if (stored.revision(solver) != revision
              && adding.contains(solver)
              && finished.contains(solver)) {
            revisions.put(solver, stored.revision(solver));
            if (finished.contains(solver + "@" + stored.revision(solver))) {
              throw new BadInput(
                  "the runs of "
                      + solver
                      + " would be kept as "
                      + solver
                      + "@"
                      + stored.revision(solver)
                      + ", but the directory has that name already; use another --out");
            }
          }
        });
    return new Retirement(revisions);
  }

  /** Returns the name without its options. */
  static String stem(String solver) {
    return solver.contains(":") ? solver.substring(0, solver.indexOf(':')) : solver;
  }

  static Set<String> stems(Collection<RunKey> runs) {
    return runs.stream()
        .map(RunKey::solver)
        .distinct()
        .map(Retirement::stem)
        .collect(Collectors.toSet());
  }

  /** Says what it does, in a line for each solver. */
  public List<String> notes() {
    return revisions.keySet().stream()
        .map(
            solver ->
                "The stored runs of "
                    + solver
                    + " are from another revision of it. They are kept as "
                    + renamed(solver)
                    + ", and "
                    + solver
                    + " is made afresh.")
        .toList();
  }

  /** Renames them all at once. */
  public void apply(ResultsWriter writer) throws IOException {
    if (revisions.isEmpty()) {
      return;
    }
    Results results = writer.results();
    Map<String, String> successors = new HashMap<>();
    for (Path file : results.files(Table.RUNS)) {
      List<RunRow> rows = new ArrayList<>();
      TableReader.forEach(results.folder().fs(), file, row -> rows.add(Results.runRow(row)));
      if (rows.stream().anyMatch(this::covers)) {
        String kind = file.getName().startsWith(Results.ERRORS) ? Results.ERRORS : Results.PART;
        successors.put(file.getName(), kind + UUID.randomUUID() + ".parquet");
      }
    }
    for (Table table : StagedPart.TABLES) {
      for (Path file : results.files(table)) {
        String successor = successors.get(file.getName());
        if (successor != null) {
          copy(results.folder(), file, table, writer.scratch(table.label()), successor);
        }
      }
    }
    writer.exchange(successors.keySet(), successors.values(), results.manifest().after(this));
  }

  /** Whether a stored run is one of those that move. */
  private boolean covers(RunRow run) {
    return revisions.containsKey(stem(run.key().solver()));
  }

  String renamed(String solver) {
    String stem = stem(solver);
    Integer revision = revisions.get(stem);
    return revision == null ? solver : stem + "@" + revision + solver.substring(stem.length());
  }

  private void copy(Folder from, Path file, Table table, Folder to, String name)
      throws IOException {
    List<Table.Column> columns = table.columns();
    to.make();
    try (TableReader reader = new TableReader(from.fs(), file);
        TableWriter writer = new TableWriter(table, to, name)) {
      for (Group row = reader.next(); row != null; row = reader.next()) {
        RunKey key = Results.key(row);
        writer.add(
            new RunKey(key.problem(), key.n(), key.form(), renamed(key.solver()), key.replicate()),
            TableReader.cells(row, columns.subList(Table.KEY_COLUMNS, columns.size())));
      }
    }
  }
}
