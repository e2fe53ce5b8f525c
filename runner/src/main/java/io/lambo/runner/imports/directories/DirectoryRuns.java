package io.lambo.runner.imports.directories;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.Lineage;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.system.files.Machine;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The current runs of a directory and its manifest, under the names that they will have once it is
 * joined.
 *
 * @param name what the user called the directory
 * @param runs the rows as they are stored, each under its new key
 */
record DirectoryRuns(String name, Manifest manifest, Map<RunKey, RunRow> runs) {
  /** Reads a directory. */
  static DirectoryRuns of(String name, Snapshot snapshot) throws IOException {
    for (Grid grid : snapshot.manifest().grids()) {
      Limits.checkRuns((double) grid.problemCount() * grid.forms().size() * grid.replicates());
    }
    Map<RunKey, RunRow> runs = new LinkedHashMap<>();
    snapshot.forEachRun(
        run -> {
          if (runs.put(run.key(), run) != null) {
            throw new BadInput(
                name + " holds " + run.key() + " twice; were files copied into it by hand?");
          }
        });
    History history = snapshot.manifest().history();
    runs.keySet().forEach(key -> history.addIfUnrecorded(Subject.solver(key.solver())));
    return new DirectoryRuns(name, snapshot.manifest().with(history), runs);
  }

  /** Returns the runs that lambo made, by their new keys. */
  Stream<RunKey> own() {
    return runs.entrySet().stream()
        .filter(run -> !run.getValue().isImported())
        .map(Map.Entry::getKey);
  }

  Set<String> ownSolvers() {
    return own().map(RunKey::solver).collect(Collectors.toCollection(TreeSet::new));
  }

  Set<String> solvers() {
    return runs.keySet().stream()
        .map(RunKey::solver)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Returns the inputs behind lambo's own runs, for each solver and problem without its options.
   */
  Map<Subject, Map<String, String>> inputs() {
    History history = manifest.history();
    Map<Subject, Map<String, String>> inputs = new TreeMap<>();
    own()
        .flatMap(key -> Stream.of(Subject.solver(key.solver()), Subject.problem(key.problem())))
        .distinct()
        .forEach(
            subject ->
                inputs
                    .computeIfAbsent(subject.stem(), unused -> new HashMap<>())
                    .putAll(history.current(subject).map(Version::inputs).orElse(Map.of())));
    inputs.keySet().stream()
        .filter(Subject::isSolver)
        .map(inputs::get)
        .forEach(each -> each.remove(Inputs.REVISION));
    return inputs;
  }

  /** Returns the revision that made the runs of each solver that lambo ran. */
  Map<String, Integer> revisions() {
    History history = manifest.history();
    Map<String, Integer> revisions = new TreeMap<>();
    for (String solver : ownSolvers()) {
      history
          .current(Subject.solver(solver))
          .map(version -> version.inputs().get(Inputs.REVISION))
          .ifPresent(revision -> revisions.put(solver, Integer.valueOf(revision)));
    }
    return revisions;
  }

  /**
   * Returns this directory without the runs of some solvers, which then have no current version.
   */
  DirectoryRuns settingAside(Set<String> solvers) {
    History history = manifest.history();
    solvers.forEach(solver -> history.setAside(Subject.solver(solver)));
    Map<RunKey, RunRow> rest = new LinkedHashMap<>(runs);
    rest.keySet().removeIf(key -> solvers.contains(key.solver()));
    return new DirectoryRuns(name, manifest.with(history), rest);
  }

  /**
   * Returns this directory with a prefix before some solvers and problems, given without their
   * options.
   */
  DirectoryRuns prefixed(String prefix, Set<String> solvers, Set<String> problems) {
    UnaryOperator<String> solver =
        each -> solvers.contains(Words.stem(each)) ? prefix + each : each;
    UnaryOperator<String> problem =
        each -> problems.contains(Words.stem(each)) ? prefix.toUpperCase(Locale.ROOT) + each : each;
    Map<Subject, Lineage> versions = new TreeMap<>();
    manifest
        .versions()
        .forEach(
            (subject, lineage) ->
                versions.put(
                    new Subject(
                        subject.kind(),
                        (subject.isSolver() ? solver : problem).apply(subject.name())),
                    lineage));
    Map<RunKey, RunRow> renamed = new LinkedHashMap<>();
    runs.forEach(
        (key, run) -> {
          RunKey newKey =
              new RunKey(
                  problem.apply(key.problem()),
                  key.n(),
                  key.form(),
                  solver.apply(key.solver()),
                  key.replicate());
          if (renamed.put(newKey, run) != null) {
            throw new BadInput(name + " would hold " + newKey + " twice once its runs are renamed");
          }
        });
    return new DirectoryRuns(
        name,
        manifest
            .with(new History(versions))
            .withPlans(List.of())
            .asking(manifest.grids().stream().map(grid -> grid.renamed(solver, problem)).toList()),
        renamed);
  }

  /**
   * Returns this directory's runs plus the given runs of {@code other}, and the grids of {@code
   * other}.
   *
   * @param versions this directory's versions, including the versions of the added runs
   */
  DirectoryRuns plus(DirectoryRuns other, Collection<RunKey> added, History versions) {
    Map<RunKey, RunRow> all = new LinkedHashMap<>(runs);
    added.forEach(key -> all.put(key, other.runs.get(key)));
    Limits.checkRuns(all.size());
    Manifest theirs = other.manifest;
    boolean keepsConditions = own().findAny().isPresent() || other.own().findAny().isEmpty();
    return new DirectoryRuns(
        name,
        manifest
            .with(versions)
            .withConditions(keepsConditions ? manifest.conditions() : theirs.conditions())
            .withScoring(manifest.writers().isEmpty() ? theirs.scoring() : manifest.scoring())
            .asking(theirs.grids())
            .withWriters(theirs.writers()),
        all);
  }

  /**
   * Returns this directory with each solver's machine named. A directory that records no machine
   * counts as one machine.
   */
  DirectoryRuns withMachinesNamed() {
    History history = manifest.history();
    String unknown = "the unrecorded " + Machine.anonymous("machine", name);
    for (String solver : ownSolvers()) {
      history.amend(
          Subject.solver(solver),
          version ->
              version.facts(Provenance.Kind.MACHINES).isEmpty()
                  ? version.withFact(Provenance.Kind.MACHINES, unknown)
                  : version);
    }
    return new DirectoryRuns(name, manifest.with(history), runs);
  }

  /** Returns the machines on which lambo made this directory's runs. */
  Set<String> machines() {
    Provenance provenance = manifest.provenance();
    return ownSolvers().stream()
        .flatMap(solver -> provenance.of(Provenance.Kind.MACHINES, solver).stream())
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
