package io.lambo.runner.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.files.Folder;
import io.lambo.runner.grid.Selection;
import io.lambo.runner.parallel.Workers;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.figures.ProblemTable;
import io.lambo.runner.report.figures.RankingTable;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.MetricCurves;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.findings.ShownScores;
import io.lambo.runner.report.page.Page;
import io.lambo.runner.report.ranking.Comparison;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.ranking.RankingRow;
import io.lambo.runner.report.scope.ReportOptions;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.scoring.RunSummary;
import io.lambo.runner.scoring.Tables;
import io.lambo.runner.session.Session;
import io.lambo.runner.settings.Setting;
import io.lambo.runner.settings.Settings;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.manifest.Program;
import io.lambo.runner.text.Digest;
import io.lambo.runner.threads.Threads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;

/** A page, figures and tables about a results directory, in a folder. */
public final class Report {

  /** The chosen pair's comparisons and their caveats, a sentence on each line. */
  public static final String PAIR = "comparison.txt";

  /** Raise it when the same results would give other files. */
  private static final String REVISION = "4";

  private static final String RANKING_CSV = "ranking.csv";
  private static final String NOTES = "notes.txt";
  private static final String PAGE = "index.html";

  /** The files that every report has, beside its figures. */
  static final List<String> FILES =
      List.of(PAGE, RANKING_CSV, "ranking.tex", "problems.tex", "comparisons.csv", NOTES, PAIR);

  private final Snapshot snapshot;
  private final Folder folder;
  private final List<String> chosen;
  private final Scope scope;
  private final MetricCurves metric;
  private final Settings settings;
  private @Nullable List<RankingRow> ranking;
  private List<String> rankingNotes = List.of();

  Report(
      Snapshot snapshot,
      Settings settings,
      Folder folder,
      Scope.Budget budget,
      Optional<Workers> executors)
      throws IOException {
    this.snapshot = snapshot;
    this.folder = folder;
    this.settings = settings;
    RunCounts all = new RunCounts(snapshot, key -> true, executors);
    Selection asked =
        all.summary()
            .names()
            .named(
                settings.ifGiven(Setting.PROBLEMS),
                settings.ifGiven(Setting.FORMS),
                settings.ifGiven(Setting.SOLVERS));
    Optional<Tables.InstanceFilter> filter = filter(asked, settings);
    RunCounts counts = filter.isEmpty() ? all : new RunCounts(snapshot, filter.get(), executors);
    chosen =
        counts.solvers().stream()
            .filter(each -> asked.solvers().isEmpty() || asked.solvers().contains(each))
            .toList();
    if (chosen.isEmpty() && !all.solvers().isEmpty()) {
      throw new BadInput("no run in " + snapshot.folder() + " matches all of these settings");
    }
    scope =
        new Scope(
            counts,
            chosen,
            settings.only(List.of(Setting.TIME_FLOOR)).scoringOver(snapshot.manifest().scoring()),
            ReportOptions.of(settings, counts, chosen.stream().limit(budget.solvers()).toList()),
            budget);
    metric = MetricCurves.of(snapshot, scope);
  }

  /**
   * Plans a report, without Spark and without writing.
   *
   * @throws BadInput if the settings name what the directory lacks, or the folder is no place for a
   *     report
   */
  public static Report of(Snapshot snapshot, Settings settings, Folder folder) throws IOException {
    return of(snapshot, settings, folder, Optional.empty());
  }

  private static Report of(
      Snapshot snapshot, Settings settings, Folder folder, Optional<Workers> executors)
      throws IOException {
    String inside = (folder + "/").replace(snapshot.folder() + "/", "\0");
    String tables = Stream.of(Table.values()).map(Table::label).collect(Collectors.joining("|"));
    if (inside.matches("\0(|(_work|" + PartKind.EARLIER_FOLDER + "|" + tables + ")/.*)")) {
      throw new BadInput("--out: " + folder + " belongs to the tables; choose another folder");
    }
    if (folder.fs().exists(folder.path()) && !folder.isDirectory()) {
      throw new BadInput("--out: " + folder + " is a file");
    }
    return new Report(snapshot, settings, folder, Scope.Budget.USUAL, executors);
  }

  /**
   * Plans the report that follows a change. The runs are stored by then, so settings that do not
   * fit them are only noted.
   */
  public static Report afterChange(
      Snapshot snapshot, Settings settings, Session session, Consumer<String> notes)
      throws IOException {
    try {
      return of(snapshot, settings, usualFolder(snapshot.folder()), session.startedWorkers());
    } catch (BadInput e) {
      notes.accept("The report has its usual look, since " + e.getMessage());
      return of(snapshot, new Settings(), usualFolder(snapshot.folder()), session.startedWorkers());
    }
  }

  /** Returns where a directory's report goes unless the user says. */
  public static Folder usualFolder(Folder directory) {
    return directory.child("report");
  }

  /** Returns where its page is. */
  public String page() {
    return folder.child(PAGE).toString();
  }

  /** Whether the folder holds this very report already. */
  public boolean isCurrent() throws IOException {
    return new ReportFolder(folder).holds(stamp());
  }

  /** Returns the directory that it is about. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /** Returns the summary of all that directory's runs. */
  public RunSummary summary() {
    return scope.counts().summary();
  }

  /** Returns where it is written. */
  public Folder folder() {
    return folder;
  }

  /** Returns the settings that it follows. */
  public Settings settings() {
    return settings;
  }

  /** Returns what a reader must know before quoting the ranking, in sentences. */
  public List<String> notes(Session session) throws IOException {
    if (scope.showsMean()) {
      ranking(session);
    }
    return knownNotes();
  }

  /** Whether the ranking shows the shifted geometric means. */
  public boolean showsMean() {
    return scope.showsMean();
  }

  /** Whether the ranking has times that were measured elsewhere. */
  public boolean hasImportedTimes() {
    return scope.hasImportedTimes();
  }

  /** Returns its ranking. Spark is needed only if the scores are not stored. */
  public List<RankingRow> ranking(Session session) throws IOException {
    if (ranking != null) {
      return ranking;
    }
    ShownScores scores = ShownScores.of(new Tables(session, snapshot, summary()), scope);
    return keep(
        new Ranking(scope, styles(), scores, Profile.all(scores, scope, List.of(scope.whole()))));
  }

  /**
   * Writes the report in place of any earlier one. Other files in its folder stay.
   *
   * @throws BadInput if it would replace a file of the user's
   */
  public void write(Session session) throws IOException {
    if (summary().isLarge()) {
      // The traces will need Spark anyway, and the scores go to its executors only once it runs.
      session.spark();
    }
    write(session, CompletableFuture.completedFuture(new Tables(session, snapshot, summary())));
  }

  /** Writes it while the directory is being scored, and starts with what needs no scores. */
  public void write(Session session, Future<Tables> scored) throws IOException {
    // Its files are drawn elsewhere first, so that all their names are known before one is
    // replaced.
    Path draft = Files.createTempDirectory("lambo-report");
    ExecutorService background = Threads.inBackground();
    try {
      Future<Convergence> convergence =
          background.submit(() -> Convergence.of(snapshot, scored, scope, session));
      Tables tables = Threads.result(scored);
      ShownScores scores = ShownScores.of(tables, scope);
      Folder local = Folder.of("file:" + draft, folder.fs().getConf());
      write(local, scores, Findings.of(tables, scores, scope, session), convergence);
      new ReportFolder(folder).replaceWith(draft, stamp());
    } finally {
      Threads.close(background);
      FileUtil.fullyDelete(draft.toFile());
    }
  }

  /** Returns the test of the instances, unless the settings show them all. */
  private static Optional<Tables.InstanceFilter> filter(Selection asked, Settings settings) {
    Selection instances = new Selection(asked.problems(), asked.forms(), Set.of());
    if (Stream.of(Setting.MIN_N, Setting.MAX_N)
        .allMatch(each -> settings.ifGiven(each).isEmpty())) {
      return instances.equals(Selection.ALL) ? Optional.empty() : Optional.of(instances::covers);
    }
    IntPredicate sizes = settings.sizeRange();
    return Optional.of(key -> instances.covers(key) && sizes.test(key.n()));
  }

  /** Keeps what a ranking says, so that the scores need not be read again. */
  private List<RankingRow> keep(Ranking made) {
    rankingNotes = made.notes();
    ranking = made.rows();
    return ranking;
  }

  private List<String> knownNotes() {
    return Stream.concat(Notes.onComparison(scope, chosen.size()).stream(), rankingNotes.stream())
        .toList();
  }

  private Map<String, SolverStyle> styles() {
    return SolverStyle.of(scope.counts(), scope.options());
  }

  private void write(
      Folder draft, ShownScores scores, Findings findings, Future<Convergence> convergence)
      throws IOException {
    Map<String, SolverStyle> styles = styles();
    Ranking ranking = new Ranking(scope, styles, scores, findings.profiles());
    List<RankingRow> rows = keep(ranking);
    List<String> notes = knownNotes();
    Figures figures = new Figures(draft, scope, styles);
    figures.write(findings, ranking.ofPair());
    draft.write(RANKING_CSV, Figures.csv(csv -> RankingRow.writeCsv(rows, csv)));
    draft.write(
        "comparisons.csv",
        Figures.csv(csv -> Comparison.writeCsv(ranking.comparisons(), scope.tightest(), csv)));
    write(draft, "ranking.tex", RankingTable.of(ranking, scope, notes));
    write(draft, "problems.tex", ProblemTable.of(findings.problems(), ranking, scope));
    write(draft, NOTES, notes.stream().map(note -> note + "\n").collect(Collectors.joining()));
    write(
        draft,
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
    figures.write(Threads.result(convergence));
    write(
        draft,
        PAGE,
        new Page(snapshot, scope, styles, findings, Threads.result(convergence))
            .html(ranking, notes, metric));
  }

  private static void write(Folder draft, String name, String text) throws IOException {
    draft.write(name, text.getBytes(UTF_8));
  }

  /** Returns a digest of all that the report's contents depend on. */
  private String stamp() {
    Manifest manifest = snapshot.manifest();
    Digest digest =
        new Digest().add(snapshot.fingerprint()).add(Program.current().lambo()).add(REVISION);
    Stream.of(
            manifest.settings(),
            manifest.history().describeCurrent(),
            manifest.provenance(),
            scope.scoring().timeFloor(),
            manifest.writers(),
            scope.counts().missing(),
            scope.counts().problems(),
            scope.forms(),
            scope.options(),
            chosen)
        .forEach(part -> digest.add(part.toString()));
    return digest.add(snapshot.folder().path().getName()).hex();
  }
}
