package io.lambo.runner.cli;

import io.lambo.runner.analysis.Profiles;
import io.lambo.runner.analysis.Scorer;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.report.Report;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.ResultsWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** What follows any change to a directory: scores, the report, and a ranking on the screen. */
final class Finish {

  private Finish() {}

  /** Brings what is derived from the runs up to date. Spark starts only if something is not. */
  static Results scoreAndReport(Engine engine, ResultsWriter writer, PrintWriter err)
      throws IOException {
    Results results = writer.results();
    try {
      if (!results.isScored()) {
        err.println("Scoring.");
        results = Scorer.score(engine.sparkFor(results), writer);
      }
      report(engine, results, List.of(), err);
    } catch (BadInput e) {
      throw e;
    } catch (Exception e) {
      // Spark throws its checked exceptions undeclared.
      throw new IOException(e);
    }
    return results;
  }

  /** Writes the report of these solvers, or of all if none is named, unless it is up to date. */
  static void report(Engine engine, Results results, List<String> solvers, PrintWriter err)
      throws IOException {
    Report report = Report.of(results, solvers);
    if (!report.isCurrent()) {
      err.println("Writing the report.");
      report.write(() -> engine.sparkFor(results));
    }
  }

  /** Prints the ranking and what to try next. */
  static void print(Results results, String location, PrintWriter out) throws IOException {
    Profiles profiles = Profiles.read(results);
    List<Double> all = results.manifest().scoring().tolerances();
    double tightest = all.get(all.size() - 1);
    List<Double> shown = Stream.of(all.get((all.size() - 1) / 2), tightest).distinct().toList();
    List<String> header = new ArrayList<>(List.of("solver"));
    shown.forEach(
        tau ->
            header.addAll(
                List.of("solved " + Text.tolerance(tau), "fewest iter.", "fewest calls")));
    TextTable table = new TextTable(header, out);
    for (String solver : profiles.ranking(tightest)) {
      List<Object> row = new ArrayList<>(List.of(solver));
      for (double tau : shown) {
        row.add(percent(OptionalDouble.of(profiles.solved(solver, tau))));
        row.add(percent(profiles.fastest(solver, tau, "iterations")));
        row.add(percent(profiles.fastest(solver, tau, "calls")));
      }
      table.row(row);
    }
    out.println();
    table.flush();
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
    out.println(
        "Next: ./submit.sh sql "
            + Text.shellWord(location)
            + " \"SELECT solver, status, count(*) FROM runs GROUP BY ALL ORDER BY ALL\"");
  }

  private static boolean hasGaps(Results results) throws IOException {
    Map<RunKey, Integer> solversRun = new HashMap<>();
    Set<String> solvers = new HashSet<>();
    results.forEachRun(
        run -> {
          solversRun.merge(run.key().instance(), 1, Integer::sum);
          solvers.add(run.key().solver());
        });
    return solversRun.values().stream().anyMatch(count -> count < solvers.size());
  }

  private static TextTable.Figure percent(OptionalDouble share) {
    return new TextTable.Figure(
        share.isPresent() ? String.format(Locale.ROOT, "%.1f%%", 100 * share.getAsDouble()) : "-");
  }
}
