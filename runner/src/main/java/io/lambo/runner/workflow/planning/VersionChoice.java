package io.lambo.runner.workflow.planning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Chooses the versions that a request's runs belong to. Each solver and problem gets its latest
 * version whose recorded inputs match the current ones, or else a new version.
 */
final class VersionChoice {
  private final KeptVersions kept;
  private final Request request;
  private final CurrentInputs inputs;
  private final Set<Subject> requested;
  private final Set<Subject> redone;

  /** The versions that were rejected although their recorded inputs match, each with the reason. */
  private final Map<VersionId, String> rejected = new HashMap<>();

  private final Set<VersionId> startChecked = new HashSet<>();

  /** The solvers whose current version could be replaced only because the settings differ. */
  private final Set<String> withOtherSettings = new HashSet<>();

  VersionChoice(KeptVersions kept, Request request, Redo redo, InputReader reader)
      throws IOException {
    this.kept = kept;
    this.request = request;
    requested = new LinkedHashSet<>(Subject.of(request.grid()));
    redone = redo.among(request.grid());
    inputs = new CurrentInputs(request, kept.history(), reader);
  }

  /** Returns a copy of the directory's history in which the chosen versions are current. */
  History choose() {
    History history = kept.history();
    Set<Subject> all = new LinkedHashSet<>(requested);
    all.addAll(history.subjects());
    for (Subject subject : all) {
      if (isImported(subject, history)) {
        makeWayForRedo(subject, history);
      } else if (inputs.hasCodeOf(subject)) {
        choose(subject, history);
      } else if (kept.followsConditions(subject)) {
        withOtherSettings.add(subject.name());
        kept.followConditions(subject, history);
      }
    }
    return history;
  }

  /**
   * Returns the solvers whose current runs could leave the tables only because the settings differ.
   */
  Set<String> withOtherSettings() {
    return withOtherSettings;
  }

  /**
   * Rejects a problem's chosen version if new runs would not be comparable with its stored runs.
   * That is so if the problem has another revision, or another start value, which reveals a change
   * that the recorded inputs missed. Returns whether any version was rejected.
   */
  boolean rejectIncomparable(Collection<String> problems, History history) {
    CurrentVersions chosen = history.current();
    int before = rejected.size();
    for (String name : problems) {
      VersionId version = new VersionId(Subject.problem(name), chosen.ofProblem(name));
      if (startChecked.add(version)) {
        otherRevision(version.subject(), history)
            .or(() -> StartChecks.change(kept.starts(version), request))
            .ifPresent(change -> rejected.put(version, change));
      }
    }
    return rejected.size() > before;
  }

  private Optional<String> otherRevision(Subject problem, History history) {
    return history
        .current(problem)
        .flatMap(
            version ->
                Inputs.describeChanges(version.inputs(), inputs.known(problem)).stream()
                    .findFirst());
  }

  private boolean isImported(Subject subject, History history) {
    return history
        .current(subject)
        .filter(
            version ->
                version.isImported() && kept.hasRuns(new VersionId(subject, version.number())))
        .isPresent();
  }

  /**
   * Sets an imported solver aside if {@code --redo} names it. Without that, a request that reuses
   * the imported solver's name is refused.
   */
  private void makeWayForRedo(Subject imported, History history) {
    if (redone.stream()
        .anyMatch(each -> each.isSolver() && each.name().equalsIgnoreCase(imported.name()))) {
      history.setAside(imported);
      if (requested.contains(imported)) {
        choose(imported, history);
      }
    } else if (request.grid().solvers().stream().anyMatch(imported.name()::equalsIgnoreCase)) {
      throw new BadInput(
          "the directory holds imported runs under the solver name '"
              + imported.name()
              + "'; to make them an earlier version, add --redo "
              + Words.shellWord(imported.name()));
    }
  }

  /**
   * Makes the subject's matching version current, or begins a new one. A subject that shares code
   * with the request but is not in it gets no runs, and so is set aside if no version matches.
   */
  private void choose(Subject subject, History history) {
    List<Version> versions = history.versions(subject);
    boolean isRedone = redone.contains(subject);
    Optional<Version> fitting =
        versions.stream()
            .filter(
                version -> changes(subject, version).isEmpty() && !isSuperseded(version, versions))
            .findFirst()
            .filter(
                version -> !isRedone || !kept.hasRuns(new VersionId(subject, version.number())));
    Conditions settings = subject.isSolver() ? request.conditions() : null;
    if (subject.isSolver()
        && !isRedone
        && history.current(subject).filter(now -> hasSameInputs(subject, now)).isPresent()) {
      withOtherSettings.add(subject.name());
    }
    if (!requested.contains(subject)) {
      fitting.ifPresentOrElse(
          version -> history.makeCurrent(subject, version), () -> history.setAside(subject));
    } else if (fitting.isPresent()) {
      history.makeCurrent(
          subject, fitting.get().withInputs(inputs.known(subject)).withSettings(settings));
    } else if (versions.isEmpty()) {
      history.begin(subject, "", inputs.known(subject), settings);
    } else {
      List<String> changes = changes(subject, versions.get(0));
      history.begin(
          subject,
          changes.isEmpty() ? "redo" : Words.some(changes),
          firstInputs(subject, versions.get(0)),
          settings);
    }
  }

  /**
   * Returns the inputs that a new version has before its first run. If the code is the same, they
   * include the observed inputs that changed, so that undoing the change selects the earlier
   * version again.
   */
  private Map<String, String> firstInputs(Subject subject, Version before) {
    Map<String, String> now = inputs.of(subject, before);
    Set<String> changed = Set.copyOf(Inputs.differing(before.inputs(), now));
    now.keySet()
        .removeIf(
            key ->
                Inputs.isObserved(key)
                    && (changed.contains(Inputs.CODE) || !changed.contains(key)));
    now.putAll(inputs.known(subject));
    return now;
  }

  /**
   * Whether a later version with the same code and recorded inputs replaces this one. A version
   * whose inputs were never recorded would otherwise seem to match any inputs.
   */
  private static boolean isSuperseded(Version version, List<Version> latestFirst) {
    return version.began().isEmpty()
        && !version.hasObservedInputs()
        && latestFirst.stream()
            .takeWhile(each -> each.number() != version.number())
            .anyMatch(each -> each.code().equals(version.code()) && each.hasObservedInputs());
  }

  private boolean hasSameInputs(Subject subject, Version version) {
    return Inputs.differing(version.inputs(), inputs.of(subject, version)).isEmpty();
  }

  /** Says what has changed since a version, in a phrase for each change. */
  private List<String> changes(Subject subject, Version version) {
    VersionId id = new VersionId(subject, version.number());
    List<String> changes =
        new ArrayList<>(Inputs.describeChanges(version.inputs(), inputs.of(subject, version)));
    kept.differences(id).forEach(each -> changes.add(each.describe()));
    Optional.ofNullable(rejected.get(id)).ifPresent(changes::add);
    return changes;
  }
}
