package io.lambo.runner.store;

import io.lambo.runner.execution.RunRow;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.Instance;
import io.lambo.runner.experiment.Limits;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Scoring;
import io.lambo.runner.experiment.Setting;
import io.lambo.runner.experiment.SifFolder;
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

/**
 * What a request adds to a directory.
 *
 * @param manifest the directory's manifest with the request in it
 * @param total the number of runs requested
 * @param left those that are missing or ended in error
 * @param retirement what must move aside before they are made
 */
public record Plan(Manifest manifest, int total, List<RunKey> left, Retirement retirement) {
  /** Start values further apart belong to different problems. Six printed digits are enough. */
  private static final double SAME_START = 1e-5;

  /**
   * Compares a request with what is stored.
   *
   * @throws BadInput if its runs would not be comparable with the stored ones
   */
  public static Plan of(
      Results results, Grid grid, Conditions conditions, Scoring scoring, Catalog catalog)
      throws IOException {
    Manifest stored = results.manifest();
    Conditions before = stored.conditions();
    if (before != null) {
      checkConditions(results.folder(), before, conditions, false);
    }
    Map<String, String> digests = catalog.digests(grid);
    Set<RunKey> done = new HashSet<>();
    List<RunRow> imported = new ArrayList<>();
    List<RunRow> slow = new ArrayList<>();
    results.forEachRun(
        run -> {
          if (run.status().equals(RunRow.IMPORTED)) {
            imported.add(run);
          } else if (slow.isEmpty() && dependsOnTimeout(run, conditions)) {
            slow.add(run);
          }
          if (!run.isError()) {
            done.add(run.key());
          }
        });
    if (before != null && !slow.isEmpty()) {
      checkConditions(results.folder(), before, conditions, true);
    }
    checkPlugIns(results.folder(), stored.plugIns(), digests, done);
    List<RunKey> requested = grid.runs();
    checkImported(imported, requested, conditions, catalog);
    List<RunKey> missing = requested.stream().filter(key -> !done.contains(key)).toList();
    Map<String, Integer> revisions = catalog.revisions(grid);
    Retirement retirement = Retirement.before(missing, done, stored, revisions);
    List<RunKey> left =
        requested.stream()
            .filter(
                key ->
                    !done.contains(key) || !retirement.renamed(key.solver()).equals(key.solver()))
            .toList();
    Limits.checkRuns((double) done.size() + left.size());
    revisions.keySet().retainAll(Retirement.stems(left));
    Manifest manifest =
        stored.after(retirement).with(grid, conditions, scoring, digests).withRevisions(revisions);
    return new Plan(manifest.hiding(List.of()), requested.size(), left, retirement);
  }

  /** Whether two values of f at the start agree as far as a file's digits can be expected to. */
  public static boolean sameStart(double a, double b) {
    return a == b || Math.abs(a - b) <= SAME_START * Math.min(Math.abs(a), Math.abs(b));
  }

  private static boolean dependsOnTimeout(RunRow run, Conditions conditions) {
    Double seconds = run.seconds();
    return run.status().equals(Status.TIMEOUT.label())
        || (seconds != null && seconds * 1e9 > (double) conditions.timeout().toNanos());
  }

  /** The timeout may change as long as no stored run would have ended differently. */
  private static void checkConditions(
      Folder folder, Conditions before, Conditions now, boolean timeoutMatters) {
    List<String> differences = new ArrayList<>();
    Map<Setting, String> stored = before.asText();
    now.asText()
        .forEach(
            (setting, value) -> {
              if (!value.equals(stored.get(setting))
                  && (setting != Setting.TIMEOUT || timeoutMatters)) {
                differences.add(
                    setting.key() + " = " + stored.get(setting) + ", and this run has " + value);
              }
            });
    if (!differences.isEmpty()) {
      throw new BadInput(
          folder
              + " was made with "
              + String.join("; with ", differences)
              + ". Use the stored settings, or another --out");
    }
  }

  /** A changed jar is harmless while no run of that plug-in has finished, as after fixing a bug. */
  private static void checkPlugIns(
      Folder folder, Map<String, String> stored, Map<String, String> now, Set<RunKey> done) {
    now.forEach(
        (plugIn, digest) -> {
          String before = stored.getOrDefault(plugIn, digest);
          if (!before.equals(digest) && done.stream().anyMatch(key -> uses(key, plugIn))) {
            String source = plugIn.contains(SifFolder.PREFIX) ? "SIF file" : "jar";
            throw new BadInput(
                "the "
                    + source
                    + " of the "
                    + plugIn
                    + " has changed since its runs in "
                    + folder
                    + " were made (digest "
                    + before
                    + ", now "
                    + digest
                    + "). Use the old "
                    + source
                    + ", give the new version a new name, or use another --out");
          }
        });
  }

  private static boolean uses(RunKey key, String plugIn) {
    return ("problem " + key.problem() + ":").startsWith(plugIn + ":")
        || ("solver " + key.solver() + ":").startsWith(plugIn + ":");
  }

  private static void checkImported(
      List<RunRow> imported, List<RunKey> requested, Conditions conditions, Catalog catalog) {
    if (imported.isEmpty()) {
      return;
    }
    Set<String> solvers = requested.stream().map(RunKey::solver).collect(Collectors.toSet());
    Set<RunKey> unchecked =
        requested.stream().map(RunKey::instance).collect(Collectors.toCollection(HashSet::new));
    for (RunRow run : imported) {
      if (solvers.contains(run.key().solver().toLowerCase(Locale.ROOT))) {
        throw new BadInput(
            "the directory holds imported runs under the solver name '"
                + run.key().solver()
                + "'; use another --out");
      }
      if (unchecked.remove(run.key().instance())) {
        double ours = new Instance(run.key(), conditions, catalog).startValue();
        if (!sameStart(ours, Objects.requireNonNull(run.startValue()))) {
          throw new BadInput(
              "the imported run of "
                  + run.key()
                  + " starts at f = "
                  + run.startValue()
                  + ", and this one would start at "
                  + ours
                  + "; use another --out");
        }
      }
    }
  }
}
