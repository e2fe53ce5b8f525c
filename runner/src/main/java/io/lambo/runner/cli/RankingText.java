package io.lambo.runner.cli;

import io.lambo.runner.analysis.Profiles;
import io.lambo.runner.experiment.Names;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.report.Report;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prints the ranking that ends a command. One that follows another shows what has moved. */
final class RankingText {
  private final String location;
  private final PrintWriter out;
  private Profiles before = new Profiles();

  RankingText(String location, PrintWriter out) {
    this.location = location;
    this.out = out;
  }

  /** Takes the results that the next ranking is compared with. */
  void compareWith(Results results) throws IOException {
    before = Profiles.read(results);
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
    Profiles profiles = Profiles.read(results);
    out.println();
    table(profiles, results.manifest().scoring().tolerances());
    out.println();
    out.println(
        "Shares of all instances: solved at that tolerance, and solved fastest (ties count for"
            + " each).");
    if (hasGaps(results)) {
      out.println(
          "Some solvers were run on only some instances; the rest count as unsolved for them.");
    }
    results.manifest().omissions().forEach(out::println);
    out.println("Report: " + Report.page(results.folder()));
    before = profiles;
  }

  private void table(Profiles profiles, List<Double> all) {
    double tightest = all.get(all.size() - 1);
    List<Double> shown = Stream.of(all.get((all.size() - 1) / 2), tightest).distinct().toList();
    List<String> header = new ArrayList<>(List.of("solver"));
    shown.forEach(
        tau ->
            header.addAll(
                List.of("solved " + Text.tolerance(tau), "fewest iter.", "fewest calls")));
    List<String> earlier = before.ranking(tightest);
    List<String> ranking = profiles.ranking(tightest);
    if (!earlier.isEmpty()) {
      header.add("moved");
    }
    TextTable table = new TextTable(header, out);
    for (String solver : ranking) {
      List<Object> row = new ArrayList<>(List.of(solver));
      for (double tau : shown) {
        row.add(percent(each -> each.solvedIfScored(solver, tau), profiles));
        row.add(percent(each -> each.fastest(solver, tau, "iterations"), profiles));
        row.add(percent(each -> each.fastest(solver, tau, "calls"), profiles));
      }
      int rise = earlier.indexOf(solver) - ranking.indexOf(solver);
      row.add(
          !earlier.contains(solver)
              ? "new"
              : rise == 0 ? "" : (rise > 0 ? "up " : "down ") + Math.abs(rise));
      table.row(row);
    }
    table.flush();
  }

  private TextTable.Figure percent(Function<Profiles, OptionalDouble> measure, Profiles now) {
    OptionalDouble share = measure.apply(now);
    if (share.isEmpty()) {
      return new TextTable.Figure("-");
    }
    double change = share.getAsDouble() - measure.apply(before).orElse(share.getAsDouble());
    return new TextTable.Figure(
        (change == 0 ? "" : String.format(Locale.ROOT, "(%+.1f) ", 100 * change))
            + String.format(Locale.ROOT, "%.1f%%", 100 * share.getAsDouble()));
  }

  private static boolean hasGaps(Results results) throws IOException {
    Set<RunKey> runs = results.keys();
    return runs.size()
        < runs.stream().map(RunKey::instance).distinct().count()
            * runs.stream().map(RunKey::solver).distinct().count();
  }
}
