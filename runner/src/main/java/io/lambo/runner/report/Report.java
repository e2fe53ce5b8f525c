package io.lambo.runner.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.NamePatterns;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.report.page.Origin;
import io.lambo.runner.report.ranking.Standings;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.store.PartKind;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.store.manifest.Program;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Digest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.jspecify.annotations.Nullable;

/**
 * A page, figures and tables about a results directory, in a folder. A report depends only on the
 * directory's tables and the report's settings, so Spark is needed only if either has changed.
 */
public final class Report {
  /** The file that compares the chosen pair of solvers: one sentence or caveat on each line. */
  public static final String PAIR = "comparison.txt";

  static final String PAGE = "index.html";
  static final String RANKING_CSV = "ranking.csv";
  static final String RANKING_TEX = "ranking.tex";
  static final String PROBLEMS_TEX = "problems.tex";
  static final String COMPARISONS = "comparisons.csv";
  static final String NOTES = "notes.txt";

  /** The file that stores the report's {@link Standings}, so that reading them needs no Spark. */
  private static final String STANDINGS = "_ranking.json";

  /** The files that every report has, beside its figures. */
  static final List<String> FILES =
      List.of(PAGE, RANKING_CSV, RANKING_TEX, PROBLEMS_TEX, COMPARISONS, NOTES, PAIR, STANDINGS);

  /**
   * Raise this number when the same results would give different files, so that existing reports
   * count as out of date.
   */
  private static final String REVISION = "6";

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Snapshot snapshot;
  private final Settings settings;
  private final Scoring scoring;
  private final Folder folder;
  private final Scope.Budget budget;
  private @Nullable Standings standings;

  Report(Snapshot snapshot, Settings settings, Folder folder, Scope.Budget budget) {
    this.snapshot = snapshot;
    this.settings = settings;
    this.folder = folder;
    this.budget = budget;
    scoring = settings.scoringOver(snapshot.manifest().scoring());
  }

  /**
   * Describes a report, without starting Spark or writing anything.
   *
   * @throws BadInput if the folder is a file or belongs to the tables, or a solver is unknown
   */
  public static Report of(Snapshot snapshot, Settings settings, Folder folder) throws IOException {
    String inside = (folder + "/").replace(snapshot.folder() + "/", "\0");
    String tables = Stream.of(Table.values()).map(Table::label).collect(Collectors.joining("|"));
    if (inside.matches(
        "\0(|(_work|"
            + Snapshot.REFERENCES
            + "|"
            + PartKind.EARLIER_FOLDER
            + "|"
            + tables
            + ")/.*)")) {
      throw new BadInput("--out: " + folder + " belongs to the tables; choose another folder");
    }
    if (folder.fs().exists(folder.path()) && !folder.isDirectory()) {
      throw new BadInput("--out: " + folder + " is a file");
    }
    checkSolvers(snapshot, settings.ifGiven(Setting.SOLVERS));
    return new Report(snapshot, settings, folder, Scope.Budget.USUAL);
  }

  /**
   * Brings a directory's own report up to date after a change. The runs are already stored, so
   * settings that do not fit them give a note and the default report, and not an error.
   */
  public static Report afterChange(Summaries runs, Settings settings, Consumer<String> notes)
      throws IOException {
    Snapshot snapshot = runs.snapshot();
    Report report = of(snapshot, settings, usualFolder(snapshot.folder()));
    if (report.isCurrent()) {
      return report;
    }
    notes.accept("Writing the report.");
    Analysis analysis;
    try {
      analysis = report.analyse(runs);
    } catch (BadInput e) {
      notes.accept("The report has its usual look, since " + e.getMessage());
      report = of(snapshot, new Settings(), report.folder);
      analysis = report.analyse(runs);
    }
    report.write(analysis);
    return report;
  }

  /**
   * Refuses a misspelt solver name before Spark starts. The runs are read only if the manifest's
   * history lacks one of the names.
   */
  private static void checkSolvers(Snapshot snapshot, List<String> names) throws IOException {
    try {
      snapshot.manifest().history().named(Subject.Kind.SOLVER, names);
    } catch (BadInput unrecorded) {
      Set<String> solvers = new HashSet<>();
      snapshot.forEachRun(run -> solvers.add(run.key().solver()));
      NamePatterns.resolve("solver", names, solvers);
    }
  }

  /** Returns the default folder for a directory's report. */
  public static Folder usualFolder(Folder directory) {
    return directory.child("report");
  }

  /** Returns the path of the report's HTML page. */
  public String page() {
    return folder.child(PAGE).toString();
  }

  /** Whether the folder already holds this report, made from the same results and settings. */
  public boolean isCurrent() throws IOException {
    return new ReportFolder(folder).holds(stamp());
  }

  /** Returns the snapshot of the results directory that the report describes. */
  public Snapshot snapshot() {
    return snapshot;
  }

  /** Returns the folder that the report is written to. */
  public Folder folder() {
    return folder;
  }

  /** Returns the settings that the report follows. */
  public Settings settings() {
    return settings;
  }

  /**
   * Returns the report's ranking, and writes nothing.
   *
   * @throws BadInput if the settings name something that the directory lacks
   */
  public Standings standings(Session session) throws IOException {
    if (standings == null) {
      Optional<String> kept = isCurrent() ? folder.read(STANDINGS) : Optional.empty();
      standings =
          kept.isPresent()
              ? JSON.readValue(kept.get(), Standings.class)
              : analyse(new Summaries(session, snapshot, scoring)).standings();
    }
    return standings;
  }

  /**
   * Writes the report in place of any earlier one. Other files in its folder stay.
   *
   * @throws BadInput if the settings name something that the directory lacks, or the report would
   *     replace a file of the user's
   */
  public void write(Session session) throws IOException {
    write(analyse(new Summaries(session, snapshot, scoring)));
  }

  /**
   * Writes the report to a temporary folder first, so that all its file names are known before any
   * existing file is replaced.
   */
  private void write(Analysis analysis) throws IOException {
    Path draft = Files.createTempDirectory("lambo-report");
    try {
      Folder local = Folder.of("file:" + draft, folder.fs().getConf());
      standings = analysis.write(local, origin());
      local.write(STANDINGS, JSON.writeValueAsBytes(standings));
      new ReportFolder(folder).replaceWith(draft, stamp());
    } finally {
      FileUtil.fullyDelete(draft.toFile());
    }
  }

  /**
   * Says why a solver failed where it did, at the tightest tolerance. It writes nothing.
   *
   * @throws BadInput if the solver is not one of the report's
   */
  public String explain(Session session, String solver) throws IOException {
    return analyseAll(session).explain(solver);
  }

  /** Returns the report's figures, for a program that draws them by itself. */
  public Plots plots(Session session) throws IOException {
    return analyseAll(session).plots();
  }

  private Analysis analyseAll(Session session) throws IOException {
    return new Analysis(
        new Summaries(session, snapshot, scoring), settings, budget.withAllSolvers());
  }

  private Origin origin() {
    return Origin.of(snapshot.folder(), folder, settings);
  }

  private Analysis analyse(Summaries runs) throws IOException {
    return new Analysis(runs, settings, budget);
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
            manifest.writers(),
            manifest.grids(),
            SettingsText.of(scoring))
        .forEach(part -> digest.add(part.toString()));
    Stream.of(Setting.values())
        .filter(
            each ->
                each.isFlagOfReport() && each != Setting.OUT && !Setting.OF_SCORING.contains(each))
        .forEach(each -> digest.add(settings.ifGiven(each).toString()));
    return digest.add(origin().directory()).add(origin().name()).hex();
  }
}
