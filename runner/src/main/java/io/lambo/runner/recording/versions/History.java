package io.lambo.runner.recording.versions;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.NamePatterns;
import io.lambo.runner.text.Words;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The versions of all solvers and problems of a directory. A command edits this copy, and then
 * saves it in the manifest.
 */
public final class History {
  private final SortedMap<Subject, Lineage> lineages;

  /** Starts from a copy of what a manifest has. */
  public History(Map<Subject, Lineage> lineages) {
    this.lineages = new TreeMap<>(lineages);
  }

  /** Returns a copy of every subject's versions, to store in a manifest. */
  public Map<Subject, Lineage> lineages() {
    return new TreeMap<>(lineages);
  }

  public List<Subject> subjects() {
    return List.copyOf(lineages.keySet());
  }

  /** Returns a subject's versions, the most recently current first. */
  public List<Version> versions(Subject subject) {
    Lineage lineage = lineages.get(subject);
    return lineage == null ? List.of() : lineage.versions();
  }

  public Optional<Version> version(VersionId id) {
    return versions(id.subject()).stream().filter(each -> each.number() == id.number()).findFirst();
  }

  /** Returns the version whose runs are in the tables, if one is recorded. */
  public Optional<Version> current(Subject subject) {
    Lineage lineage = lineages.get(subject);
    return lineage == null ? Optional.empty() : version(new VersionId(subject, lineage.current()));
  }

  /** Returns the numbers of all current versions. */
  public CurrentVersions current() {
    Map<String, Integer> solvers = new HashMap<>();
    Map<String, Integer> problems = new HashMap<>();
    lineages.forEach(
        (subject, lineage) -> {
          if (lineage.current() != 1) {
            (subject.isSolver() ? solvers : problems).put(subject.name(), lineage.current());
          }
        });
    return new CurrentVersions(solvers, problems);
  }

  /** Returns the facts about the current version of each solver. */
  public Provenance provenance() {
    Map<Provenance.Kind, Map<String, Set<String>>> facts = new EnumMap<>(Provenance.Kind.class);
    for (Subject solver : lineages.keySet().stream().filter(Subject::isSolver).toList()) {
      current(solver)
          .map(Version::facts)
          .orElse(Map.of())
          .forEach(
              (kind, some) ->
                  facts.computeIfAbsent(kind, unused -> new TreeMap<>()).put(solver.name(), some));
    }
    return new Provenance(facts);
  }

  /** Returns the best values that the current version of each problem records, if it has any. */
  public Map<String, Map<String, KnownValue>> bestValues() {
    Map<String, Map<String, KnownValue>> values = new TreeMap<>();
    for (Subject subject : lineages.keySet()) {
      current(subject)
          .map(Version::bestValues)
          .filter(some -> !some.isEmpty())
          .ifPresent(some -> values.put(subject.name(), new TreeMap<>(some)));
    }
    return values;
  }

  /**
   * Describes each subject's current version. A first version of lambo's own code or of an import
   * is left out.
   */
  public Map<Subject, String> describeCurrent() {
    Map<Subject, String> texts = new TreeMap<>();
    for (Subject subject : lineages.keySet()) {
      current(subject)
          .filter(version -> version.number() > 1 || version.hasDigest())
          .ifPresent(version -> texts.put(subject, version.describe()));
    }
    return texts;
  }

  /** Returns the subjects that a user's words name, as {@link NamePatterns} reads them. */
  public List<Subject> named(Subject.Kind kind, List<String> words) {
    List<String> known =
        lineages.keySet().stream().filter(each -> each.kind() == kind).map(Subject::name).toList();
    return NamePatterns.resolve(kind.label(), words, known).stream()
        .map(name -> new Subject(kind, name))
        .toList();
  }

  /**
   * Returns a version that the user has named, or throws with a list of the versions that exist.
   */
  public Version require(VersionId id) {
    List<String> numbers =
        versions(id.subject()).stream().map(Version::number).sorted().map(String::valueOf).toList();
    return version(id)
        .orElseThrow(
            () ->
                new BadInput(
                    "the "
                        + id.subject()
                        + " has no version "
                        + id.number()
                        + ", only "
                        + Words.some(numbers)));
  }

  /** Records a first, imported version for a solver that has runs but no recorded version. */
  public void addIfUnrecorded(Subject solver) {
    lineages.putIfAbsent(solver, new Lineage(1, List.of(Version.FIRST_IMPORT)));
  }

  /** Begins a version, and makes it the current one. */
  public void begin(
      Subject subject, String change, Map<String, String> inputs, @Nullable Conditions settings) {
    makeCurrent(subject, next(subject, change, inputs, settings));
  }

  /** Returns a version with the next free number, which is not yet part of the history. */
  public Version next(
      Subject subject, String change, Map<String, String> inputs, @Nullable Conditions settings) {
    int number = 1 + versions(subject).stream().mapToInt(Version::number).max().orElse(0);
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    return new Version(
        number,
        now,
        number == 1 ? "" : change,
        new TreeMap<>(inputs),
        settings,
        Map.of(),
        Map.of(),
        Map.of());
  }

  /** Makes a version current, in place of any that has its number. */
  public void makeCurrent(Subject subject, Version version) {
    List<Version> all = new ArrayList<>(versions(subject));
    all.removeIf(each -> each.number() == version.number());
    all.add(0, version);
    lineages.put(subject, new Lineage(version.number(), all));
  }

  /**
   * Adds a version, or replaces the one with its number, without changing which version is current.
   */
  public void keep(Subject subject, Version version) {
    List<Version> all = new ArrayList<>(versions(subject));
    all.replaceAll(each -> each.number() == version.number() ? version : each);
    if (!all.contains(version)) {
      all.add(version);
    }
    lineages.put(
        subject,
        new Lineage(current(subject).map(Version::number).orElse(CurrentVersions.NONE), all));
  }

  /** Changes what is known of a subject's current version, if it has one. */
  public void amend(Subject subject, UnaryOperator<Version> change) {
    current(subject).map(change).ifPresent(version -> makeCurrent(subject, version));
  }

  /** Leaves a subject without a current version. */
  public void setAside(Subject subject) {
    lineages.computeIfPresent(
        subject, (unused, lineage) -> new Lineage(CurrentVersions.NONE, lineage.versions()));
  }

  /** Forgets every version that is not in {@code kept}. */
  public void retain(Set<VersionId> kept) {
    lineages.replaceAll(
        (subject, lineage) ->
            new Lineage(
                kept.contains(new VersionId(subject, lineage.current()))
                    ? lineage.current()
                    : CurrentVersions.NONE,
                lineage.versions().stream()
                    .filter(each -> kept.contains(new VersionId(subject, each.number())))
                    .toList()));
    lineages.values().removeIf(lineage -> lineage.versions().isEmpty());
  }
}
