package io.lambo.runner.report.findings;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverCounts;
import io.lambo.runner.scoring.steps.FinalValues;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/** The notes on runs that were made elsewhere: what decided their success, and where they ran. */
final class ProvenanceNotes {
  private ProvenanceNotes() {}

  /** Returns a sentence for each rule of success that an import applied, naming its solvers. */
  static List<String> successRules(Scope scope) {
    return bySolvers(scope, scope.solvers(), Provenance.Kind.SUCCESS_RULES).entrySet().stream()
        .map(rule -> "Rule for " + labels(scope, rule.getValue()) + ": " + rule.getKey() + ".")
        .toList();
  }

  /** Returns the caveats that must accompany any figure of these solvers by these costs. */
  static List<String> caveats(Scope scope, Collection<String> solvers, List<Cost> costs) {
    RunCounts counts = scope.counts();
    List<String> notes = new ArrayList<>();
    List<String> claimed = solvers.stream().filter(each -> restsOnClaims(counts.of(each))).toList();
    if (!claimed.isEmpty()) {
      notes.add(
          "As reported by their authors, and not checked against τ: "
              + Notes.names(scope, claimed));
    }
    List<String> contradicted = counted(scope, solvers, SolverCounts::contradicted);
    if (!contradicted.isEmpty()) {
      notes.add(
          "Warning: the final values contradict claims of success, which still count. These runs"
              + " ended more than "
              + Words.number(FinalValues.DOUBTFUL_EXCESS)
              + " max(1, |best|) above the best: "
              + Words.some(contradicted)
              + ". To decide by the values, import with --judge value --redo.");
    }
    List<String> judged =
        solvers.stream().filter(each -> counts.of(each).judgedByValue() > 0).toList();
    if (!judged.isEmpty()) {
      notes.add(
          "Judged by the final value, against the best of any run, and charged the whole run's"
              + " cost: "
              + Notes.names(scope, judged));
    }
    List<String> unopposed = counted(scope, solvers, SolverCounts::unopposed);
    if (!unopposed.isEmpty()) {
      notes.add(
          "Warning: these count as solved only because no other run on the instance has a value: "
              + Words.some(unopposed)
              + ".");
    }
    Map<String, List<String>> machines = bySolvers(scope, solvers, Provenance.Kind.MACHINES);
    if (costs.contains(Cost.SECONDS) && machines.size() > 1) {
      notes.add(
          "Times are from different machines, and may not be comparable: "
              + machines.entrySet().stream()
                  .map(machine -> labels(scope, machine.getValue()) + " on " + machine.getKey())
                  .collect(Collectors.joining("; "))
              + ".");
    }
    return notes;
  }

  /**
   * Whether a solver's results rest on its authors' claims. Reported failures alone do not show
   * that, since a solver that is judged by value has them wherever it gave no value.
   */
  private static boolean restsOnClaims(SolverCounts solver) {
    return solver.statuses().containsKey(RunRow.REPORTED_SOLVED)
        || (solver.reported() > 0 && solver.judgedByValue() == 0);
  }

  private static List<String> counted(
      Scope scope, Collection<String> solvers, ToIntFunction<SolverCounts> runs) {
    return solvers.stream()
        .filter(solver -> runs.applyAsInt(scope.counts().of(solver)) > 0)
        .map(
            solver ->
                Words.count(runs.applyAsInt(scope.counts().of(solver)), "run")
                    + " of "
                    + scope.label(solver))
        .toList();
  }

  private static Map<String, List<String>> bySolvers(
      Scope scope, Collection<String> solvers, Provenance.Kind kind) {
    Map<String, List<String>> facts = new LinkedHashMap<>();
    for (String solver : solvers) {
      scope
          .counts()
          .provenance()
          .of(kind, solver)
          .forEach(fact -> facts.computeIfAbsent(fact, unused -> new ArrayList<>()).add(solver));
    }
    return facts;
  }

  private static String labels(Scope scope, List<String> solvers) {
    return Words.some(solvers.stream().map(scope::label).toList());
  }
}
