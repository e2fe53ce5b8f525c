package io.lambo.runner.report.history;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.NamePatterns;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Observations;
import io.lambo.runner.recording.versions.SettingDifference;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares old and new versions of some solvers, scored against the same best values. The best
 * values come from both versions, and from other solvers' current runs under the same settings.
 */
public final class VersionComparison {
  private final Snapshot standard;
  private final Map<Snapshot, ComparableRuns> runs = new LinkedHashMap<>();
  private final Scoring scoring;

  /**
   * The runs that are scored together, by directory. Each has an alias as its solver's name, which
   * keeps two versions of one solver apart.
   */
  private final Map<Snapshot, Map<Part.Choice, String>> aliases = new LinkedHashMap<>();

  private final Map<Side, SideScores> scores = new LinkedHashMap<>();

  private record Pair(Side before, Side now) {}

  /**
   * Reads the comparable runs of the directories.
   *
   * @param standard the directory whose current problems all compared runs must match
   */
  private VersionComparison(Snapshot standard, Scoring scoring, List<Snapshot> directories)
      throws IOException {
    this.scoring = scoring;
    this.standard = standard;
    Observations starts = new Observations();
    standard.forEachRun(starts::addStart);
    for (Snapshot directory : directories) {
      runs.put(directory, new ComparableRuns(directory, standard.manifest().history(), starts));
    }
  }

  /**
   * Compares two versions in one directory.
   *
   * @param version the new version, or null for the current one
   * @param against the old version, or null for the last earlier version that has runs
   */
  public static List<SolverChange> ofVersions(
      Session session,
      Snapshot directory,
      Scoring scoring,
      List<String> solvers,
      @Nullable Integer version,
      @Nullable Integer against)
      throws IOException {
    VersionComparison comparison = new VersionComparison(directory, scoring, List.of(directory));
    Set<VersionId> withRuns = comparison.runsOf(directory).solvers();
    History history = directory.manifest().history();
    withRuns.forEach(solver -> history.addIfUnrecorded(solver.subject()));
    List<Pair> pairs = new ArrayList<>();
    for (Subject solver : history.named(Subject.Kind.SOLVER, solvers)) {
      int now = version != null ? version : history.versions(solver).get(0).number();
      int before = against != null ? against : previous(solver, now, withRuns);
      List<Side> sides = new ArrayList<>();
      for (int number : List.of(before, now)) {
        history.require(new VersionId(solver, number));
        sides.add(new Side(directory, solver.name(), number, "version " + number));
      }
      pairs.add(new Pair(sides.get(0), sides.get(1)));
    }
    return comparison.compare(session, pairs);
  }

  /** Compares the current versions in two directories, of the named solvers or of all in both. */
  public static List<SolverChange> ofDirectories(
      Session session, Snapshot old, Snapshot now, Scoring scoring, List<String> solvers)
      throws IOException {
    Set<String> shared = solversOf(now);
    shared.retainAll(solversOf(old));
    if (shared.isEmpty()) {
      throw new BadInput(old.folder() + " and " + now.folder() + " have no solver in common");
    }
    List<Pair> pairs =
        (solvers.isEmpty() ? shared : NamePatterns.resolve("solver", solvers, shared))
            .stream().map(solver -> new Pair(current(old, solver), current(now, solver))).toList();
    return new VersionComparison(now, scoring, List.of(old, now)).compare(session, pairs);
  }

  private static Set<String> solversOf(Snapshot directory) throws IOException {
    Set<String> solvers = new TreeSet<>(NaturalOrder.OF_NAMES);
    directory.forEachRun(run -> solvers.add(run.key().solver()));
    return solvers;
  }

  private static Side current(Snapshot directory, String solver) {
    return new Side(
        directory, solver, directory.current().ofSolver(solver), directory.folder().toString());
  }

  private static int previous(Subject solver, int version, Set<VersionId> withRuns) {
    return withRuns.stream()
        .filter(id -> id.subject().equals(solver) && id.number() < version)
        .mapToInt(VersionId::number)
        .max()
        .orElseThrow(
            () ->
                new BadInput(
                    "the "
                        + solver
                        + " has no runs from before its version "
                        + version
                        + "; to compare that with a later one, give --against"));
  }

  private List<SolverChange> compare(Session session, List<Pair> pairs) {
    for (Pair pair : pairs) {
      refuseOtherSettings(pair);
      Stream.of(pair.before, pair.now).forEach(side -> scores.put(side, new SideScores(scoring)));
    }
    List<Side> sides = List.copyOf(scores.keySet());
    for (int i = 0; i < sides.size(); i++) {
      SideScores own = scoresOf(sides.get(i));
      add(sides.get(i), String.valueOf(i), own::addRun);
    }
    Map<Pair, Set<RunKey>> common = new LinkedHashMap<>();
    pairs.forEach(pair -> common.put(pair, commonInstances(pair)));
    addOtherSolvers(pairs.get(0).now.settings());
    List<Part> parts = new ArrayList<>();
    aliases.forEach((directory, names) -> parts.addAll(Part.of(directory, names)));
    Summaries together = new Summaries(session, standard, scoring, parts);
    List<String> names = IntStream.range(0, sides.size()).mapToObj(String::valueOf).toList();
    for (Scores some :
        Transfer.collect(
            together.scores(names, key -> true), together.describe("Comparing versions"))) {
      Stream.concat(some.instances().stream(), some.leftOut().stream())
          .forEach(
              instance ->
                  IntStream.range(0, sides.size())
                      .forEach(side -> scoresOf(sides.get(side)).add(instance, side)));
    }
    return common.entrySet().stream().map(each -> change(each.getKey(), each.getValue())).toList();
  }

  private void add(Side side, String alias, Consumer<RunRow> sink) {
    runsOf(side.directory())
        .forEach(
            side.id(),
            (id, run) -> {
              aliases
                  .computeIfAbsent(side.directory(), unused -> new HashMap<>())
                  .put(Part.Choice.of(id), alias);
              sink.accept(run);
            });
  }

  /**
   * Adds the current runs of the solvers that are not compared, since they also set the best
   * values. Runs under other settings are left out.
   */
  private void addOtherSolvers(@Nullable Conditions settings) {
    int count = 0;
    for (Snapshot directory : runs.keySet()) {
      for (VersionId solver : runsOf(directory).solvers()) {
        Side other = current(directory, solver.subject().name());
        boolean isCompared =
            scores.keySet().stream()
                .anyMatch(
                    side ->
                        side.directory().equals(directory) && side.solver().equals(other.solver()));
        if (other.id().equals(solver) && !isCompared && differences(other, settings).isEmpty()) {
          add(other, "other " + count++, run -> {});
        }
      }
    }
  }

  /**
   * Returns the instances that both versions were asked to run on. An instance that one version
   * cannot run on is included, and counts as that version's failure.
   */
  private Set<RunKey> commonInstances(Pair pair) {
    Set<RunKey> common = eitherRan(pair);
    for (Side side : List.of(pair.before, pair.now)) {
      Set<RunKey> own = scoresOf(side).instances();
      Predicate<RunKey> cannotRun = side.cannotRun();
      common.removeIf(key -> !own.contains(key) && !cannotRun.test(key.withSolver(side.solver())));
    }
    if (common.isEmpty()) {
      throw new BadInput(
          Stream.concat(
                  Stream.of(title(pair) + ": they have no instance in common."),
                  changedProblems(pair).stream())
              .collect(Collectors.joining(" ")));
    }
    return common;
  }

  private SolverChange change(Pair pair, Set<RunKey> common) {
    List<String> notes = new ArrayList<>();
    int alone = eitherRan(pair).size() - common.size();
    if (alone > 0) {
      notes.add(
          "Left out, since only one of them has a run there: "
              + Words.count(alone, "instance")
              + ".");
    }
    changedProblems(pair).ifPresent(notes::add);
    int errors = scoresOf(pair.now).errors();
    if (errors > 0) {
      notes.add(
          "Ended in error, and scored on what they had reached: "
              + Words.count(errors, "run")
              + ", and "
              + scoresOf(pair.before).errors()
              + " before.");
    }
    return SolverChange.of(
        title(pair),
        pair.now.solver(),
        scoresOf(pair.before),
        scoresOf(pair.now),
        common.stream().sorted(RunKey.ORDER).toList(),
        scoring,
        notes);
  }

  private Set<RunKey> eitherRan(Pair pair) {
    Set<RunKey> instances = new HashSet<>(scoresOf(pair.before).instances());
    instances.addAll(scoresOf(pair.now).instances());
    return instances;
  }

  private Optional<String> changedProblems(Pair pair) {
    Set<String> names = new TreeSet<>();
    Stream.of(pair.before, pair.now)
        .forEach(side -> names.addAll(runsOf(side.directory()).changedProblems(side.id())));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "These problems have changed since some of the runs: "
                + Words.some(names)
                + ". The command history says why.");
  }

  private void refuseOtherSettings(Pair pair) {
    List<SettingDifference> differences = differences(pair.before, pair.now.settings());
    if (!differences.isEmpty()) {
      throw new BadInput(
          title(pair)
              + ": runs under different settings cannot be compared, and "
              + Words.some(differences.stream().map(SettingDifference::describe).toList()));
    }
  }

  private List<SettingDifference> differences(Side side, @Nullable Conditions settings) {
    List<RunRow> own = new ArrayList<>();
    runsOf(side.directory()).forEach(side.id(), (id, run) -> own.add(run));
    return settings == null ? List.of() : SettingDifference.between(side.settings(), settings, own);
  }

  private static String title(Pair pair) {
    return pair.now.solver() + " in " + pair.now.label() + " against " + pair.before.label();
  }

  private ComparableRuns runsOf(Snapshot directory) {
    return Objects.requireNonNull(runs.get(directory));
  }

  private SideScores scoresOf(Side side) {
    return Objects.requireNonNull(scores.get(side));
  }
}
