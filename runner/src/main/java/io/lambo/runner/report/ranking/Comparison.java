package io.lambo.runner.report.ranking;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Rows;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Two solvers head to head, by one cost at the tightest tolerance. A win is an instance that the
 * first solved at less cost, or that only the first solved.
 *
 * @param neither the number of instances that both failed on
 * @param solved the first solver's share solved minus the second's
 * @param ratio the geometric mean of the first's cost over the second's, where both solved
 * @param logRatios log₂ of the ratio of costs on each instance that either solved, sorted; infinite
 *     where only one did. The list is empty unless the pair is drawn.
 */
public record Comparison(
    String first,
    String second,
    Cost cost,
    int wins,
    int losses,
    int ties,
    int neither,
    Bootstrap.Interval solved,
    Optional<Bootstrap.Interval> ratio,
    List<Double> logRatios) {
  /** Returns the two solvers. */
  List<String> pair() {
    return List.of(first, second);
  }

  /** Says in words how the first solver differs from the second by more than noise. */
  public String verdict() {
    List<String> real = verdictOnShares();
    ratio
        .filter(each -> each.excludes(1))
        .ifPresent(each -> real.add(verdictOn(cost, each.estimate() < 1)));
    boolean few = ratio.filter(each -> Double.isInfinite(each.high())).isPresent();
    return real.isEmpty()
        ? (few ? "within noise (few problems)" : "within noise")
        : String.join(", ", real);
  }

  /**
   * Returns the verdict on the shares solved alone. It is for two solvers whose order by cost
   * depends on the price of a derivative.
   */
  String verdictWithoutCost() {
    List<String> real = verdictOnShares();
    real.add("no winner by cost");
    return String.join(", ", real);
  }

  /** Returns the words for a solver that costs less than another, or more. */
  public static String verdictOn(Cost cost, boolean isLess) {
    if (cost.equals(Cost.SECONDS)) {
      return isLess ? "takes less time" : "takes more time";
    } else if (cost.isColumn()) {
      return (isLess ? "takes fewer " : "takes more ") + cost.label();
    }
    return isLess ? "costs less" : "costs more";
  }

  private List<String> verdictOnShares() {
    List<String> real = new ArrayList<>();
    if (solved.excludes(0)) {
      real.add(solved.estimate() > 0 ? "solves more" : "solves fewer");
    }
    return real;
  }

  /** Returns the difference in share solved with its interval, in percentage points. */
  public String solvedText() {
    return String.format(
        Locale.ROOT,
        "%+.1f (%+.1f to %+.1f)",
        100 * solved.estimate(),
        100 * solved.low(),
        100 * solved.high());
  }

  /** Returns the ratio of costs with its interval. */
  public String ratioText() {
    return ratio
        .map(
            each ->
                String.format(Locale.ROOT, "%.2f ", each.estimate())
                    + (Double.isFinite(each.high())
                        ? String.format(Locale.ROOT, "(%.2f to %.2f)", each.low(), each.high())
                        : "(no interval)"))
        .orElse("unknown");
  }

  /** Returns the whole comparison as text for the user. */
  public String sentence(Scope scope) {
    return String.format(
        Locale.ROOT,
        "%s against %s, by %s: %s, %,d lost, %,d tied, %,d solved by neither. Difference in share"
            + " solved, in percentage points, %s; cost ratio %s. Verdict: %s.",
        scope.label(first),
        scope.label(second),
        cost.label(),
        Wording.whole(wins) + " won",
        losses,
        ties,
        neither,
        solvedText(),
        ratioText(),
        verdict());
  }

  /** Writes comparisons as CSV, with a header and unrounded numbers. */
  public static void writeCsv(List<Comparison> comparisons, double tau, Rows csv) {
    csv.row(
        List.of(
            "solver",
            "against",
            "tau",
            "cost",
            "wins",
            "losses",
            "ties",
            "neither",
            "solved_difference",
            "solved_low",
            "solved_high",
            "cost_ratio",
            "ratio_low",
            "ratio_high",
            "verdict"));
    for (Comparison each : comparisons) {
      List<Object> row =
          new ArrayList<>(
              List.of(
                  each.first,
                  each.second,
                  tau,
                  each.cost.label(),
                  each.wins,
                  each.losses,
                  each.ties,
                  each.neither,
                  each.solved.estimate(),
                  each.solved.low(),
                  each.solved.high()));
      row.addAll(
          each.ratio
              .map(ratio -> List.<Object>of(ratio.estimate(), ratio.low(), ratio.high()))
              .orElse(List.of("", "", "")));
      row.add(each.verdict());
      csv.row(row);
    }
  }
}
