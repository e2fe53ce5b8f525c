package io.lambo.runner.imports.directories;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Revisions;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.recording.versions.SettingDifference;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds or begins the versions in this directory that another directory's runs belong to. */
final class VersionMatch {
  /** A problem that only imports have named has no recorded version. */
  private static final Version UNRECORDED = Version.undated(Map.of(), null);

  private final History ours;
  private final History theirs;
  private final Map<Subject, Integer> numbers = new HashMap<>();
  private final Set<String> outdated;

  /**
   * Matches two directories. The runs of the {@code outdated} solvers of {@code there} are kept as
   * an earlier version.
   */
  VersionMatch(DirectoryRuns here, DirectoryRuns there, Set<String> outdated) {
    ours = here.manifest().history();
    theirs = there.manifest().history();
    this.outdated = outdated;
  }

  /** Returns the solvers of {@code directory} that {@code other} has at a later revision. */
  static Set<String> outdated(DirectoryRuns directory, DirectoryRuns other) {
    Map<String, Integer> latest = new HashMap<>();
    other
        .revisions()
        .forEach((solver, revision) -> latest.merge(Revisions.family(solver), revision, Math::max));
    return directory.revisions().entrySet().stream()
        .filter(each -> each.getValue() < latest.getOrDefault(Revisions.family(each.getKey()), 0))
        .map(Map.Entry::getKey)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the identity that a run of the other directory gets in this directory. */
  RunId run(RunKey key) {
    return new RunId(
        key,
        numbers.computeIfAbsent(Subject.solver(key.solver()), this::match),
        numbers.computeIfAbsent(Subject.problem(key.problem()), this::match));
  }

  /** Returns this directory's versions, with the other directory's provenance of the added runs. */
  History history(Collection<RunKey> added) {
    added.stream()
        .flatMap(key -> Stream.of(run(key).solver(), run(key).problem()))
        .distinct()
        .forEach(
            id -> {
              Version known = theirs.current(id.subject()).orElse(UNRECORDED);
              ours.keep(
                  id.subject(),
                  ours.require(id)
                      .withFacts(known.facts())
                      .withMoreBestValues(known.bestValues())
                      .withMoreShapes(known.shapes()));
            });
    return ours;
  }

  private int match(Subject subject) {
    Version given = theirs.current(subject).orElse(UNRECORDED);
    boolean isOutdated = subject.isSolver() && outdated.contains(subject.name());
    Version match =
        (isOutdated ? ours.versions(subject).stream() : ours.current(subject).stream())
            .filter(version -> agree(subject, version, given))
            .findFirst()
            .orElseGet(
                () ->
                    ours.next(subject, "joined from another directory", Map.of(), given.settings()))
            .withInputs(given.inputs());
    if (isOutdated) {
      ours.keep(subject, match);
    } else {
      ours.makeCurrent(subject, match);
    }
    return match.number();
  }

  private static boolean agree(Subject subject, Version ours, Version theirs) {
    Conditions settings = theirs.settings();
    return subject.isSolver()
        ? Inputs.differing(ours.inputs(), theirs.inputs()).isEmpty()
            && (settings == null
                || SettingDifference.between(ours.settings(), settings, List.of()).isEmpty())
        : Inputs.differingAsProblems(ours.inputs(), theirs.inputs()).isEmpty();
  }
}
