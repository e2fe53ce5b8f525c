package io.lambo.runner.report.ranking;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.store.parquet.Column;
import io.lambo.runner.text.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One solver's unrounded shares at one tolerance: a row of ranking.csv.
 *
 * @param solved the share solved, or null if no instance can be judged
 * @param fewest the share solved at the least cost, by the label of each cost that the solver has
 * @param range the lowest and highest share that one replicate solved, or empty
 * @param interval the 95% interval of the share solved; null except at the tightest tolerance
 * @param againstNext how the solver differs from the next in the ranking, or empty
 * @param mean the shifted geometric mean; null except at the tightest tolerance, and null if the
 *     solver lacks the cost
 * @param cost the label of the ranking's cost, on which the score is based
 * @param dearScore the score by {@link Cost#DEAR_DERIVATIVES}, or null if the ranking does not
 *     check the price of a derivative
 */
public record RankingRow(
    int rank,
    String solver,
    double tau,
    int instances,
    int runs,
    @Nullable Double solved,
    Map<String, Double> fewest,
    List<Double> range,
    Bootstrap.@Nullable Interval interval,
    Bootstrap.@Nullable Interval score,
    String againstNext,
    ShiftedMeans.@Nullable Mean mean,
    String cost,
    @Nullable Double dearScore) {
  /** The columns of {@link #cells}, as SQL declares them. */
  public static final String COLUMNS =
      "rank INT, solver STRING, tau DOUBLE, instances INT, runs INT, solved DOUBLE,"
          + " fewest_iterations DOUBLE, fewest_calls DOUBLE, fewest_seconds DOUBLE, solved_lowest"
          + " DOUBLE, solved_highest DOUBLE, interval_low DOUBLE, interval_high DOUBLE, score"
          + " DOUBLE, score_low DOUBLE, score_high DOUBLE, against_next STRING, shifted_mean"
          + " DOUBLE, mean_of STRING, shift DOUBLE, failure_cost DOUBLE, cost STRING, least_cost"
          + " DOUBLE, least_cost_at_n DOUBLE, score_at_n DOUBLE";

  /** Writes rows with their header. */
  public static void writeCsv(List<RankingRow> rows, Rows csv) {
    csv.row(Column.all(COLUMNS).stream().map(Column::name).toList());
    rows.forEach(row -> csv.row(row.cells()));
  }

  /** Returns the cells, with null for what does not apply. */
  public List<@Nullable Object> cells() {
    List<@Nullable Object> cells = new ArrayList<>(List.of(rank, solver, tau, instances, runs));
    cells.add(solved);
    Cost.USUAL.forEach(each -> cells.add(fewest.get(each.label())));
    cells.addAll(range.isEmpty() ? nulls(2) : range);
    cells.addAll(interval == null ? nulls(2) : List.of(interval.low(), interval.high()));
    cells.addAll(score == null ? nulls(3) : List.of(score.estimate(), score.low(), score.high()));
    cells.add(againstNext.isEmpty() ? null : againstNext);
    cells.addAll(
        mean == null
            ? nulls(4)
            : List.of(mean.value(), mean.cost(), mean.shift(), mean.failureCost()));
    cells.add(cost);
    cells.add(fewest.get(cost));
    cells.add(fewest.get(Cost.DEAR_DERIVATIVES.label()));
    cells.add(dearScore);
    return cells;
  }

  private static List<@Nullable Double> nulls(int count) {
    return Collections.nCopies(count, null);
  }
}
