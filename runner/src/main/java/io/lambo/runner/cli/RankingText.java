package io.lambo.runner.cli;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.experiment.Names;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.report.Report;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** Prints the ranking of a directory's report. One that follows another shows what has moved. */
final class RankingText {
  private static final Map<String, String> COSTS =
      Map.of("iterations", "fewest iter.", "calls", "fewest calls", "seconds", "least time");

  private final String location;
  private final PrintWriter out;
  private Shares before = new Shares(List.of());

  /** The rows of ranking.csv. */
  private record Shares(List<NamedCsvRecord> rows) {
    static Shares of(Folder report) throws IOException {
      return new Shares(
          CsvReader.builder().ofNamedCsvRecord(report.read(Report.RANKING_CSV).orElse("")).stream()
              .toList());
    }

    List<String> distinct(String column) {
      return rows.stream().map(row -> row.getField(column)).distinct().toList();
    }

    String text(String solver, String tau, String column) {
      return rows.stream()
          .filter(row -> row.getField("solver").equals(solver) && row.getField("tau").equals(tau))
          .findFirst()
          .flatMap(row -> row.findField(column))
          .orElse("");
    }
  }

  RankingText(String location, PrintWriter out) {
    this.location = location;
    this.out = out;
  }

  /**
   * Takes the results that the next ranking is compared with, if their report is of all of them.
   */
  void compareWith(Results results) throws IOException {
    Folder report = Report.usualFolder(results);
    before = Report.of(results, new Settings(), report).isCurrent() ? Shares.of(report) : before;
  }

  /** Prints the ranking, and what to try next. */
  void conclude(Results results) throws IOException {
    print(results);
    out.println(
        "Next: ./submit.sh sql "
            + Names.shellWord(location)
            + " \"SELECT solver, status, count(*) FROM runs GROUP BY ALL ORDER BY ALL\"");
  }

  void print(Results results) throws IOException {
    if (results.files(Table.RUNS).isEmpty()) {
      out.println("No run is left.");
      return;
    }
    Folder report = Report.usualFolder(results);
    Shares now = Shares.of(report);
    out.println();
    // Our own seconds vary from run to run, so they are shown only beside imported ones.
    AtomicBoolean timed = new AtomicBoolean();
    results.forEachRun(
        run -> timed.compareAndSet(false, run.isImported() && run.seconds() != null));
    table(now, timed.get());
    out.println();
    out.println(
        "Shares of all instances: solved at that tolerance, with a 95% interval, and solved fastest"
            + " (ties count for each).");
    report.read(Report.NOTES).orElse("").lines().map(Text::printable).forEach(out::println);
    out.println("Report: " + Report.page(report));
    before = now;
  }

  private void table(Shares now, boolean timed) {
    List<String> taus = now.distinct("tau");
    String tightest = taus.get(taus.size() - 1);
    String middle = taus.get((taus.size() - 1) / 2);
    List<String> solvers = now.distinct("solver");
    List<String> costs =
        Stream.of("iterations", "calls", "seconds")
            .filter(cost -> !now.distinct("fewest_" + cost).equals(List.of("")))
            .toList();
    List<String> shown = costs.stream().filter(cost -> timed || !cost.equals("seconds")).toList();
    List<String> levels = Stream.of(middle, tightest).distinct().toList();
    List<String> header = new ArrayList<>(List.of("solver"));
    levels.forEach(tau -> header.add("solved " + Text.tolerance(Double.parseDouble(tau))));
    header.add("interval");
    shown.forEach(cost -> header.add(COSTS.get(cost)));
    header.addAll(List.of("score", "against the next"));
    List<String> earlier = before.distinct("solver");
    if (!earlier.isEmpty()) {
      header.add("moved");
    }
    TextTable table = new TextTable(header, out);
    for (String solver : solvers) {
      List<Object> row = new ArrayList<>(List.of(solver.replaceFirst("^'(?=\\s*[=+@-])", "")));
      levels.forEach(tau -> row.add(percent(now, solver, tau, "solved")));
      row.add(
          new TextTable.Figure(
              String.format(
                  Locale.ROOT,
                  "%.0f-%.0f%%",
                  Math.floor(100 * Double.parseDouble(now.text(solver, tightest, "interval_low"))),
                  Math.ceil(
                      100 * Double.parseDouble(now.text(solver, tightest, "interval_high"))))));
      shown.forEach(cost -> row.add(percent(now, solver, tightest, "fewest_" + cost)));
      row.add(percent(now, solver, tightest, "score"));
      row.add(now.text(solver, tightest, "against_next"));
      int rise = earlier.indexOf(solver) - solvers.indexOf(solver);
      row.add(
          !earlier.contains(solver)
              ? "new"
              : rise == 0 ? "" : (rise > 0 ? "up " : "down ") + Math.abs(rise));
      table.row(row);
    }
    table.flush();
  }

  private TextTable.Figure percent(Shares now, String solver, String tau, String column) {
    String share = now.text(solver, tau, column);
    if (share.isEmpty()) {
      return new TextTable.Figure("-");
    }
    String earlier = before.text(solver, tau, column);
    double change =
        earlier.isEmpty() ? 0 : 100 * (Double.parseDouble(share) - Double.parseDouble(earlier));
    return new TextTable.Figure(
        (Math.abs(change) < 0.05 ? "" : String.format(Locale.ROOT, "(%+.1f) ", change))
            + String.format(Locale.ROOT, "%.1f%%", 100 * Double.parseDouble(share)));
  }
}
