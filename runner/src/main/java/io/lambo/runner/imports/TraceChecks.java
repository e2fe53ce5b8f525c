package io.lambo.runner.imports;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.ImportedRow;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.problems.forms.FormChoice;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.text.Words;
import io.lambo.solver.Problem;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Refuses a trace that is out of order, or that disagrees with lambo's problem of the same name or
 * with the other runs on its instance.
 */
final class TraceChecks {
  private static final String NAMESAKE =
      "If yours is another problem of that name, add --prefix my/ to keep them apart";

  private final Catalog catalog;
  private final Conditions conditions;
  private final Map<RunKey, Start> starts = new HashMap<>();
  private final Set<String> constrained = new HashSet<>();
  private final Map<String, Traits> traits = new HashMap<>();
  private final Set<String> unknown = new TreeSet<>();

  /** An instance's value at the start, and the run or file that the value comes from. */
  private record Start(double value, String source) {}

  TraceChecks(Catalog catalog, Conditions conditions, Collection<RunRow> stored) {
    this.catalog = catalog;
    this.conditions = conditions;
    for (RunRow run : stored) {
      if (run.isConstrained()) {
        constrained.add(run.key().problem());
      }
      Double start = run.startValue();
      if (start != null) {
        starts.putIfAbsent(
            run.key().instance(), new Start(start, "the stored run of " + run.key().solver()));
      }
    }
  }

  /** Returns the problems and forms that could not be checked. */
  Set<String> unknown() {
    return unknown;
  }

  void check(ImportedRun run) {
    checkOrder(run);
    ImportedRow first = run.first();
    Optional<Problem> problem = problem(run);
    if (constrained.contains(run.key().problem())
        || problem.filter(ours -> traits(ours).isConstrained()).isPresent()) {
      throw run.refusal(
          first,
          ImportColumn.PROBLEM,
          run.key().problem()
              + " has bounds or constraints, and an imported trace does not say how far it violates"
              + " them; import outcomes instead. "
              + NAMESAKE);
    }
    Start start =
        starts.computeIfAbsent(
            run.key().instance(),
            unused ->
                problem
                    .flatMap(ours -> start(run, ours))
                    .orElse(
                        new Start(first.trueValue(), run.place() + " of " + run.source().file())));
    if (!Observations.sameStart(start.value, first.trueValue())) {
      throw run.refusal(
          first,
          run.source().scored(),
          run.key().instance()
              + " starts at "
              + Words.number(first.trueValue())
              + " here, and at "
              + Words.number(start.value)
              + " in "
              + start.source
              + ". Values must be free of noise. "
              + (problem.isEmpty() ? "If each solver draws its own start, give --own-starts. " : "")
              + NAMESAKE);
    }
    for (ImportedRow point :
        problem.isEmpty() || problem.get() instanceof Problem.General
            ? List.<ImportedRow>of()
            : run.points()) {
      if (point.trueValue() < 0 && Double.isFinite(point.trueValue())) {
        throw run.refusal(
            point,
            run.source().scored(),
            Words.number(point.trueValue())
                + " cannot be a noise-free value of "
                + run.key().problem()
                + ", which is a sum of squares. "
                + NAMESAKE);
      }
    }
  }

  private static void checkOrder(ImportedRun run) {
    ImportedRow first = run.first();
    if (first.iteration() != 0) {
      throw run.refusal(
          first,
          ImportColumn.ITERATION,
          run.key() + " has no iteration 0, which must hold the value at the start");
    }
    if (!Double.isFinite(first.trueValue())) {
      throw run.refusal(
          first,
          run.source().scored(),
          "the value at the start must be finite, not " + first.trueValue());
    }
    for (int i = 1; i < run.points().size(); i++) {
      ImportedRow before = run.points().get(i - 1);
      ImportedRow point = run.points().get(i);
      for (ImportCost cost : List.of(ImportCost.CALLS, ImportCost.SECONDS)) {
        if (point.cost(cost) < before.cost(cost)) {
          throw run.refusal(
              point,
              cost.column(),
              "it falls from "
                  + Words.number(before.cost(cost))
                  + " to "
                  + Words.number(point.cost(cost))
                  + ", and must be a running total");
        }
      }
    }
  }

  private Traits traits(Problem problem) {
    return traits.computeIfAbsent(
        problem.name(), unused -> Traits.of(problem, problem.validSize(1)));
  }

  private Optional<Problem> problem(ImportedRun run) {
    String name = run.key().problem();
    if (!catalog.problems().containsKey(Words.stem(name))) {
      unknown.add(name);
      return Optional.empty();
    }
    return Optional.of(
        BadInput.at(
            run.source().file() + ": " + run.place() + ", column problem",
            () -> catalog.problem(name)));
  }

  private Optional<Start> start(ImportedRun run, Problem problem) {
    RunKey key = run.key();
    if (key.n() == RunKey.UNKNOWN_SIZE
        || Arrays.stream(Form.values())
            .noneMatch(form -> Words.stem(key.form()).equals(form.label()))) {
      unknown.add(
          key.n() == RunKey.UNKNOWN_SIZE ? key.problem() + " without n" : "the form " + key.form());
      return Optional.empty();
    }
    if (key.n() > Math.min(problem.maxSize(), Limits.SIZE)
        || problem.validSize(key.n()) != key.n()) {
      throw run.refusal(
          run.first(),
          ImportColumn.N,
          "lambo's " + key.problem() + " has no size " + key.n() + ". " + NAMESAKE);
    }
    String place = run.source().file() + ": " + run.place() + ", column form";
    if (!traits(problem).hasResiduals()
        && BadInput.at(place, () -> FormChoice.parse(key.form(), 0)).form().needsResiduals()) {
      throw run.refusal(
          run.first(),
          ImportColumn.FORM,
          key.problem() + " has no residuals, which this form needs");
    }
    return Optional.of(
        new Start(
            BadInput.at(place, () -> new Instance(key, conditions, catalog)).startValue(),
            "lambo"));
  }
}
