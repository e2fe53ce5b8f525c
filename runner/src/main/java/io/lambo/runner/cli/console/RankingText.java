package io.lambo.runner.cli.console;

import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.report.Report;
import io.lambo.runner.report.ranking.Bootstrap;
import io.lambo.runner.report.ranking.RankingRow;
import io.lambo.runner.report.ranking.ShiftedMeans;
import io.lambo.runner.report.ranking.Standings;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints rankings. Each ranking after the first also shows what has changed since the last. */
public final class RankingText {
  private static final Map<String, String> HEADINGS =
      Map.of(
          Cost.ITERATIONS.label(),
          "fewest iter.",
          Cost.CALLS.label(),
          "fewest calls",
          Cost.SECONDS.label(),
          "least time",
          Cost.DEAR_DERIVATIVES.label(),
          "with derivatives at n");

  /**
   * The smallest change in a share that is shown, in percentage points. A smaller one would print
   * as 0.0.
   */
  private static final double LEAST_MOVE = 0.05;

  private final Session session;
  private final String location;
  private final PrintWriter out;
  private List<RankingRow> before = List.of();

  /**
   * Creates a printer for the rankings of one results directory.
   *
   * @param location the directory as the user named it, for the command that is suggested next
   */
  public RankingText(Session session, String location, PrintWriter out) {
    this.session = session;
    this.location = location;
    this.out = out;
  }

  /**
   * Makes the next ranking show its changes from the ranking of {@code snapshot}, provided that the
   * snapshot is scored.
   */
  public void compareWith(Snapshot snapshot) throws IOException {
    if (snapshot.isScored()) {
      before =
          Report.of(snapshot, new Settings(), Report.usualFolder(snapshot.folder()))
              .standings(session)
              .rows();
    }
  }

  /** Prints the ranking, and what to try next. */
  public void conclude(Report report) throws IOException {
    print(report);
    out.println(
        "Next: "
            + Words.COMMAND
            + " sql "
            + Words.shellWord(location)
            + " \"SELECT solver, status, count(*) FROM runs GROUP BY ALL ORDER BY ALL\"");
  }

  /** Prints the ranking, its notes and where the report is. */
  public void print(Report report) throws IOException {
    Standings standings = report.standings(session);
    List<RankingRow> now = standings.rows();
    if (report.snapshot().files(Table.RUNS).isEmpty()) {
      out.println("No run is left.");
      return;
    }
    out.println();
    if (now.stream().anyMatch(row -> row.solved() != null)) {
      table(standings);
      out.println();
      out.println(
          "Shares of "
              + Words.count(now.get(0).instances(), "instance")
              + ": solved at that tolerance, with a 95% interval, and solved fastest (ties count"
              + " for each).");
    }
    standings.notes().stream().map(Words::printable).forEach(out::println);
    out.println("Report: " + report.page());
    before = now;
  }

  private void table(Standings standings) {
    List<RankingRow> now = standings.rows();
    boolean showsMean = standings.showsMean();
    List<Double> taus = now.stream().map(RankingRow::tau).distinct().toList();
    double tightest = taus.get(taus.size() - 1);
    List<Double> levels = Stream.of(taus.get((taus.size() - 1) / 2), tightest).distinct().toList();
    List<String> costs =
        standings.costs().stream()
            .filter(cost -> now.stream().anyMatch(row -> row.fewest().containsKey(cost)))
            .toList();
    List<String> solvers = solvers(now);
    List<String> earlier = solvers(before);

    List<String> header = new ArrayList<>(List.of("solver"));
    levels.forEach(tau -> header.add("solved " + tolerance(tau)));
    header.add("interval");
    costs.forEach(cost -> header.add(HEADINGS.getOrDefault(cost, "least " + cost)));
    header.add("score");
    if (showsMean) {
      header.add("shifted mean");
    }
    header.add("against the next");
    if (!earlier.isEmpty()) {
      header.add("moved");
    }
    TextTable table = new TextTable(header, out);
    for (String solver : solvers) {
      RankingRow last = find(now, solver, tightest).orElseThrow();
      Bootstrap.Interval interval = Objects.requireNonNull(last.interval());
      List<Object> cells = new ArrayList<>(List.of(solver));
      levels.forEach(
          tau -> cells.add(percent(find(now, solver, tau).orElseThrow(), RankingRow::solved)));
      cells.add(
          new TextTable.Figure(
              String.format(
                  Locale.ROOT,
                  "%.0f-%.0f%%",
                  Math.floor(100 * interval.low()),
                  Math.ceil(100 * interval.high()))));
      costs.forEach(cost -> cells.add(percent(last, row -> row.fewest().get(cost))));
      cells.add(percent(last, row -> row.score() == null ? null : row.score().estimate()));
      if (showsMean) {
        ShiftedMeans.Mean mean = last.mean();
        cells.add(new TextTable.Figure(mean == null ? "-" : mean.text()));
      }
      cells.add(last.againstNext());
      int rise = earlier.indexOf(solver) - solvers.indexOf(solver);
      cells.add(
          !earlier.contains(solver)
              ? "new"
              : rise == 0 ? "" : (rise > 0 ? "up " : "down ") + Math.abs(rise));
      table.row(cells);
    }
    table.flush();
  }

  private TextTable.Figure percent(RankingRow row, Function<RankingRow, @Nullable Double> column) {
    Double share = column.apply(row);
    if (share == null) {
      return new TextTable.Figure("-");
    }
    double move = 100 * (share - find(before, row.solver(), row.tau()).map(column).orElse(share));
    return new TextTable.Figure(
        (Math.abs(move) < LEAST_MOVE ? "" : String.format(Locale.ROOT, "(%+.1f) ", move))
            + String.format(Locale.ROOT, "%.1f%%", 100 * share));
  }

  private static List<String> solvers(List<RankingRow> rows) {
    return rows.stream().map(RankingRow::solver).distinct().toList();
  }

  private static Optional<RankingRow> find(List<RankingRow> rows, String solver, double tau) {
    return rows.stream().filter(row -> row.solver().equals(solver) && row.tau() == tau).findFirst();
  }

  /** Formats a tolerance: 0.001 as 1e-3, but one with several digits, such as 0.025, in full. */
  private static String tolerance(double tau) {
    return BigDecimal.valueOf(tau).stripTrailingZeros().precision() == 1
        ? Wording.tolerance(tau)
        : Words.number(tau);
  }
}
