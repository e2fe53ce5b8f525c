package io.lambo.runner.cli.console;

import io.lambo.runner.imports.CheckedImport;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.ranking.RankingRow;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.FinalValues;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.text.Words;
import io.lambo.runner.versions.Provenance;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Prints how many runs of each imported solver count as solved, and the rule that decided it. */
public final class ImportCounts {
  private static final String OWN_RULE = "lambo's own, from the traces";

  private final Manifest manifest;
  private final double tau;
  private final Map<String, List<RunRow>> bySolver = new LinkedHashMap<>();
  private final PrintWriter out;

  public ImportCounts(CheckedImport checked, PrintWriter out) {
    manifest = checked.manifest();
    tau = Collections.min(manifest.scoring().tolerances());
    checked
        .runs()
        .forEach(
            run ->
                bySolver.computeIfAbsent(run.key().solver(), unused -> new ArrayList<>()).add(run));
    this.out = out;
  }

  /** Prints the counts of all the runs that those solvers have in the scored directory. */
  public void printScored(List<RankingRow> ranking) {
    TextTable table = table();
    for (RankingRow row : ranking) {
      if (row.tau() == tau && bySolver.containsKey(row.solver())) {
        long solved = Math.round(row.solved() * row.instances());
        table.row(List.of(row.solver(), solved, row.runs() - solved, rule(row.solver())));
      }
    }
    table.flush();
  }

  /** Prints what is known before scoring: the counts of the input's outcomes, among themselves. */
  public void printUnscored() {
    FinalValues values = new FinalValues();
    bySolver.values().forEach(runs -> runs.forEach(values::add));
    TextTable table = table();
    bySolver.forEach(
        (solver, runs) -> {
          long solved = runs.stream().filter(run -> values.isSolved(run, tau)).count();
          TextTable.Figure unknown = new TextTable.Figure("?");
          table.row(
              runs.stream().allMatch(RunRow::isReported)
                  ? List.of(solver, solved, runs.size() - solved, rule(solver))
                  : List.of(solver, unknown, unknown, rule(solver)));
        });
    table.flush();
    long contradicted =
        bySolver.values().stream().flatMap(List::stream).filter(values::contradicts).count();
    if (contradicted > 0) {
      out.println(
          "Warning: the final values contradict the claim of success in "
              + Words.count(contradicted, "run")
              + ". To decide by the values, give --judge value.");
    }
  }

  private TextTable table() {
    out.println();
    return new TextTable(
        List.of("solver", "solved", "failed", "rule, at τ = " + Wording.tolerance(tau)), out);
  }

  private String rule(String solver) {
    Set<String> rules = manifest.provenance().of(Provenance.Kind.SUCCESS_RULES, solver);
    boolean imported =
        bySolver.getOrDefault(solver, List.of()).stream().anyMatch(RunRow::isImported);
    return !rules.isEmpty()
        ? String.join("; ", rules)
        : imported ? "that of an earlier import, which did not record it" : OWN_RULE;
  }
}
