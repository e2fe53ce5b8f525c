package io.lambo.runner.cli.console;

import io.lambo.runner.imports.CheckedImport;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.report.ranking.Standings;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.steps.FinalValues;
import io.lambo.runner.store.manifest.Manifest;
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

  private static final TextTable.Figure UNKNOWN = new TextTable.Figure("?");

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

  /**
   * Prints the counts after scoring. They cover all the runs that the imported solvers have in the
   * directory, and not only the new runs.
   */
  public void printScored(Standings standings) {
    TextTable table = table();
    for (String solver : bySolver.keySet()) {
      int solved = standings.solved().getOrDefault(solver, 0);
      Integer judged = standings.judged().get(solver);
      table.row(
          judged == null
              ? List.of(solver, UNKNOWN, UNKNOWN, rule(solver))
              : List.of(solver, solved, judged - solved, rule(solver)));
    }
    table.flush();
  }

  /**
   * Prints the counts without scoring, for a dry run. The imported outcomes are judged only against
   * each other, and a solver with traces gets a question mark.
   */
  public void printUnscored() {
    FinalValues values = new FinalValues();
    bySolver.values().forEach(runs -> runs.forEach(values::add));
    TextTable table = table();
    bySolver.forEach(
        (solver, runs) -> {
          long solved =
              runs.stream().filter(run -> values.isSolved(run, manifest.scoring(), tau)).count();

          table.row(
              runs.stream().allMatch(RunRow::isReported)
                  ? List.of(solver, solved, runs.size() - solved, rule(solver))
                  : List.of(solver, UNKNOWN, UNKNOWN, rule(solver)));
        });
    table.flush();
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
    if (manifest.scoring().byTargets()
        && bySolver.getOrDefault(solver, List.of()).stream()
            .allMatch(run -> !run.isReported() || run.isJudgedByValue())) {
      return "solved once within τ of f_best";
    }
    return !rules.isEmpty()
        ? String.join("; ", rules)
        : imported ? "that of an earlier import, which did not record it" : OWN_RULE;
  }
}
