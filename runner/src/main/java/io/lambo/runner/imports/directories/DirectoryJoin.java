package io.lambo.runner.imports.directories;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.batch.TaskOutput;
import io.lambo.runner.execution.parallel.Workers;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.imports.CheckedImport;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.changes.Amendment;
import io.lambo.runner.store.changes.RunTransfer;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs that other results directories add to a target directory, checked against the target and
 * against each other.
 */
public final class DirectoryJoin implements CheckedImport {
  /** A refusal names this many differences, and counts the rest. */
  private static final int DIFFERENCES_NAMED = 20;

  private final Request request;
  private final Snapshot snapshot;
  private final List<String> notes = new ArrayList<>();
  private final Map<RunKey, RunRow> brought = new LinkedHashMap<>();

  /** The runs of all versions that this directory has, or will have. */
  private final Map<RunId, RunRow> kept = new HashMap<>();

  /** The directory that each new run comes from. */
  private final Map<RunId, Snapshot> origins = new LinkedHashMap<>();

  /** The runs here that ended in error, and give way to finished ones. */
  private final Set<RunId> replaced = new HashSet<>();

  private DirectoryRuns joined;

  /**
   * What to join.
   *
   * @param directories the directories to add, by the names that the user gave
   * @param prefix put before the solvers and problems that would otherwise clash or be new
   * @param settings any that change how the directory is scored
   */
  public record Request(Map<String, Folder> directories, String prefix, Settings settings) {}

  private DirectoryJoin(Request request, Snapshot snapshot) throws IOException {
    this.request = request;
    this.snapshot = snapshot;
    snapshot.forEachKeptRun(kept::put);
    joined = DirectoryRuns.of(snapshot.folder().toString(), snapshot).withMachinesNamed();
    for (Map.Entry<String, Folder> each : request.directories.entrySet()) {
      try {
        Snapshot source = Snapshot.open(each.getValue());
        add(source, DirectoryRuns.of(each.getKey(), source).withMachinesNamed());
      } catch (IOException e) {
        throw new BadInput(each.getKey() + ": " + e.getMessage(), e);
      }
    }
  }

  /**
   * Reads the directories and checks all of them.
   *
   * @throws BadInput naming all that differs
   */
  public static DirectoryJoin of(Request request, Snapshot snapshot) throws IOException {
    if (!request.prefix.matches("[^:@,*?\\p{Cc}]*")) {
      throw new BadInput(
          "--prefix: for a directory it may hold none of : @ , * ?, and is best a word such as"
              + " theirs/");
    }
    return new DirectoryJoin(request, snapshot);
  }

  @Override
  public DirectoryJoin against(Snapshot now) throws IOException {
    return now.isSameAs(snapshot) ? this : of(request, now);
  }

  @Override
  public void commit(StoreWriter writer, Workers workers) throws IOException {
    if (origins.isEmpty()) {
      writer.save(manifest());
      return;
    }
    Map<Snapshot, Map<RunKey, RunId>> copies = new LinkedHashMap<>();
    origins.forEach(
        (id, source) ->
            copies
                .computeIfAbsent(source, unused -> new HashMap<>())
                .put(Objects.requireNonNull(kept.get(id)).key(), id));
    Manifest after = manifest();
    List<TaskOutput> staged = new ArrayList<>();
    for (Map.Entry<Snapshot, Map<RunKey, RunId>> source : copies.entrySet()) {
      staged.addAll(
          RunTransfer.stage(
              source.getKey(), source.getValue(), after.history().current(), writer, workers));
    }
    new Amendment(after, replaced, staged).apply(writer, workers);
  }

  @Override
  public List<String> summary() {
    return notes;
  }

  @Override
  public List<RunRow> runs() {
    return brought.entrySet().stream().map(run -> run.getValue().withKey(run.getKey())).toList();
  }

  @Override
  public Manifest manifest() {
    Manifest after = origins.isEmpty() ? snapshot.manifest() : joined.manifest().withThisWriter();
    return after.withScoring(request.settings.scoringOver(after.scoring()));
  }

  private void add(Snapshot source, DirectoryRuns read) {
    if (read.runs().isEmpty()) {
      throw new BadInput("there are no runs in " + read.name());
    }
    refuse(
        read,
        Differences.ofSettings(joined, read),
        "runs under different settings cannot be compared; make them again under the same ones");
    DirectoryRuns other = request.prefix.isEmpty() ? read : prefixed(read);
    joined = joined.settingAside(outdated(joined, other));
    Set<String> outdated = outdated(other, joined);
    refuse(
        other,
        new Differences(joined, other, outdated).sentences(),
        (request.prefix.isEmpty()
                ? "to keep theirs apart under other names, give --prefix theirs/"
                : "give another --prefix")
            + "; to replace yours, first take them out with the command remove");
    VersionMatch versions = new VersionMatch(joined, other, outdated);
    Set<RunKey> added = new LinkedHashSet<>();
    other
        .runs()
        .forEach(
            (key, theirs) -> {
              RunId id = versions.run(key);
              RunRow ours = kept.get(id);
              if (ours == null || (ours.isError() && !theirs.isError())) {
                if (origins.put(id, source) == null && ours != null) {
                  replaced.add(id);
                }
                kept.put(id, theirs);
                added.add(key);
              }
            });
    DirectoryRuns current = other.settingAside(outdated);
    DirectoryRuns after =
        added.isEmpty()
            ? joined
            : joined.plus(
                current,
                added.stream().filter(current.runs()::containsKey).toList(),
                versions.history(added));
    describe(other, added, after.manifest().provenance());
    brought.putAll(current.runs());
    joined = after;
  }

  /**
   * Returns the solvers of {@code directory} that {@code other} has at a later revision, and notes
   * that their runs become an earlier version.
   */
  private Set<String> outdated(DirectoryRuns directory, DirectoryRuns other) {
    Set<String> solvers = VersionMatch.outdated(directory, other);
    if (!solvers.isEmpty()) {
      notes.add(
          "The runs of "
              + Words.some(solvers)
              + " in "
              + directory.name()
              + " are from an earlier lambo, which recorded or made them otherwise. They are kept"
              + " as an earlier version.");
    }
    return solvers;
  }

  /**
   * Returns {@code other} with the prefix applied. A solver keeps its name only if the target
   * already has the same solver.
   */
  private DirectoryRuns prefixed(DirectoryRuns other) {
    Differences differences = new Differences(joined, other, Set.of());
    Set<String> solvers =
        other.solvers().stream().map(Words::stem).collect(Collectors.toCollection(TreeSet::new));
    joined.solvers().stream().map(Words::stem).forEach(solvers::remove);
    solvers.addAll(differences.solvers());
    differences.sentences().stream()
        .limit(DIFFERENCES_NAMED)
        .forEach(sentence -> notes.add("Kept apart, since " + sentence + "."));
    Set<String> names = new TreeSet<>(solvers);
    names.addAll(differences.problems());
    notes.add(
        names.isEmpty()
            ? "Nothing needs the prefix."
            : "These get the prefix " + request.prefix + ": " + Words.some(names) + ".");
    return other.prefixed(request.prefix, solvers, differences.problems());
  }

  private static void refuse(DirectoryRuns other, List<String> differences, String advice) {
    if (!differences.isEmpty()) {
      List<String> lines = new ArrayList<>();
      differences.stream()
          .limit(DIFFERENCES_NAMED)
          .forEach(each -> lines.add(other.name() + ": " + each));
      if (differences.size() > DIFFERENCES_NAMED) {
        lines.add(
            other.name()
                + ": "
                + Words.count(differences.size() - DIFFERENCES_NAMED, "more difference"));
      }
      lines.add(advice);
      throw new BadInput(lines);
    }
  }

  private void describe(DirectoryRuns other, Set<RunKey> added, Provenance provenance) {
    int repeated = other.runs().size() - added.size();
    if (added.isEmpty()) {
      notes.add(other.name() + ": every run is already there.");
      return;
    }
    notes.add(
        other.name()
            + ": a results directory. New: "
            + RunKey.describe(added)
            + "."
            + (repeated > 0 ? " Already there: " + repeated + "." : ""));
    Set<RunKey> missing = other.manifest().planned();
    missing.removeIf(key -> other.runs().containsKey(key) || joined.runs().containsKey(key));
    if (!missing.isEmpty()) {
      notes.add("  It is unfinished, and lacks " + RunKey.describe(missing) + ".");
    }
    Map<Setting, String> ours = SettingsText.of(joined.manifest().scoring());
    Map<Setting, String> theirs = SettingsText.of(other.manifest().scoring());
    List<String> scoring =
        Stream.of(Setting.values())
            .filter(each -> !Objects.equals(ours.get(each), theirs.get(each)))
            .map(Setting::key)
            .toList();
    if (!scoring.isEmpty() && !joined.runs().isEmpty()) {
      notes.add(
          "  It has other values of "
              + String.join(", ", scoring)
              + ". Its runs are scored by this directory's.");
    }
    List<String> byReports =
        provenance.solversWith(Provenance.Kind.RECORDING, Provenance.BY_REPORTS);
    if (!byReports.isEmpty()
        && !provenance.solversWith(Provenance.Kind.RECORDING, Provenance.BY_CALLS).isEmpty()) {
      notes.add(
          "  The rules of recording differ. These have runs that were scored at the points that"
              + " they reported: "
              + Words.some(byReports)
              + ".");
    }
    Set<String> here = joined.machines();
    Set<String> there = other.machines();
    if (!here.isEmpty() && !there.isEmpty()) {
      notes.add(
          here.equals(there)
              ? "  Its times were measured on the same machine."
              : "  Its times were measured on "
                  + Words.some(there)
                  + ", and those here on "
                  + Words.some(here)
                  + ". Compare calls, not times.");
    }
  }
}
