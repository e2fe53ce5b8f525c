package io.lambo.runner.imports.checks;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.imports.outcomes.FileLimits;
import io.lambo.runner.imports.rows.CostLimit;
import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.imports.rows.ImportedRun;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks for limits in one cost of the successes, for all solvers together and for each alone. */
final class LimitCheck {
  private final Group group;
  private final List<ImportedRun> runs;

  /**
   * What the costs that are compared with each other have in common.
   *
   * @param main whether a --limit that names no cost applies to this cost
   * @param vouched whether the runs have a status or a stated limit, so that only a crowd is
   *     suspect
   */
  private record Group(ImportCost cost, boolean main, boolean vouched) {}

  private LimitCheck(Group group, List<ImportedRun> runs) {
    this.group = group;
    this.runs = runs;
  }

  /** The costs of successes may not crowd at a round number, or end in a mark for failure. */
  static Optional<String> costsAtALimit(List<FileRuns> files) {
    List<String> evidence = new ArrayList<>();
    List<String> flags = new ArrayList<>();
    for (LimitCheck costs : groups(files)) {
      List<CostLimit> limits = costs.limits();
      Optional<String> question = costs.limitOfSomeRuns(limits);
      if (question.isPresent()) {
        return Optional.of(FileRuns.names(files) + ": " + question.get());
      }
      limits.forEach(limit -> evidence.add(costs.evidence(limit)));
      limits.forEach(limit -> flags.add(limit.flag()));
    }
    if (flags.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        FileRuns.names(files)
            + ": "
            + String.join(", and ", evidence)
            + ", which looks like a limit. To count such runs as failures, give "
            + String.join(" ", flags)
            + ". If they are successes, add --limit none");
  }

  private static List<LimitCheck> groups(List<FileRuns> files) {
    Map<Group, List<ImportedRun>> groups = new LinkedHashMap<>();
    for (FileRuns file : files.stream().filter(each -> !each.holdsTraces()).toList()) {
      FileLimits limits = new FileLimits(file.table());
      for (ImportCost cost : ImportCost.values()) {
        for (ImportedRun run : file.successesOpenToALimit(cost)) {
          boolean vouched =
              file.layout().has(ImportColumn.STATUS)
                  || file.layout().has(ImportColumn.LIMIT)
                  || limits.stated(run.key().solver(), cost).findAny().isPresent();
          Group group = new Group(cost, cost == limits.mainCost(), vouched);
          groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(run);
        }
      }
    }
    return groups.entrySet().stream()
        .map(each -> new LimitCheck(each.getKey(), each.getValue()))
        .toList();
  }

  /**
   * Returns a limit for all solvers, and one for each solver that seems to have had a lower one.
   */
  private List<CostLimit> limits() {
    Optional<CostLimit> common = limit("", runs);
    List<CostLimit> limits = new ArrayList<>(common.stream().toList());
    runs.stream()
        .collect(
            Collectors.groupingBy(run -> run.key().solver(), TreeMap::new, Collectors.toList()))
        .forEach(
            (solver, own) ->
                limit(solver, own)
                    .filter(limit -> !reachAny(reaching(limit), common.stream().toList()))
                    .ifPresent(limits::add));
    return limits;
  }

  /** Tries a fixed limit and multiples of n and of n + 1, and returns the one most runs reach. */
  private Optional<CostLimit> limit(String solver, List<ImportedRun> some) {
    ImportCost named = group.main && solver.isEmpty() ? null : group.cost;
    List<CostLimit> found = new ArrayList<>();
    LimitDetector fixed = detector(some, CostLimit.Unit.ONE);
    Optional<Double> mark = solver.isEmpty() ? fixed.markOfAllSolvers() : fixed.markOfOneSolver();
    fixed
        .crowdAtTheTop()
        .map(LimitDetector.Crowd::from)
        .or(() -> group.vouched ? Optional.empty() : mark)
        .ifPresent(amount -> found.add(new CostLimit(solver, named, amount, CostLimit.Unit.ONE)));
    if (group.cost != ImportCost.SECONDS
        && some.stream().allMatch(run -> run.key().n() != RunKey.UNKNOWN_SIZE)) {
      for (CostLimit.Unit unit :
          List.of(CostLimit.Unit.VARIABLES, CostLimit.Unit.SIMPLEX_GRADIENTS)) {
        detector(some, unit)
            .crowdAtTheTop()
            .map(LimitDetector.Crowd::from)
            .filter(amount -> amount == Math.rint(amount))
            .ifPresent(amount -> found.add(new CostLimit(solver, named, amount, unit)));
      }
    }
    return found.stream().max(Comparator.comparingLong(limit -> reaching(limit).count()));
  }

  /** Asks about a crowd below the top, unless the given limits would fail all of its runs. */
  private Optional<String> limitOfSomeRuns(List<CostLimit> limits) {
    return detector(runs, CostLimit.Unit.ONE)
        .crowdBelowTheTop()
        .filter(crowd -> !reachAny(members(crowd), limits))
        .map(
            crowd ->
                Words.count(crowd.size(), "run")
                    + " would count as solved at about "
                    + Words.number(crowd.from())
                    + " "
                    + group.cost.label()
                    + ", and "
                    + crowd.beyond()
                    + " took longer. If only some runs had that limit, put each run's limit in a"
                    + " column and give --columns limit=HEADING, or import those runs as a file of"
                    + " their own. If they are successes, add --limit none");
  }

  private String evidence(CostLimit limit) {
    return Words.count(reaching(limit).count(), "run")
        + (limit.solver().isEmpty() ? "" : " of " + limit.solver())
        + " would count as solved at "
        + limit.text()
        + " "
        + group.cost.label()
        + " or more";
  }

  private LimitDetector detector(List<ImportedRun> some, CostLimit.Unit unit) {
    return new LimitDetector(
        some.stream().mapToDouble(run -> amount(run) / unit.at(run.key().n())).toArray(),
        group.cost);
  }

  private Stream<ImportedRun> members(LimitDetector.Crowd crowd) {
    return runs.stream().filter(run -> amount(run) >= crowd.from() && amount(run) <= crowd.to());
  }

  private Stream<ImportedRun> reaching(CostLimit limit) {
    return runs.stream().filter(run -> reaches(run, limit));
  }

  /** Whether each of the runs reaches at least one of the limits. */
  private boolean reachAny(Stream<ImportedRun> some, List<CostLimit> limits) {
    return some.allMatch(run -> limits.stream().anyMatch(limit -> reaches(run, limit)));
  }

  private boolean reaches(ImportedRun run, CostLimit limit) {
    return limit.covers(run.key().solver(), group.cost, group.cost)
        && amount(run) >= limit.at(run.key().n());
  }

  private double amount(ImportedRun run) {
    return run.first().cost(group.cost);
  }
}
