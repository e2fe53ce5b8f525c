package io.lambo.runner.workflow.planning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Selection;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.PlannedGrid;
import io.lambo.runner.recording.versions.RunId;
import io.lambo.runner.recording.versions.VersionId;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.changes.Amendment;
import io.lambo.runner.store.manifest.Manifest;
import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The runs that the user removes, which are the only finished runs that lambo ever deletes.
 *
 * @param runs the stored runs to delete
 * @param unplanned how many missing runs are taken out of the plans
 * @param spared how many runs with matching names stay, because they are of other versions
 * @param manifest the directory's manifest after the removal
 */
public record Removal(Set<RunId> runs, int unplanned, int spared, Manifest manifest) {
  /**
   * What the user typed. Without {@code version} and {@code earlier}, it selects current runs.
   *
   * @param version the version of the named solvers, or of the named problems if no solver is named
   * @param earlier whether to select the runs that are not current
   */
  public record Choice(
      List<String> problems,
      List<String> forms,
      List<String> solvers,
      @Nullable Integer version,
      boolean earlier) {}

  /** Selects the runs whose problem version and solver version both pass their tests. */
  private record Block(Predicate<VersionId> problem, Predicate<VersionId> solver) {}

  /**
   * Finds the runs to remove.
   *
   * @throws BadInput if the choice matches no run
   */
  public static Removal of(Snapshot snapshot, Choice choice) throws IOException {
    Set<RunId> stored = new HashSet<>();
    snapshot.forEachKeptRun((id, run) -> stored.add(id));
    Set<RunId> known = new HashSet<>(stored);
    for (PlannedGrid plan : snapshot.manifest().plans()) {
      plan.grid().runs().forEach(key -> known.add(plan.versions().run(key)));
    }
    Selection names =
        Selection.named(
            choice.problems, choice.forms, choice.solvers, known.stream().map(RunId::key).toList());
    List<Block> blocks = blocks(choice, snapshot.current());
    Predicate<RunId> chosen =
        run ->
            names.covers(run.key())
                && blocks.stream()
                    .anyMatch(
                        each -> each.problem.test(run.problem()) && each.solver.test(run.solver()));
    known.removeIf(chosen.negate());
    Set<RunId> runs = stored.stream().filter(chosen).collect(Collectors.toSet());
    stored.removeAll(runs);
    int spared = (int) stored.stream().filter(run -> names.covers(run.key())).count();
    if (known.isEmpty()) {
      throw new BadInput(
          "no run in "
              + snapshot.folder()
              + " matches all of these flags"
              + (spared == 0 ? "" : "; the command history lists the versions that have runs"));
    }
    Manifest manifest = snapshot.manifest().withPlans(plansWithout(snapshot, names, blocks));
    return new Removal(runs, known.size() - runs.size(), spared, withVersionsOf(stored, manifest));
  }

  /** Returns the change to the store that carries out this removal. */
  public Amendment amendment() {
    return new Amendment(manifest, runs, List.of());
  }

  private static List<Block> blocks(Choice choice, CurrentVersions current) {
    Predicate<VersionId> any = id -> true;
    Predicate<VersionId> isCurrent = id -> id.number() == current.of(id.subject());
    Integer number = choice.version;
    if (number != null) {
      Predicate<VersionId> numbered = id -> id.number() == number;
      return List.of(
          choice.solvers.isEmpty() ? new Block(numbered, any) : new Block(any, numbered));
    }
    return choice.earlier
        ? List.of(new Block(isCurrent.negate(), any), new Block(any, isCurrent.negate()))
        : List.of(new Block(isCurrent, isCurrent));
  }

  private static List<PlannedGrid> plansWithout(
      Snapshot snapshot, Selection names, List<Block> blocks) {
    Stream<PlannedGrid> plans = snapshot.manifest().plans().stream();
    for (Block block : blocks) {
      plans =
          plans.flatMap(
              plan ->
                  plan
                      .without(
                          block.problem.and(
                              id -> Selection.has(names.problems(), id.subject().name())),
                          form -> Selection.has(names.forms(), form),
                          block.solver.and(
                              id -> Selection.has(names.solvers(), id.subject().name())))
                      .stream());
    }
    return plans.distinct().toList();
  }

  /** Forgets each version that no longer has a run, and is not expected to get one. */
  private static Manifest withVersionsOf(Set<RunId> staying, Manifest manifest) {
    Set<VersionId> used = new HashSet<>();
    staying.forEach(run -> Collections.addAll(used, run.solver(), run.problem()));
    manifest.plans().forEach(plan -> used.addAll(plan.versionIds()));
    History history = manifest.history();
    history.retain(used);
    return manifest.with(history);
  }
}
