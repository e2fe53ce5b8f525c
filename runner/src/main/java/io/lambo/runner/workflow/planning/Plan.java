package io.lambo.runner.workflow.planning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.problems.ProblemShape;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.recording.versions.SettingDifference;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.scoring.ProblemShapes;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.changes.Amendment;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a request changes in a directory.
 *
 * @param basis the directory as it stood when the plan was made
 * @param manifest the directory's manifest with the request added and the chosen versions current
 * @param total the number of runs requested
 * @param left the requested runs that the chosen versions lack, or that ended in error
 * @param retried the stored runs that ended in error and are made again
 * @param known the inputs and start values of the stored runs, which new runs must agree with
 * @param notes what happens to versions and stored runs, in lines for the user
 */
public record Plan(
    Snapshot basis,
    Request request,
    Redo redo,
    InputReader reader,
    Manifest manifest,
    int total,
    List<RunKey> left,
    List<RunRow> retried,
    Observations known,
    List<String> notes) {
  /**
   * Compares a request with what is stored.
   *
   * @throws BadInput if the new runs would not be comparable with the runs that stay in the tables
   */
  public static Plan of(Snapshot snapshot, Request request, Redo redo, InputReader reader)
      throws IOException {
    KeptVersions kept = new KeptVersions(snapshot, request.conditions());
    VersionChoice choice = new VersionChoice(kept, request, redo, reader);
    List<RunKey> requested = request.grid().runs();
    History history;
    List<RunRow> runs;
    List<RunKey> left;
    do {
      history = choice.choose();
      runs = snapshot.runsOf(history.current());
      left = missing(requested, runs);
    } while (choice.rejectIncomparable(
        left.stream().map(RunKey::problem).distinct().toList(), history));

    request.scoring().checkFinalTarget(request.grid().sizes().keySet());
    BestValues.record(request, history);
    recordShapes(request, history);
    request
        .scoring()
        .checkFinalValues(
            runs.stream()
                .filter(RunRow::lacksFinalValue)
                .map(run -> run.key().solver())
                .distinct()
                .toList());
    Moves moves = Moves.of(snapshot, history.current());
    if (!redo.onOtherSettings()) {
      refuseOtherSettings(snapshot, request, moves, choice.withOtherSettings(), history.current());
    }
    StartChecks.checkImported(
        runs.stream().filter(RunRow::isImported).toList(), requested, request);
    List<RunRow> errors = runs.stream().filter(RunRow::isError).toList();
    Limits.checkRuns((double) runs.size() - errors.size() + left.size());
    Set<RunKey> again = errors.isEmpty() ? Set.of() : new HashSet<>(left);
    return new Plan(
        snapshot,
        request,
        redo,
        reader,
        snapshot
            .manifest()
            .with(history)
            .withConditions(request.conditions())
            .withScoring(request.scoring())
            .asking(List.of(request.grid()))
            .hiding(List.of()),
        requested.size(),
        left,
        errors.stream().filter(run -> again.contains(run.key())).toList(),
        known(request, history, kept),
        Stream.concat(newVersions(kept.history(), history), moves.notes().stream()).toList());
  }

  /** Returns this plan if the directory has not changed since it was made, and else a new one. */
  public Plan against(Snapshot now) throws IOException {
    return now.isSameAs(basis) ? this : of(now, request, redo, reader);
  }

  /** Returns the runs to be retried that killed a JVM when they were last made. */
  public Set<RunKey> fatal() {
    return retried.stream().filter(RunRow::wasFatal).map(RunRow::key).collect(Collectors.toSet());
  }

  /** Whether carrying out this plan changes the runs or the scores in the tables. */
  public boolean changesResults() {
    return !left.isEmpty()
        || !manifest.history().current().equals(basis.current())
        || !manifest.history().bestValues().equals(basis.manifest().history().bestValues())
        || !manifest.scoring().equals(basis.manifest().scoring());
  }

  /**
   * Returns the change to make before any run: save the manifest, and drop the errors to be
   * retried.
   *
   * @param after this plan's manifest, or one derived from it
   */
  public Amendment amendment(Manifest after) {
    CurrentVersions current = after.history().current();
    return new Amendment(
        after,
        retried.stream().map(run -> current.run(run.key())).collect(Collectors.toSet()),
        List.of());
  }

  /** Returns the size of the grid and how much of it is left, in a sentence. */
  public String summary() {
    Grid grid = request.grid();
    long omitted =
        (long) grid.problemCount() * grid.forms().size() * grid.solvers().size() * grid.replicates()
            - total;
    return String.format(
        Locale.ROOT,
        "%s x %s x %s x %s%s = %s: %,d done, %,d left.",
        Words.count(grid.problemCount(), "problem"),
        Words.count(grid.forms().size(), "form"),
        Words.count(grid.solvers().size(), "solver"),
        Words.count(grid.replicates(), "replicate"),
        omitted == 0 ? "" : String.format(Locale.ROOT, ", less %,d left out", omitted),
        Words.count(total, "run"),
        total - left.size(),
        left.size());
  }

  private static void recordShapes(Request request, History history) {
    ProblemShapes known = new ProblemShapes(history);
    request
        .grid()
        .sizes()
        .forEach(
            (name, sizes) -> {
              for (int n : sizes) {
                if (known.of(name, n).isEmpty()) {
                  ProblemShape shape =
                      ProblemShape.of(Traits.of(request.catalog().problem(name), n));
                  history.amend(
                      Subject.problem(name), each -> each.withMoreShapes(Map.of(n, shape)));
                }
              }
            });
  }

  private static List<RunKey> missing(List<RunKey> requested, List<RunRow> stored) {
    Set<RunKey> done =
        stored.stream().filter(run -> !run.isError()).map(RunRow::key).collect(Collectors.toSet());
    return requested.stream().filter(key -> !done.contains(key)).toList();
  }

  private static Observations known(Request request, History history, KeptVersions kept) {
    Observations known = new Observations();
    for (Subject subject : Subject.of(request.grid())) {
      Version version = history.current(subject).orElseThrow();
      known.addInputs(subject, version.inputs());
      kept.starts(new VersionId(subject, version.number())).forEach(known::addStart);
    }
    return known;
  }

  /** Returns lines that announce the new versions, one line for each reason. */
  private static Stream<String> newVersions(History before, History after) {
    Map<String, List<String>> byChange = new LinkedHashMap<>();
    for (Subject subject : before.subjects()) {
      after
          .current(subject)
          .filter(version -> before.version(new VersionId(subject, version.number())).isEmpty())
          .ifPresent(
              version ->
                  byChange
                      .computeIfAbsent(version.change(), unused -> new ArrayList<>())
                      .add("version " + version.number() + " of the " + subject));
    }
    return byChange.entrySet().stream()
        .map(each -> "This begins " + Words.some(each.getValue(), 3) + " (" + each.getKey() + ").");
  }

  /**
   * Refuses a request whose changed settings alone would take finished runs out of the tables,
   * since changed settings are more often a mistake than intended.
   */
  private static void refuseOtherSettings(
      Snapshot snapshot, Request request, Moves moves, Set<String> solvers, CurrentVersions after) {
    List<RunRow> displaced =
        moves.leaving().stream()
            .filter(run -> !run.isError() && solvers.contains(run.key().solver()))
            .filter(
                run ->
                    after.ofProblem(run.key().problem())
                        == snapshot.current().ofProblem(run.key().problem()))
            .toList();
    List<SettingDifference> differences =
        SettingDifference.between(
            snapshot.manifest().conditions(), request.conditions(), displaced);
    if (!displaced.isEmpty() && !differences.isEmpty()) {
      throw new BadInput(
          snapshot.folder()
              + " was made with "
              + differences.stream()
                  .map(
                      each ->
                          each.key() + " = " + each.before() + ", and this run has " + each.now())
                  .collect(Collectors.joining("; with "))
              + ". Use the stored settings, or another --out");
    }
  }
}
