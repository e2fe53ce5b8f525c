package io.lambo.runner.report.scope;

import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.scoring.profiles.CostRecord;
import io.lambo.runner.scoring.profiles.ProfileAxis;
import io.lambo.runner.text.NaturalOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** How much of a directory the report shows, which bounds what the driver collects. */
public final class Scope {
  private final RunCounts counts;
  private final Coverage coverage;
  private final Cost cost;
  private final boolean checksDerivativePrice;
  private final Budget budget;
  private final ReportOptions options;
  private final List<String> solvers;
  private final Scoring scoring;
  private final List<String> forms;
  private final List<Slice> slices = new ArrayList<>();
  private final List<RunCounts.Sized> problems;
  private final List<Integer> replicates;
  private final int runsDrawn;

  /**
   * The most of each thing.
   *
   * @param steps profile steps over all forms, and as many again for the forms one by one
   * @param fewestLevels what a profile keeps, however many curves share those steps
   * @param formCurves curves in the profiles by form, the edges of their spread included
   * @param runs convergence curves of one replicate; a third of it bounds those of several
   * @param points points on convergence curves
   */
  public record Budget(
      int solvers, int steps, int fewestLevels, int formCurves, int runs, int points) {
    public static final Budget USUAL = new Budget(200, 300_000, 100, 40_000, 66_000, 400_000);
  }

  public Scope(
      RunCounts counts,
      Coverage coverage,
      List<String> solvers,
      Scoring scoring,
      ReportOptions options,
      Budget budget) {
    this.options = options;
    this.counts = counts;
    this.budget = budget;
    this.scoring = scoring;
    this.solvers = solvers;
    this.coverage = coverage;
    cost = Objects.requireNonNullElseGet(scoring.cost(), this::commonCost);
    checksDerivativePrice =
        cost.equals(Cost.CALLS)
            && counts.costs().contains(Cost.DEAR_DERIVATIVES)
            && CostRecord.mixDerivatives(
                solvers.stream().map(each -> counts.of(each).costs()).toList());
    Map<String, InstanceSet> byForm =
        (isRanked() ? coverage.ranked() : counts.instances()).byForm();
    forms = byForm.keySet().stream().sorted(NaturalOrder.OF_NAMES).toList();
    slices.add(Slice.of(null, coverage.ranked()));
    int withEdges = slices.get(0).replicates() > 1 ? 3 : 1;
    if (isRanked()
        && forms.size() > 1
        && curves() * withEdges * forms.size() <= budget.formCurves()) {
      forms.forEach(form -> slices.add(Slice.of(form, Objects.requireNonNull(byForm.get(form)))));
    }
    Map<RunCounts.Sized, Set<String>> formsOf = new HashMap<>();
    for (InstanceSet.Variant key : counts.instances().variants()) {
      formsOf
          .computeIfAbsent(new RunCounts.Sized(key.problem(), key.n()), unused -> new HashSet<>())
          .add(key.form());
    }
    problems = new ArrayList<>();
    int runs = 0;
    for (RunCounts.Sized problem : counts.problems()) {
      int more = formsOf.getOrDefault(problem, Set.of()).size() * solvers.size();
      if (runs + more > budget.runs()) {
        break;
      }
      runs += more;
      problems.add(problem);
    }
    int room = Math.max(1, Math.min(10, budget.runs() / 3 / Math.max(1, runs)));
    replicates = counts.instances().replicates().stream().limit(room).toList();
    runsDrawn = runs * replicates.size();
  }

  public RunCounts counts() {
    return counts;
  }

  public Coverage coverage() {
    return coverage;
  }

  /** Whether any instance is ranked, so that there are shares to show. */
  public boolean isRanked() {
    return !coverage.ranked().isEmpty();
  }

  /** Whether any run is judged against f_best, and not on its own word. */
  public boolean needsBestValues() {
    return solvers.stream()
        .map(counts::of)
        .anyMatch(each -> each.reported() < each.runs() || each.judgedByValue() > 0);
  }

  public List<String> solvers() {
    return solvers;
  }

  public ReportOptions options() {
    return options;
  }

  /** Returns the text that stands for a solver. */
  public String label(String solver) {
    return options.labels().getOrDefault(solver, solver);
  }

  /** Whether a cost has a figure, which it has if some solver records it. */
  public boolean has(Cost wanted) {
    return solvers.stream().anyMatch(solver -> counts.of(solver).records(wanted))
        || solvers.stream()
            .allMatch(
                solver ->
                    counts.of(solver).imported() == 0 && counts.of(solver).without(wanted) == 0);
  }

  /** Whether there are data profiles, for which every n must be known. */
  public boolean hasDataProfiles() {
    return has(scoring.costOrCalls())
        && counts.problems().stream().noneMatch(each -> each.n() == RunKey.UNKNOWN_SIZE);
  }

  /** Returns the costs that have performance profiles. */
  public List<Cost> costs() {
    return counts.costs().stream()
        .filter(each -> checksDerivativePrice || !each.equals(Cost.DEAR_DERIVATIVES))
        .filter(this::has)
        .toList();
  }

  /** Returns the axes of all profiles. */
  public List<ProfileAxis> axes() {
    return Stream.concat(
            costs().stream().map(ProfileAxis::ratio),
            Stream.of(ProfileAxis.data(scoring.costOrCalls())).filter(unused -> hasDataProfiles()))
        .toList();
  }

  /** Returns the cost of the score and the verdicts. */
  public Cost cost() {
    return cost;
  }

  /** Whether that cost orders solvers which solve the same share. */
  public boolean breaksTies() {
    return scoring.cost() != null || !cost.equals(Cost.ITERATIONS);
  }

  /**
   * Whether solvers with and without derivatives are ranked together by calls, which price a
   * derivative at one value.
   */
  public boolean checksDerivativePrice() {
    return checksDerivativePrice;
  }

  /** Returns the first of calls, seconds and iterations that the most solvers record. */
  private Cost commonCost() {
    return Collections.max(
        List.of(Cost.CALLS, Cost.SECONDS, Cost.ITERATIONS),
        Comparator.comparingLong(
            each -> solvers.stream().filter(solver -> counts.of(solver).records(each)).count()));
  }

  /** Whether any solver that is shown has times that were measured elsewhere. */
  public boolean hasImportedTimes() {
    return solvers.stream()
        .map(counts::of)
        .anyMatch(each -> each.imported() > 0 && each.records(Cost.SECONDS));
  }

  /** Whether the ranking shows a shifted geometric mean, as published tables of outcomes do. */
  public boolean showsMean() {
    return !options.mean().equals(MeanOptions.NONE)
        || solvers.stream().anyMatch(solver -> counts.of(solver).imported() > 0);
  }

  public Scoring scoring() {
    return scoring;
  }

  /** Returns the tolerances, loosest first. */
  public List<Double> tolerances() {
    return scoring.tolerances();
  }

  /** Whether runs are scored on the values that they saw, noise and all. */
  public boolean observed() {
    return scoring.observed();
  }

  public double tightest() {
    return tolerances().get(tolerances().size() - 1);
  }

  public List<String> forms() {
    return forms;
  }

  /** Returns the slice of all forms, and then any of single forms. */
  public List<Slice> slices() {
    return slices;
  }

  public Slice whole() {
    return slices.get(0);
  }

  public boolean byForm() {
    return slices.size() > 1;
  }

  /** Returns the problems of the heat map and the convergence curves. */
  public List<RunCounts.Sized> problems() {
    return problems;
  }

  /** Returns the replicates of the convergence curves. */
  public List<Integer> replicates() {
    return replicates;
  }

  /** Returns into how many equal shares a profile is thinned. With one an instance it is exact. */
  public int levels(Slice slice) {
    long sharing = curves() * (slice.form() == null ? 1 : forms.size());
    long room = budget.steps() / Math.max(1, sharing * (slice.hasSpread() ? 2 : 1));
    return (int) Math.min(slice.instances(), Math.max(budget.fewestLevels(), room));
  }

  /** Returns into how many stretches a convergence curve is thinned. */
  public int points() {
    return Math.max(16, Math.min(250, budget.points() / Math.max(1, runsDrawn)));
  }

  private long curves() {
    return (long) solvers.size() * tolerances().size() * (costs().size() + 1);
  }
}
