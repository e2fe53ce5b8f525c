package io.lambo.runner.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.analysis.Sparks;
import io.lambo.runner.execution.Background;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Digest;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Selection;
import io.lambo.runner.experiment.Setting;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.figures.ProblemTable;
import io.lambo.runner.report.figures.RankingTable;
import io.lambo.runner.report.findings.Choices;
import io.lambo.runner.report.findings.Comparison;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.Ranking;
import io.lambo.runner.report.findings.RunCounts;
import io.lambo.runner.report.findings.Scope;
import io.lambo.runner.report.findings.Scores;
import io.lambo.runner.report.findings.SolverStyle;
import io.lambo.runner.report.page.Page;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Manifest;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.Versions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A page, figures and tables about a results directory, in a folder. */
public final class Report {
  /** The shares in full, which the commands also print from. */
  public static final String RANKING_CSV = "ranking.csv";

  /** What a reader must know, a sentence on each line. */
  public static final String NOTES = "notes.txt";

  /** The chosen pair's comparisons and their caveats, likewise. */
  public static final String PAIR = "comparison.txt";

  /** Raise it when the same results would give other files. */
  private static final String REVISION = "3";

  private static final String PAGE = "index.html";
  private static final String STAMP = "_stamp";
  private static final List<String> FILES =
      List.of(PAGE, RANKING_CSV, "ranking.tex", "problems.tex", "comparisons.csv", NOTES, PAIR);

  private final Results results;
  private final Folder folder;
  private final List<String> chosen;
  private final Scope scope;
  private final MetricCurves metric;

  Report(Results results, Settings settings, Folder folder, Scope.Budget budget)
      throws IOException {
    this.results = results;
    this.folder = folder;
    Set<RunKey> keys = results.keys();
    Selection asked =
        Selection.named(
            settings.ifGiven(Setting.PROBLEMS),
            settings.ifGiven(Setting.FORMS),
            settings.ifGiven(Setting.SOLVERS),
            keys);
    Selection instances = new Selection(asked.problems(), asked.forms(), Set.of());
    IntPredicate sizes =
        Stream.of(Setting.MIN_N, Setting.MAX_N).allMatch(each -> settings.ifGiven(each).isEmpty())
            ? n -> true
            : settings.sizeRange();
    RunCounts counts = new RunCounts(results, key -> instances.covers(key) && sizes.test(key.n()));
    chosen =
        counts.solvers().stream()
            .filter(each -> asked.solvers().isEmpty() || asked.solvers().contains(each))
            .toList();
    if (chosen.isEmpty() && !keys.isEmpty()) {
      throw new BadInput("no run in " + results.folder() + " matches all of these settings");
    }
    scope =
        new Scope(
            counts,
            chosen,
            results.manifest().scoring(),
            Choices.of(settings, counts, chosen.stream().limit(budget.solvers()).toList()),
            budget);
    metric = MetricCurves.of(results, scope);
  }

  /**
   * Plans a report, without Spark and without writing.
   *
   * @throws BadInput if the settings name what the directory lacks, or the folder holds other
   *     things under a report's names
   */
  public static Report of(Results results, Settings settings, Folder folder) throws IOException {
    String inside = (folder + "/").replace(results.folder() + "/", "\0");
    String tables = Stream.of(Table.values()).map(Table::label).collect(Collectors.joining("|"));
    if (inside.matches("\0(|(_work|" + tables + ")/.*)")) {
      throw new BadInput("--out: " + folder + " belongs to the tables; choose another folder");
    }
    if (folder.fs().exists(folder.path())
        && !folder.fs().getFileStatus(folder.path()).isDirectory()) {
      throw new BadInput("--out: " + folder + " is a file");
    }
    List<String> names = folder.names();
    Optional<String> clash =
        names.stream()
            .filter(name -> FILES.contains(name) || name.equals(Figures.FOLDER))
            .findFirst();
    if (clash.isPresent() && !names.contains(STAMP) && !inside.equals("\0report/")) {
      throw new BadInput(
          "--out: "
              + folder
              + " is no report of lambo's, and its "
              + clash.get()
              + " would be replaced; choose another folder");
    }
    return new Report(results, settings, folder, Scope.Budget.USUAL);
  }

  /**
   * Plans the report that follows a change. The runs are stored by then, so a look that does not
   * fit them is only noted.
   */
  public static Report afterChange(Results results, Settings look, Consumer<String> notes)
      throws IOException {
    try {
      return of(results, look, usualFolder(results));
    } catch (BadInput e) {
      notes.accept("The report has its usual look, since " + e.getMessage());
      return of(results, new Settings(), usualFolder(results));
    }
  }

  /** Returns where a directory's report goes unless the user says. */
  public static Folder usualFolder(Results results) {
    return results.folder().child("report");
  }

  /** Returns where the page of a report is. */
  public static String page(Folder report) {
    return report.child(PAGE).toString();
  }

  /** Whether the folder holds this very report already. */
  public boolean isCurrent() throws IOException {
    List<String> names = folder.names();
    return folder.read(STAMP).equals(Optional.of(stamp()))
        && names.containsAll(FILES)
        && names.contains(Figures.FOLDER);
  }

  /** Writes the report in place of any earlier one. Other files in its folder stay. */
  public void write(Sparks spark) throws IOException {
    write(spark, () -> results);
  }

  /**
   * Does the same, but starts on the convergence curves while the scores are still being stored.
   */
  public void write(Sparks spark, Scores.Source scored) throws IOException {
    try (Background<Convergence> convergence =
        new Background<>(() -> Convergence.of(results, scope, spark))) {
      write(Findings.of(scored.get(), scope, spark), convergence);
    }
  }

  private void write(Findings findings, Background<Convergence> convergence) throws IOException {
    Map<String, SolverStyle> styles = SolverStyle.of(scope.counts(), scope.choices());
    Ranking ranking = new Ranking(scope, styles, findings);
    List<String> notes = Notes.onComparison(scope, chosen.size());
    // The stamp is blank meanwhile, so a report that was cut short is never current.
    write(STAMP, "");
    for (String name : List.of(PAGE, Figures.FOLDER)) {
      folder.delete(name);
    }
    Figures figures = new Figures(folder, scope, styles);
    figures.write(findings, ranking.ofPair());
    folder.write(RANKING_CSV, Figures.csv(ranking::writeCsv));
    folder.write(
        "comparisons.csv",
        Figures.csv(csv -> Comparison.writeCsv(ranking.comparisons(), scope.tightest(), csv)));
    write("ranking.tex", RankingTable.of(ranking, scope, notes));
    write("problems.tex", ProblemTable.of(findings.scores(), ranking, scope));
    write(NOTES, notes.stream().map(note -> note + "\n").collect(Collectors.joining()));
    write(
        PAIR,
        Stream.concat(
                ranking.ofPair().stream().map(each -> each.sentence(scope)),
                ranking.ofPair().stream()
                    .flatMap(
                        each ->
                            Notes.onCost(scope, each.cost(), List.of(each.first(), each.second()))
                                .stream())
                    .distinct())
            .map(line -> line + "\n")
            .collect(Collectors.joining()));
    figures.write(metric);
    figures.write(convergence.get());
    write(
        PAGE,
        new Page(results, scope, styles, findings, convergence.get()).html(ranking, notes, metric));
    write(STAMP, stamp());
  }

  private void write(String name, String text) throws IOException {
    folder.write(name, text.getBytes(UTF_8));
  }

  /** Returns a digest of all that the report's contents depend on. */
  private String stamp() {
    Manifest manifest = results.manifest();
    Digest digest =
        new Digest().add(results.fingerprint()).add(Versions.current().lambo()).add(REVISION);
    Stream.of(
            manifest.settings(),
            manifest.plugIns(),
            manifest.rules(),
            manifest.writers(),
            scope.counts().missing(),
            scope.counts().problems(),
            scope.forms(),
            scope.choices(),
            chosen)
        .forEach(part -> digest.add(part.toString()));
    return digest.add(results.folder().path().getName()).hex() + "\n";
  }
}
