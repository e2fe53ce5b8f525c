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
 * A page, figures and tables about a results directory, in a folder. It is a function of the
 * directory's tables and of its settings, so Spark is needed only if one of those has changed.
 */
public final class Report {
  /** The chosen pair's comparisons and their caveats, a sentence on each line. */
  public static final String PAIR = "comparison.txt";

  static final String PAGE = "index.html";
  static final String RANKING_CSV = "ranking.csv";
  static final String RANKING_TEX = "ranking.tex";
  static final String PROBLEMS_TEX = "problems.tex";
  static final String COMPARISONS = "comparisons.csv";
  static final String NOTES = "notes.txt";

  /** Holds the report's {@link Standings}. */
  private static final String STANDINGS = "_ranking.json";

  /** The files that every report has, beside its figures. */
  static final List<String> FILES =
      List.of(PAGE, RANKING_CSV, RANKING_TEX, PROBLEMS_TEX, COMPARISONS, NOTES, PAIR, STANDINGS);

  /** Raise it when the same results would give other files. */
  private static final String REVISION = "5";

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
   * Names a report, without Spark and without writing.
   *
   * @throws BadInput if the folder is no place for one, or a solver is unknown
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
   * Brings a directory's own report up to date after a change. The runs are stored by then, so
   * settings that do not fit them are only noted.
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
   * A slip in a name is refused before Spark starts. The runs are read only if the versions do not
   * have it.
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

  /** Returns where it is written. */
  public Folder folder() {
    return folder;
  }

  /** Returns the settings that it follows. */
  public Settings settings() {
    return settings;
  }

  /**
   * Returns its ranking, and writes nothing.
   *
   * @throws BadInput if the settings name what the directory lacks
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
   * @throws BadInput if the settings name what the directory lacks, or it would replace a file of
   *     the user's
   */
  public void write(Session session) throws IOException {
    write(analyse(new Summaries(session, snapshot, scoring)));
  }

  /**
   * Its files are drawn elsewhere first, so that all their names are known before one is replaced.
   */
  private void write(Analysis analysis) throws IOException {
    Path draft = Files.createTempDirectory("lambo-report");
    try {
      Folder local = Folder.of("file:" + draft, folder.fs().getConf());
      standings = analysis.write(local);
      local.write(STANDINGS, JSON.writeValueAsBytes(standings));
      new ReportFolder(folder).replaceWith(draft, stamp());
    } finally {
      FileUtil.fullyDelete(draft.toFile());
    }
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
    return digest.add(snapshot.folder().path().getName()).hex();
  }
}
