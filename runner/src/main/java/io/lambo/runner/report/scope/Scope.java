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
  /** A browser resamples so many problems in about a second. */
  public static final int MOST_RESAMPLED = 3_000;

  private final RunCounts counts;
  private final Coverage coverage;
  private final Cost cost;
  private final boolean checksDerivativePrice;
  private final Budget budget;
  private final ReportOptions options;
  private final List<String> solvers;
  private final Scoring scoring;
  private final Scoring asked;
  private final List<String> forms;
  private final List<Slice> slices = new ArrayList<>();
  private final List<RunCounts.Sized> problems;
  private final List<Integer> replicates;
  private final int runsDrawn;

  /**
   * The limits on the size of a report.
   *
   * @param solvers the most solvers shown
   * @param steps the most steps in the profiles of all forms together; the profiles by form get as
   *     many again
   * @param fewestLevels the fewest levels that a profile is thinned to, however many curves share
   *     the steps
   * @param formCurves the most curves in the profiles by form, counting the edges of their bands
   * @param runs the most convergence curves with one replicate; several replicates are drawn only
   *     within a third of this number. It is also the most runs whose scores the page holds.
   * @param points the most points on all convergence curves together
   */
  public record Budget(
      int solvers, int steps, int fewestLevels, int formCurves, int runs, int points) {
    public static final Budget USUAL = new Budget(200, 300_000, 100, 40_000, 66_000, 400_000);

    /** Returns the same limits, but with room for any number of solvers. */
    public Budget withAllSolvers() {
      return new Budget(Integer.MAX_VALUE, steps, fewestLevels, formCurves, runs, points);
    }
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
    this.scoring = scoring.ranked();
    asked = scoring;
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

  /** Whether any run is judged against f_best, and not by its own claim of success. */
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

  /** Returns the label that is shown for a solver, which is its name unless the user gave one. */
  public String label(String solver) {
    return options.labels().getOrDefault(solver, solver);
  }

  /**
   * Whether a cost gets figures. It does if some solver records it, or if no run is imported and
   * none is known to lack it.
   */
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

  /** Returns the ranking's cost, on which the score and the verdicts are based. */
  public Cost cost() {
    return cost;
  }

  /**
   * Whether the ranking's cost orders solvers that solve the same share. Iterations do so only if
   * the user chose them.
   */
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

  /**
   * Returns the cost that the most solvers record. Ties go to calls, then seconds, then iterations.
   */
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

  /** Returns the scoring with all its targets, of which the ranking may have only some. */
  public Scoring asked() {
    return asked;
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

  /** Returns the slice of all forms, followed by a slice for each form if those are shown. */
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

  /** Whether the page holds the scores of every run, and so can rank any selection by itself. */
  public boolean holdsAllScores() {
    return (long) counts.instances().size() * solvers.size() <= budget.runs()
        && counts.problems().size() <= MOST_RESAMPLED;
  }

  /** Returns the replicates of the convergence curves. */
  public List<Integer> replicates() {
    return replicates;
  }

  /**
   * Returns the number of equally spaced levels that a slice's profiles are thinned to. With as
   * many levels as instances, a profile is exact.
   */
  public int levels(Slice slice) {
    long sharing = curves() * (slice.form() == null ? 1 : forms.size());
    long room = budget.steps() / Math.max(1, sharing * (slice.hasSpread() ? 2 : 1));
    return (int) Math.min(slice.instances(), Math.max(budget.fewestLevels(), room));
  }

  /** Returns about how many points a convergence curve keeps after thinning. */
  public int points() {
    return Math.max(16, Math.min(250, budget.points() / Math.max(1, runsDrawn)));
  }

  private long curves() {
    return (long) solvers.size() * tolerances().size() * (costs().size() + 1);
  }
}
