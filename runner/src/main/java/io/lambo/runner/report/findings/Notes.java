package io.lambo.runner.report.findings;

import io.lambo.runner.grid.catalog.Revisions;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverCounts;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** What a reader must know before quoting a number, in sentences. */
public final class Notes {
  private static final int NAMED = 20;

  private static final String MIXED_RULES =
      "These results mix old and new rules of recording. Recorded under the old rules, by their"
          + " reports and not their calls: ";

  private Notes() {}

  /** Returns the notes on what was compared. They go with the ranking. */
  public static List<String> onComparison(Scope scope, int chosen, InstanceFacts instances) {
    RunCounts counts = scope.counts();
    List<String> notes = new ArrayList<>();
    if (counts.missing() > 0) {
      notes.add(
          "The experiment is unfinished: "
              + Words.count(counts.missing(), "planned run")
              + (counts.missing() == 1 ? " is" : " are")
              + " missing, so the shares will change.");
    }
    notes.addAll(scope.coverage().notes(scope::label));
    if (scope.solvers().size() < chosen) {
      notes.add(
          "Only the first "
              + scope.solvers().size()
              + " of "
              + Words.count(chosen, "solver")
              + " fit in a report; choose others with --solvers.");
    }
    if (scope.solvers().size() < counts.solvers().size()) {
      notes.add(
          "This report shows "
              + scope.solvers().size()
              + " of "
              + Words.count(counts.solvers().size(), "solver")
              + ". f_best, and so what counts as solved, comes from all the results; the least cost"
              + " is among the solvers shown.");
    }
    if (counts.instances().size() < counts.allInstances()) {
      notes.add(
          "This report shows "
              + Wording.whole(counts.instances().size())
              + " of "
              + Words.count(counts.allInstances(), "instance")
              + ".");
    }
    notes.addAll(instances.notes(scope));
    notes.addAll(ScoringNotes.onValues(scope, scope.forms()));
    notes.addAll(counts.feasibility().notes());
    notes.addAll(ScoringNotes.onCost(scope));
    notes.addAll(counts.omissions());
    onFairness(scope, scope.scoring().costs(), notes);
    scope.solvers().forEach(solver -> onSolver(solver, scope, notes));
    List<String> silent =
        scope.solvers().stream().filter(solver -> counts.of(solver).isSilent()).toList();
    if (!silent.isEmpty()) {
      notes.add(
          "These report no iterations, and are left out of the profiles by iterations: "
              + names(scope, silent));
    }
    notes.addAll(ProvenanceNotes.successRules(scope));
    if (scope.hasImportedTimes()) {
      notes.add("Imported seconds were measured elsewhere, perhaps on other hardware.");
    }
    if (scope.slices().stream().anyMatch(slice -> !slice.balanced())) {
      notes.add(
          "The replicates do not all cover the same problems and forms. Where they do not, no"
              + " spread is shown, and a problem with more replicates weighs more.");
    }
    return notes;
  }

  /** Returns the notes on what the figures leave out. */
  public static List<String> onFigures(Scope scope, Findings findings) {
    List<String> notes = new ArrayList<>();
    findings.profiles().stream()
        .filter(
            profile ->
                !scope.holdsAllScores() && profile.curves().stream().anyMatch(Curve::thinned))
        .mapToInt(profile -> scope.levels(profile.slice()))
        .min()
        .ifPresent(
            levels ->
                notes.add(
                    "Some profiles are thinned: between the steps kept, a curve is too low by less"
                        + " than 1/"
                        + levels
                        + " of the instances. The share at α = 1 and the final share are exact."));
    if (scope.has(scope.scoring().costOrCalls()) && !scope.hasDataProfiles()) {
      notes.add("There are no data profiles, since some imported runs have no n.");
    }
    if (scope.forms().size() > 1 && !scope.byForm()) {
      notes.add("Profiles and heat maps by form are left out: there would be too many curves.");
    }
    if (!scope.holdsAllScores()) {
      notes.add(
          "This report is too large for the page to rank a selection. It shows the command that"
              + " does, and a hidden solver still counts in the least cost.");
    }
    int problems = scope.counts().problems().size();
    if (scope.problems().size() < problems) {
      notes.add(
          "The heat map and the single instances show the first "
              + Wording.whole(scope.problems().size())
              + " of "
              + Words.count(problems, "problem")
              + "; the ranking and the profiles cover all.");
    }
    if (scope.replicates().size() < scope.whole().replicates()) {
      notes.add(
          "The single instances are those of the first "
              + scope.replicates().size()
              + " of "
              + Words.count(scope.whole().replicates(), "replicate")
              + "; all else covers all.");
    }
    if (SolverStyle.repeats(scope.counts().solvers())) {
      notes.add("With this many solvers, some may share a line style.");
    }
    return notes;
  }

  /** Returns the caveats that must travel with a figure, since it is shown without the page. */
  public static List<String> onProfile(Scope scope, Profile profile) {
    List<String> notes = new ArrayList<>(profile.remarks(scope));
    RunCounts counts = scope.counts();
    if (counts.missing() > 0) {
      notes.add("Unfinished: " + Words.count(counts.missing(), "planned run") + " missing.");
    }
    notes.addAll(scope.coverage().remarks());
    String form = profile.slice().form();
    notes.addAll(ScoringNotes.onValues(scope, form == null ? scope.forms() : List.of(form)));
    notes.addAll(counts.feasibility().rule());
    if (scope.solvers().size() < counts.solvers().size()) {
      notes.add("f_best takes in all " + counts.solvers().size() + " solvers in the results.");
    }
    onFairness(scope, List.of(profile.axis().cost()), notes);
    List<String> patchy = new ArrayList<>();

    List<String> absent = new ArrayList<>();
    for (String solver : scope.solvers()) {
      if (profile.of(solver).isEmpty()) {
        absent.add(solver);
      } else if (counts.of(solver).without(profile.axis().cost()) > 0) {
        patchy.add(solver);
      }
    }
    if (!patchy.isEmpty()) {
      notes.add("Runs with no record of this cost count as unsolved: " + names(scope, patchy));
    }
    notes.addAll(scope.counts().omissions());
    if (!absent.isEmpty()) {
      notes.add("Left out, with no run or no record of this cost: " + names(scope, absent));
    }
    if (profile.curves().stream().anyMatch(Curve::thinned)) {
      notes.add("Thinned: low by less than 1/" + scope.levels(profile.slice()) + " between steps.");
    }
    return notes;
  }

  /** Returns the caveats of a figure or table that is about these solvers by one cost. */
  public static List<String> onCost(Scope scope, Cost cost, Collection<String> solvers) {
    List<String> notes = new ArrayList<>();
    onFairness(scope, solvers, List.of(cost), notes);
    if (cost.equals(Cost.SECONDS)) {
      notes.addAll(onTimeFloor(scope));
    }
    notes.addAll(scope.coverage().remarks());
    notes.addAll(scope.counts().omissions());
    return notes;
  }

  static List<String> onTimeFloor(Scope scope) {
    double floor = scope.scoring().ownTimeFloor();
    boolean lowered = scope.scoring().timeFloor() == null && scope.hasImportedTimes();
    return floor == 0
        ? List.of()
        : List.of(
            "Times under "
                + Words.time(floor)
                + " count as ties"
                + (lowered ? ", but where an imported time is finer." : "."));
  }

  private static void onFairness(Scope scope, List<Cost> costs, List<String> notes) {
    onFairness(scope, scope.solvers(), costs, notes);
  }

  private static void onFairness(
      Scope scope, Collection<String> solvers, List<Cost> costs, List<String> notes) {
    RunCounts counts = scope.counts();
    Map<String, Predicate<String>> caveats = new LinkedHashMap<>();
    notes.addAll(ProvenanceNotes.caveats(scope, solvers, costs));
    caveats.put(
        "Calls count only function values for: ",
        solver -> costs.contains(Cost.CALLS) && counts.of(solver).onlyValues());
    caveats.put(
        "Times include a round trip through a pipe at each call for these script solvers: ",
        solver -> costs.contains(Cost.SECONDS) && counts.isPiped(solver));
    caveats.forEach(
        (sentence, test) -> {
          if (solvers.stream().anyMatch(test)) {
            notes.add(sentence + names(scope, solvers.stream().filter(test).toList()));
          }
        });
    List<String> byReports = counts.recorded(Provenance.BY_REPORTS);
    if (!byReports.isEmpty() && !counts.recorded(Provenance.BY_CALLS).isEmpty()) {
      notes.add(
          MIXED_RULES
              + names(scope, byReports)
              + (byReports.stream().anyMatch(Revisions::isUnchanged)
                  ? " s1 to s16 with derivatives have the same numbers under both."
                  : ""));
    }
    solvers.stream()
        .filter(solver -> counts.of(solver).pastLimits() > 0)
        .limit(NAMED)
        .forEach(
            solver ->
                notes.add(
                    scope.label(solver)
                        + " went past the limits of lambo's own runs on "
                        + Words.count(counts.of(solver).pastLimits(), "run")
                        + " ("
                        + counts.of(solver).excess()
                        + ")."));
  }

  static String names(Scope scope, List<String> solvers) {
    return list(scope, solvers) + ".";
  }

  /** Returns the labels of some solvers, with commas between them. */
  public static String list(Scope scope, List<String> solvers) {
    return Words.some(solvers.stream().map(scope::label).toList(), NAMED);
  }

  private static void onSolver(String solver, Scope scope, List<String> notes) {
    SolverCounts tally = scope.counts().of(solver);

    int errors = tally.statuses().getOrDefault(RunRow.ERROR, 0);
    if (errors > 0) {
      notes.add(
          scope.label(solver)
              + " ended in error on "
              + Words.count(errors, "run")
              + (tally.errorsWithTrace() == 0
                  ? ", counted as unsolved."
                  : tally.errorsWithTrace() == errors
                      ? ", scored on what it had reached by then."
                      : ", scored on what it had reached by then; "
                          + Wording.whole(errors - tally.errorsWithTrace())
                          + " left no trace, counted as unsolved."));
    }
    scope.scoring().costs().stream()
        .filter(
            cost ->
                (scope.has(cost) || cost.equals(scope.cost()))
                    && !(tally.isSilent() && cost.equals(Cost.ITERATIONS)))
        .forEach(cost -> onLack(scope, scope.label(solver), cost, tally, notes));
  }

  private static void onLack(
      Scope scope, String solver, Cost cost, SolverCounts tally, List<String> notes) {
    int without = tally.without(cost);
    String lack = solver + " has no record of " + cost.label();
    String profiles =
        "the profiles by "
            + cost.label()
            + (cost.equals(scope.scoring().costOrCalls()) ? " and the data profiles" : "");
    if (without > 0 && !tally.records(cost)) {
      notes.add(lack + ", and is left out of " + profiles + ".");
    } else if (without > 0) {
      notes.add(
          lack
              + " on "
              + Wording.whole(without)
              + " of its runs, which count as unsolved in "
              + profiles
              + ".");
    }
  }
}
