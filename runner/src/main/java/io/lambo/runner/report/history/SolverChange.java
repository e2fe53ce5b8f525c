package io.lambo.runner.report.history;

import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.ranking.Bootstrap;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * How a solver's new version did in comparison with its old one.
 *
 * @param instances the number of instances that both versions were asked to run on
 * @param solvedBefore how many of the instances the old version solved at the smallest tolerance
 * @param won the problems on which the new version reaches a tolerance that the old one does not
 * @param lost the problems on which the old version reaches a tolerance that the new one does not
 * @param ratio the geometric mean of the new cost over the old, where both solved
 * @param notes what was not compared, in sentences
 */
public record SolverChange(
    String title,
    String solver,
    double tau,
    int instances,
    int solvedBefore,
    int solvedNow,
    List<String> won,
    List<String> lost,
    Cost cost,
    Optional<Bootstrap.Interval> ratio,
    List<String> notes) {
  /** Compares two sides on some instances. */
  static SolverChange of(
      String title,
      String solver,
      SideScores before,
      SideScores now,
      Collection<RunKey> instances,
      Scoring scoring,
      List<String> notes) {
    double tau = Collections.min(scoring.tolerances());
    // Gains are summed over replicates, so a newly solved replicate offsets a newly failed one.
    Map<InstanceSet.Variant, Integer> gains = new HashMap<>();
    for (RunKey instance : instances) {
      int gain = now.solved(instance).size() - before.solved(instance).size();
      gains.merge(InstanceSet.Variant.of(instance), gain, Integer::sum);
    }
    Map<Cost, Bootstrap.Interval> ratios = new LinkedHashMap<>();
    for (Cost cost : costs(scoring)) {
      ratio(before, now, instances, cost).ifPresent(ratio -> ratios.put(cost, ratio));
    }
    Cost cost = ratios.keySet().stream().findFirst().orElse(scoring.costOrCalls());
    List<String> remarks = new ArrayList<>(notes);
    Bootstrap.Interval byCalls = ratios.get(Cost.CALLS);
    if (byCalls != null) {
      ratio(before, now, instances, Cost.DEAR_DERIVATIVES)
          .filter(dear -> (dear.estimate() - 1) * (byCalls.estimate() - 1) < 0)
          .ifPresent(
              dear ->
                  remarks.add(
                      String.format(
                          Locale.ROOT,
                          "With each derivative at n values, it is %.3g times the cost. Choose"
                              + " yours with --cost.",
                          dear.estimate())));
    }
    return new SolverChange(
        title,
        solver,
        tau,
        instances.size(),
        (int) instances.stream().filter(each -> before.solved(each).contains(tau)).count(),
        (int) instances.stream().filter(each -> now.solved(each).contains(tau)).count(),
        problems(gains, gain -> gain > 0),
        problems(gains, gain -> gain < 0),
        cost,
        Optional.ofNullable(ratios.get(cost)),
        remarks);
  }

  /** Whether a problem is lost, or the whole interval of the cost's ratio is above 1. */
  public boolean isRegression() {
    return !lost.isEmpty() || costsMore();
  }

  /** Returns the comparison as lines of text for the user. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add(title + ", on " + Words.count(instances, "instance") + ".");
    lines.add(
        "  Solved at τ = "
            + Wording.tolerance(tau)
            + ": "
            + solvedNow
            + ", and "
            + solvedBefore
            + " before.");
    lines.add("  Won: " + (won.isEmpty() ? "none" : String.join(", ", won)) + ".");
    lines.add("  Lost: " + (lost.isEmpty() ? "none" : String.join(", ", lost)) + ".");
    lines.add(
        "  Cost: "
            + ratio
                .map(this::describe)
                .orElse("unknown, since they solve nothing in common with that cost recorded")
            + ".");
    notes.forEach(note -> lines.add("  " + note));
    lines.add(isRegression() ? "  This is a regression." : "  There is no regression.");
    return lines;
  }

  /** Returns the costs that a comparison can go by, the fairest first. */
  private static List<Cost> costs(Scoring scoring) {
    return scoring.cost() == null
        ? List.of(Cost.CALLS, Cost.SECONDS, Cost.ITERATIONS)
        : List.of(scoring.costOrCalls());
  }

  private boolean costsMore() {
    return ratio.filter(each -> each.low() > 1).isPresent();
  }

  private String describe(Bootstrap.Interval each) {
    String times = String.format(Locale.ROOT, "%.3g times the %s", each.estimate(), cost.label());
    if (Double.isInfinite(each.high())) {
      return times
          + "; an interval needs "
          + Bootstrap.FEWEST_PROBLEMS
          + " problems that both solve";
    }
    return String.format(
        Locale.ROOT,
        "%s (95%% interval %.3g to %.3g), which is %s",
        times,
        each.low(),
        each.high(),
        costsMore() ? "clearly higher" : each.high() < 1 ? "clearly lower" : "within noise");
  }

  /**
   * Returns the geometric mean of the new cost over the old. Each instance counts at the smallest
   * tolerance that both versions reach on it.
   */
  private static Optional<Bootstrap.Interval> ratio(
      SideScores before, SideScores now, Collection<RunKey> instances, Cost cost) {
    double least = cost.least();
    Bootstrap logs = new Bootstrap();
    for (RunKey instance : instances) {
      now.solved(instance).stream()
          .filter(before.solved(instance)::contains)
          .findFirst()
          .map(
              tau ->
                  Math.max(least, now.cost(instance, tau, cost))
                      / Math.max(least, before.cost(instance, tau, cost)))
          .map(Scores::log2)
          .filter(Double::isFinite)
          .ifPresent(log -> logs.add(instance, log));
    }
    return logs.unbounded().map(each -> each.map(log -> Math.pow(2, log)));
  }

  private static List<String> problems(
      Map<InstanceSet.Variant, Integer> gains, IntPredicate wanted) {
    return gains.entrySet().stream()
        .filter(each -> wanted.test(each.getValue()))
        .map(each -> each.getKey().problem())
        .distinct()
        .sorted(NaturalOrder.OF_NAMES)
        .toList();
  }
}
