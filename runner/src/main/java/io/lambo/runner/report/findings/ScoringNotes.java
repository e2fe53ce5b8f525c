package io.lambo.runner.report.findings;

import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.List;

/** The notes on which values were scored, and on what the cost counts. */
final class ScoringNotes {
  private ScoringNotes() {}

  /**
   * Returns notes on which values were scored, and on any of the given forms that favour solvers
   * with derivatives.
   */
  static List<String> onValues(Scope scope, List<String> forms) {
    List<String> notes = new ArrayList<>();
    if (scope.observed()) {
      notes.add("Scored on observed values, so a lucky draw of the noise counts as progress.");
    } else if (scope.scoring().scored() == Scoring.Scored.RETURNED) {
      notes.add("Scored on the point that each run returned, at the cost of the whole run.");
    }
    if (scope.scoring().byTargets()) {
      notes.add("Scored by targets: τ is the distance f − f_best.");
    }
    RunCounts counts = scope.counts();
    List<String> exact = forms.stream().filter(counts::keepsExactDerivatives).toList();
    if (!exact.isEmpty()
        && scope.solvers().stream()
            .map(counts::of)
            .anyMatch(each -> each.imported() == 0 && each.costs().usesDerivatives())) {
      notes.add(
          "The values are disturbed and the derivatives are exact in "
              + (exact.size() > 3 ? Words.count(exact.size(), "form") : String.join(", ", exact))
              + ", which favours solvers with derivatives.");
    }
    return notes;
  }

  /**
   * Returns a note that names the ranking's cost and the kinds of call that it does not charge for.
   * The usual cost, calls, needs no note.
   */
  static List<String> onCost(Scope scope) {
    Cost cost = scope.cost();
    if (cost.equals(Cost.CALLS)) {
      return List.of();
    } else if (scope.scoring().cost() == null) {
      return List.of(
          "The score and the verdicts are by " + cost + ", as not all runs record calls.");
    }
    List<String> free =
        Measure.KINDS_OF_CALL.stream()
            .filter(kind -> !cost.weighs(kind))
            .filter(
                kind ->
                    scope.solvers().stream()
                        .anyMatch(
                            each -> scope.counts().of(each).costs().kindsOfCall().contains(kind)))
            .map(Measure::label)
            .toList();
    boolean isSumOfCalls = Measure.KINDS_OF_CALL.stream().anyMatch(cost::weighs);
    return List.of(
        "The cost is "
            + cost
            + "."
            + (isSumOfCalls && !free.isEmpty()
                ? " It charges nothing for " + String.join(", ", free) + "."
                : ""));
  }
}
