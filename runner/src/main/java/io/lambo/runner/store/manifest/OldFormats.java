package io.lambo.runner.store.manifest;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Omission;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.grid.catalog.Revisions;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.PlannedGrid;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.system.threads.Threads;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;

/**
 * All that lambo knows of formats 1 to 3. It reads their manifests into the current format, where
 * each solver and problem has one version. Their files of rows only lack some columns, which read
 * as null.
 */
public final class OldFormats {
  /** The file that marks a report of formats 1 to 3. It was written last. */
  private static final String REPORT_STAMP = "_stamp";

  /** Matches the files of a report of formats 1 to 3, which kept no list of its files. */
  private static final String REPORT_FILES =
      "index\\.html|(ranking|comparisons)\\.csv|(ranking|problems)\\.tex|(notes|comparison)\\.txt"
          + "|figures/((all|form-[^/]+)/(performance-|data-|log-ratio-|newton-errors)"
          + "|(convergence|metric-[^/]+)/)[^/]*\\.(csv|svg|tex|pdf|txt)";

  /** A file that is this much newer than the stamp was edited, and not just copied after it. */
  private static final long COPY_MILLIS = 2_000;

  /**
   * The folder to which an old report's files move when a report of the current format replaces
   * them.
   */
  private static final String REPORT_ASIDE = "before-format-4";

  /** The scoring settings that formats 1 to 3 used but did not store. */
  private static final Map<String, String> UNSAID_SCORING =
      Map.of(Setting.FEASIBILITY.key(), "merit", Setting.F_BEST.key(), "found");

  private final JsonNode root;
  private final Map<String, String> settings;
  private final List<Grid> grids = new ArrayList<>();

  private OldFormats(JsonNode root) {
    this.root = root;
    settings = ManifestJson.JSON.convertValue(root.required("settings"), new TypeReference<>() {});
    UNSAID_SCORING.forEach(settings::putIfAbsent);
    settings.put(Setting.LIMITS.key(), "paper");
    root.required("grids").forEach(grid -> grids.add(grid(grid)));
  }

  static ManifestJson.Stored manifest(JsonNode root) {
    OldFormats old = new OldFormats(root);
    History history = old.history();
    return new ManifestJson.Stored(
        "",
        Manifest.FORMAT,
        old.settings,
        old.grids.stream()
            .flatMap(grid -> grid.part(any -> true, any -> true, OldFormats::canBeRun).stream())
            .map(grid -> PlannedGrid.of(grid, history.current()))
            .toList(),
        history.lineages(),
        "",
        names(root.path("hidden")),
        ManifestJson.JSON.convertValue(root.required("writers"), new TypeReference<>() {}));
  }

  /**
   * Returns the text of a scoring for the digest that names stored scores. It leaves out the
   * settings that formats 1 to 3 did not store, so that their scores keep their names.
   */
  public static String nameOf(Scoring scoring) {
    Map<String, String> text = SettingsText.byKey(SettingsText.of(scoring));
    text.entrySet().removeAll(UNSAID_SCORING.entrySet());
    return String.join(";", text.values());
  }

  /** Returns the paths in a folder that seem to be an unedited report of formats 1 to 3. */
  public static List<String> reportFiles(Folder report) throws IOException {
    if (!isMarked(report)) {
      return List.of();
    }
    long written = report.fs().getFileStatus(report.file(REPORT_STAMP)).getModificationTime();
    List<FileStatus> files = new ArrayList<>(report.list());
    for (FileStatus figures : report.child("figures").list()) {
      files.addAll(new Folder(report.fs(), figures.getPath()).list());
    }
    return files.stream()
        .filter(file -> file.isFile() && file.getModificationTime() <= written + COPY_MILLIS)
        .map(file -> report.relative(file.getPath()))
        .filter(path -> path.matches(REPORT_FILES))
        .toList();
  }

  /**
   * Moves an old report's files into a folder of their own, since nothing proves that they are
   * unedited.
   */
  public static void setReportAside(Folder report, List<String> paths) throws IOException {
    Threads.forEach(
        paths,
        path -> {
          Folder target = report.child(REPORT_ASIDE).child(path);
          report.move(path, target.parent(), target.name());
        });
    if (isMarked(report)) {
      report.delete(REPORT_STAMP);
    }
  }

  private static boolean isMarked(Folder report) throws IOException {
    return report.read(REPORT_STAMP).orElse("").matches("\\p{XDigit}{8,}\\s*");
  }

  /**
   * Whether a grid can still add runs of a solver. The old formats renamed the runs of an earlier
   * revision, as to adaptive@2, and no solver has such a name.
   */
  private static boolean canBeRun(String solver) {
    return !Words.stem(solver).contains("@");
  }

  private History history() {
    History history = new History(Map.of());
    grids.stream()
        .flatMap(grid -> Subject.of(grid).stream())
        .distinct()
        .forEach(subject -> history.makeCurrent(subject, version(subject)));
    for (Provenance.Kind kind : Provenance.Kind.values()) {
      JsonNode bySolver = root.path("provenance").path(kind.name().toLowerCase(Locale.ROOT));
      bySolver
          .fieldNames()
          .forEachRemaining(
              name -> {
                Subject solver = Subject.solver(name);
                Version version = history.current(solver).orElse(Version.FIRST_IMPORT);
                history.makeCurrent(
                    solver, version.withFacts(Map.of(kind, names(bySolver.path(name)))));
              });
    }
    return history;
  }

  /**
   * Returns a subject's one version. The old formats stored one digest for a name with all its
   * options, and listed a revision by family or by name.
   */
  private Version version(Subject subject) {
    String code = root.path("plugins").path(subject.stem().toString()).asText(CodeDigests.BUILT_IN);
    if (!subject.isSolver()) {
      return Version.undated(
          Map.of(Inputs.CODE, code, Inputs.REVISION, String.valueOf(Revisions.FIRST_OF_PROBLEMS)),
          null);
    }
    JsonNode revisions = root.path("revisions");
    String name = subject.name();
    String revision =
        revisions.path(name).asText(revisions.path(Revisions.family(name)).asText("1"));
    return Version.undated(
            Map.of(Inputs.CODE, code, Inputs.REVISION, revision), ManifestJson.conditions(settings))
        .withFacts(Map.of(Provenance.Kind.RECORDING, recording(name)));
  }

  /**
   * Returns the rules under which a solver's runs were recorded. Formats 1 and 2 scored a run at
   * the points that it reported, and do not say so.
   */
  private Set<String> recording(String solver) {
    JsonNode recorded = root.path("recorded");
    Set<String> rules = new TreeSet<>();
    if (recorded.isMissingNode() || names(recorded.path("by_reports")).contains(solver)) {
      rules.add(Provenance.BY_REPORTS);
    }
    if (names(recorded.path("by_calls")).contains(solver)) {
      rules.add(Provenance.BY_CALLS);
    }
    return rules;
  }

  private static Grid grid(JsonNode grid) {
    List<Omission> omissions = new ArrayList<>();
    grid.path("omissions")
        .forEach(each -> omissions.add(ManifestJson.JSON.convertValue(each, Omission.class)));
    // Format 2 had two reasons to leave runs out.
    JsonNode leftOut = grid.path("left_out");
    Stream.of(
            new Omission(
                Omission.Reason.RESIDUALS,
                names(leftOut.path("without_residuals")),
                names(leftOut.path("forms")),
                Set.of()),
            new Omission(
                Omission.Reason.GRADIENT,
                names(leftOut.path("without_gradient")),
                Set.of(),
                names(leftOut.path("solvers"))))
        .filter(each -> !each.problems().isEmpty())
        .forEach(omissions::add);
    return new Grid(
        ManifestJson.JSON.convertValue(grid.required("problems"), new TypeReference<>() {}),
        ManifestJson.JSON.convertValue(grid.required("forms"), new TypeReference<>() {}),
        ManifestJson.JSON.convertValue(grid.required("solvers"), new TypeReference<>() {}),
        grid.required("replicates").asInt(),
        omissions);
  }

  private static Set<String> names(JsonNode list) {
    Set<String> names = new TreeSet<>();
    list.forEach(name -> names.add(name.asText()));
    return names;
  }
}
