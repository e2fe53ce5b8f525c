package io.lambo.runner.store;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Experiment;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.Instance;
import io.lambo.runner.experiment.Limits;
import io.lambo.runner.experiment.Names;
import io.lambo.runner.experiment.Origins;
import io.lambo.runner.experiment.Revisions;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Setting;
import io.lambo.runner.recording.RunRow;
import io.lambo.solver.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a request changes in a directory.
 *
 * @param manifest the directory's manifest with the request in it
 * @param total the number of runs requested
 * @param left those that are missing, ended in error or are made afresh
 * @param fatal those of them that killed a JVM when they were last made
 * @param amendment what must go or move aside for them
 * @param outdatedErrors the runs that ended in error, and are tried again or would now end
 *     otherwise
 */
public record Plan(
    Manifest manifest,
    int total,
    List<RunKey> left,
    Set<RunKey> fatal,
    Amendment amendment,
    Set<RunKey> outdatedErrors) {
  /** Start values further apart belong to different problems. Six printed digits are enough. */
  private static final double SAME_START = 1e-5;

  /**
   * Compares a request with what is stored.
   *
   * @throws BadInput if its runs would not be comparable with those that stay
   */
  public static Plan of(Results results, Experiment experiment, Redo redo) throws IOException {
    Grid grid = experiment.grid();
    Catalog catalog = experiment.catalog();
    Manifest stored = results.manifest();
    stored = stored.withDigests(Origins.refined(stored.plugIns(), catalog));
    Map<String, String> digests = Origins.of(grid, catalog);
    Staleness staleness = new Staleness(stored.plugIns(), digests);
    List<RunRow> kept = new ArrayList<>();
    results.forEachRun(kept::add);
    List<String> differences = differences(stored.conditions(), experiment.conditions(), kept);

    Replacement replacement = new Replacement(grid, redo, staleness, !differences.isEmpty(), kept);
    Set<RunKey> fatal =
        kept.stream().filter(RunRow::wasFatal).map(RunRow::key).collect(Collectors.toSet());
    List<RunKey> errors = kept.stream().filter(RunRow::isError).map(RunRow::key).toList();
    kept.removeIf(run -> run.isError() || replacement.removed().contains(run.key()));
    if (kept.stream().anyMatch(run -> !run.isImported())) {
      checkConditions(
          results.folder(), differences(stored.conditions(), experiment.conditions(), kept));
    }
    Set<RunKey> done = kept.stream().map(RunRow::key).collect(Collectors.toSet());
    staleness.check(done, results.folder());
    List<RunKey> requested = grid.runs();
    checkImported(
        kept.stream().filter(RunRow::isImported).toList(),
        requested,
        experiment.conditions(),
        catalog);

    List<RunKey> missing = requested.stream().filter(key -> !done.contains(key)).toList();
    Map<String, Integer> revisions = Revisions.of(grid);
    List<RunKey> own = kept.stream().filter(run -> !run.isImported()).map(RunRow::key).toList();
    Retirement retirement = Retirement.before(missing, own, stored, revisions);
    List<RunKey> left =
        requested.stream()
            .filter(key -> !done.contains(key) || !retirement.renamed(key).equals(key))
            .toList();
    Limits.checkRuns((double) done.size() + left.size());
    revisions.keySet().retainAll(Retirement.families(left));
    // An error is scored on its trace, so it must not outlive the code or the settings that made
    // it.
    Set<RunKey> again = errors.isEmpty() ? Set.of() : new HashSet<>(left);
    Set<RunKey> outdated = new HashSet<>();
    for (RunKey key : errors) {
      String family = Revisions.family(key.solver());
      if (again.contains(key)
          || !differences.isEmpty()
          || staleness.ofSolver(key)
          || staleness.ofProblem(key)
          || revisions.getOrDefault(family, stored.revision(family)) != stored.revision(family)) {
        outdated.add(key);
      }
    }
    Set<String> staying = solvers(own);
    Manifest manifest =
        stored
            .withRules(left.isEmpty() ? stored.rules() : stored.rules().keepingEarlier(staying))
            .without(replacement.unplanned())
            .after(retirement)
            .with(grid, experiment.conditions(), experiment.scoring(), digests)
            .withRevisions(revisions);
    return new Plan(
        manifest.withRules(manifest.rules().adding(solvers(left))).hiding(List.of()),
        requested.size(),
        left,
        left.stream().filter(fatal::contains).collect(Collectors.toSet()),
        new Amendment(replacement.removed(), retirement),
        outdated);
  }

  /** Returns all that it changes in the stored runs. */
  public Amendment change() {
    return amendment.alsoRemoving(outdatedErrors);
  }

  /** Says what becomes of stored runs, in lines. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(amendment.retirement().notes());
    Set<RunKey> gone = new HashSet<>(amendment.removed());
    left.forEach(gone::remove);
    if (gone.size() < amendment.removed().size()) {
      Set<RunKey> again = new HashSet<>(amendment.removed());
      again.removeAll(gone);
      notes.add("Made afresh: " + RunKey.describe(again) + ".");
    }
    if (!gone.isEmpty()) {
      notes.add(
          "Removed with them, and not in this command's grid: " + RunKey.describe(gone) + ".");
    }
    return notes;
  }

  /** Whether two values of f at the start agree as far as a file's digits can be expected to. */
  public static boolean sameStart(double a, double b) {
    return a == b || Math.abs(a - b) <= SAME_START * Math.min(Math.abs(a), Math.abs(b));
  }

  private static Set<String> solvers(List<RunKey> runs) {
    return runs.stream().map(RunKey::solver).collect(Collectors.toSet());
  }

  private static boolean dependsOnTimeout(RunRow run, Conditions conditions) {
    Double seconds = run.seconds();
    return run.status().equals(Status.TIMEOUT.label())
        || (seconds != null && seconds * 1e9 > (double) conditions.timeout().toNanos());
  }

  /** The timeout may change as long as no stored run would have ended differently. */
  private static List<String> differences(
      @Nullable Conditions before, Conditions now, List<RunRow> runs) {
    List<String> differences = new ArrayList<>();
    boolean timeoutMatters =
        runs.stream().anyMatch(run -> !run.isImported() && dependsOnTimeout(run, now));
    Map<Setting, String> stored = (before == null ? now : before).asText();
    now.asText()
        .forEach(
            (setting, value) -> {
              if (!value.equals(stored.get(setting))
                  && setting != Setting.MAX_POINT_SIZE
                  && (setting != Setting.TIMEOUT || timeoutMatters)) {
                differences.add(
                    setting.key() + " = " + stored.get(setting) + ", and this run has " + value);
              }
            });
    return differences;
  }

  private static void checkConditions(Folder folder, List<String> differences) {
    if (!differences.isEmpty()) {
      throw new BadInput(
          folder
              + " was made with "
              + String.join("; with ", differences)
              + ". Use the stored settings, or another --out");
    }
  }

  private static void checkImported(
      List<RunRow> imported, List<RunKey> requested, Conditions conditions, Catalog catalog) {
    if (imported.isEmpty()) {
      return;
    }
    Set<String> solvers =
        solvers(requested).stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    Set<RunKey> unchecked =
        requested.stream().map(RunKey::instance).collect(Collectors.toCollection(HashSet::new));
    for (RunRow run : imported) {
      if (solvers.contains(run.key().solver().toLowerCase(Locale.ROOT))) {
        throw new BadInput(
            "the directory holds imported runs under the solver name '"
                + run.key().solver()
                + "'; to replace them, add --redo "
                + Names.shellWord(run.key().solver()));
      }
      if (!run.isReported() && unchecked.remove(run.key().instance())) {
        double ours = new Instance(run.key(), conditions, catalog).startValue();
        if (!sameStart(ours, Objects.requireNonNull(run.startValue()))) {
          throw new BadInput(
              "the imported run of "
                  + run.key()
                  + " starts at f = "
                  + run.startValue()
                  + ", and this one would start at "
                  + ours
                  + "; use another --out, or take that solver out with the command remove");
        }
      }
    }
  }
}
