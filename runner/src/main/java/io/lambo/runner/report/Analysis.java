package io.lambo.runner.report;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.NamePatterns;
import io.lambo.runner.grid.Selection;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.report.explanation.ExplanationText;
import io.lambo.runner.report.explanation.Explanations;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.figures.ProblemTable;
import io.lambo.runner.report.figures.RankingTable;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.InstanceFacts;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.ProblemResults;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.page.Origin;
import io.lambo.runner.report.page.Page;
import io.lambo.runner.report.page.PageScores;
import io.lambo.runner.report.ranking.Comparison;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.ranking.RankingRow;
import io.lambo.runner.report.ranking.Standings;
import io.lambo.runner.report.runtimes.RunTimeFigure;
import io.lambo.runner.report.scope.Coverage;
import io.lambo.runner.report.scope.ReportOptions;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Selects the scored runs that a report shows, and works out their ranking, notes and figures. */
final class Analysis {
  private final Summaries runs;
  private final List<String> chosen;
  private final ShownScores scores;
  private final Scope scope;
  private final MetricCurves metric;
  private final InstanceFacts instances;

  /**
   * Selects the runs that the settings ask for.
   *
   * @throws BadInput if the settings name something that the directory lacks
   */
  Analysis(Summaries runs, Settings settings, Scope.Budget budget) throws IOException {
    this.runs = runs;
    Selection asked =
        runs.summary()
            .names()
            .named(
                settings.ifGiven(Setting.PROBLEMS),
                settings.ifGiven(Setting.FORMS),
                settings.ifGiven(Setting.SOLVERS));
    RunCounts counts = new RunCounts(runs, filter(asked, settings));
    chosen =
        counts.solvers().stream().filter(each -> Selection.has(asked.solvers(), each)).toList();
    if (chosen.isEmpty() && runs.summary().runs() > 0) {
      throw new BadInput(
          "no run in " + runs.snapshot().folder() + " matches all of these settings");
    }
    List<String> solvers = chosen.stream().limit(budget.solvers()).toList();
    ReportOptions options = ReportOptions.of(settings, runs.scoring(), counts, solvers);
    scores = ShownScores.of(runs, solvers, counts);
    scope = new Scope(counts, Coverage.of(scores), solvers, runs.scoring(), options, budget);
    metric = MetricCurves.of(runs.snapshot(), scope);
    instances = InstanceFacts.of(runs, scope);
  }

  /** Returns the ranking and its notes, without making any figure. */
  Standings standings() {
    return standings(
        new Ranking(scope, scores, Profile.all(scores, scope, List.of(scope.whole()))));
  }

  /** Writes the report's files into an empty folder, and returns its ranking. */
  Standings write(Folder draft, Origin origin) throws IOException {
    ExecutorService background = Threads.inBackground();
    try {
      Future<Convergence> convergence =
          background.submit(() -> Convergence.of(runs, instances.drawn(), scope));
      Future<Explanations> explanations = background.submit(this::explanations);
      Future<PageScores> pageScores = background.submit(() -> PageScores.of(scores, scope));
      Findings findings =
          new Findings(
              Profile.all(scores, scope, scope.slices()),
              ProblemResults.all(scores, scope),
              Box.all(runs, scope),
              instances);
      Ranking ranking = new Ranking(scope, scores, findings.profiles());
      Standings standings = standings(ranking);
      Map<String, SolverStyle> styles = SolverStyle.of(scope.counts(), scope.options());
      Figures figures = new Figures(draft, scope, styles);
      figures.write(findings, ranking.ofPair());
      writeTables(draft, figures, ranking, styles, findings, standings.notes());
      figures.write(metric);
      List<RunTimeFigure> runTimes = RunTimeFigure.all(runs, scope, styles);
      if (!runTimes.isEmpty()) {
        figures.write(RunTimeFigure.FOLDER, runTimes.stream().map(RunTimeFigure::figure).toList());
      }
      figures.write(Threads.result(convergence));
      Page.Contents contents =
          new Page.Contents(
              scope,
              styles,
              notes(),
              ranking,
              findings,
              Threads.result(pageScores),
              Threads.result(explanations),
              Threads.result(convergence),
              metric,
              runTimes);
      write(draft, Report.PAGE, new Page(runs.snapshot(), contents).html(origin));
      return standings;
    } finally {
      Threads.close(background);
    }
  }

  /** Says why a solver failed where it did. The solver may be named by its label too. */
  String explain(String solver) throws IOException {
    List<String> named =
        scope.solvers().stream().filter(each -> scope.label(each).equals(solver)).toList();
    Collection<String> found =
        named.isEmpty() ? NamePatterns.resolve("solver", List.of(solver), scope.solvers()) : named;
    if (found.size() > 1) {
      throw new BadInput("name one solver to explain; '" + solver + "' fits " + Words.some(found));
    }
    return ExplanationText.of(explanations(), found.iterator().next(), scope);
  }

  /** Returns the figures that a program may draw by itself. */
  Plots plots() {
    return new Plots(runs, scores, scope, instances);
  }

  private Explanations explanations() throws IOException {
    return new Explanations(runs.snapshot(), scores, scope);
  }

  private List<String> notes() {
    return Notes.onComparison(scope, chosen.size(), instances);
  }

  /** Returns the filter that accepts the instances which the report shows. */
  private static Summaries.InstanceFilter filter(Selection asked, Settings settings) {
    Selection instances = new Selection(asked.problems(), asked.forms(), Set.of());
    if (Stream.of(Setting.MIN_N, Setting.MAX_N)
        .allMatch(each -> settings.ifGiven(each).isEmpty())) {
      return instances::covers;
    }
    IntPredicate sizes = settings.sizeRange();
    return key -> instances.covers(key) && sizes.test(key.n());
  }

  private Standings standings(Ranking ranking) {
    return new Standings(
        ranking.rows(),
        Stream.concat(notes().stream(), ranking.notes().stream()).toList(),
        // Times that lambo measured vary from run to run, so seconds are shown only if some were
        // imported or they are the chosen cost.
        ranking.costs().stream()
            .filter(
                cost ->
                    !cost.equals(Cost.SECONDS)
                        || scope.hasImportedTimes()
                        || cost.equals(scope.cost()))
            .map(Cost::label)
            .toList(),
        scope.showsMean(),
        new TreeMap<>(scope.coverage().solved()),
        new TreeMap<>(scope.coverage().judged()));
  }

  private void writeTables(
      Folder draft,
      Figures figures,
      Ranking ranking,
      Map<String, SolverStyle> styles,
      Findings findings,
      List<String> notes)
      throws IOException {
    List<Ranking.Line> lines = ranking.lines(styles);
    draft.write(Report.RANKING_CSV, figures.csv(csv -> RankingRow.writeCsv(ranking.rows(), csv)));
    draft.write(
        Report.COMPARISONS,
        figures.csv(csv -> Comparison.writeCsv(ranking.comparisons(), scope.tightest(), csv)));
    write(draft, Report.RANKING_TEX, RankingTable.of(lines, ranking.costs(), scope, notes));
    write(draft, Report.PROBLEMS_TEX, ProblemTable.of(findings.problems(), lines, scope));
    write(draft, Report.NOTES, notes.stream());
    write(
        draft,
        Report.PAIR,
        Stream.concat(
            ranking.ofPair().stream().map(each -> each.sentence(scope)),
            ranking.ofPair().stream()
                .flatMap(
                    each ->
                        Notes.onCost(scope, each.cost(), List.of(each.first(), each.second()))
                            .stream())
                .distinct()));
  }

  private static void write(Folder draft, String name, Stream<String> lines) throws IOException {
    write(draft, name, lines.map(line -> line + "\n").collect(Collectors.joining()));
  }

  private static void write(Folder draft, String name, String text) throws IOException {
    draft.write(name, text.getBytes(StandardCharsets.UTF_8));
  }
}
