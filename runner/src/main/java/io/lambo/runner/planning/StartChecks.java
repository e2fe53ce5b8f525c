package io.lambo.runner.planning;

import io.lambo.runner.catalog.SifFolder;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.settings.Request;
import io.lambo.runner.text.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Refuses new runs beside stored ones that were made on another problem of the same name. */
public final class StartChecks {
  /** Start values further apart belong to different problems. Six printed digits are enough. */
  private static final double SAME_START = 1e-5;

  private static final String ADVICE =
      "; use another --out, or take those runs out with the command remove";

  private StartChecks() {}

  /** Whether two values of f at the start agree as far as a file's digits can be expected to. */
  public static boolean sameStart(double a, double b) {
    return a == b || Math.abs(a - b) <= SAME_START * Math.min(Math.abs(a), Math.abs(b));
  }

  static void checkImported(List<RunRow> imported, List<RunKey> requested, Request request) {
    if (imported.isEmpty()) {
      return;
    }
    Set<String> solvers =
        requested.stream()
            .map(key -> key.solver().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    Set<RunKey> unchecked = instances(requested);
    for (RunRow run : imported) {
      RunKey key = run.key();
      if (solvers.contains(key.solver().toLowerCase(Locale.ROOT))) {
        throw new BadInput(
            "the directory holds imported runs under the solver name '"
                + key.solver()
                + "'; to replace them, add --redo "
                + Words.shellWord(key.solver()));
      }
      if (!run.isReported() && unchecked.remove(key.instance())) {
        if (Traits.of(request.catalog().problem(key.problem()), key.n()).isConstrained()) {
          throw new BadInput(
              "the imported run of "
                  + key
                  + " does not say how far it violates that problem's bounds or constraints"
                  + ADVICE);
        }
        check("the imported run of ", run, request);
      }
    }
  }

  /**
   * Formats 1 and 2 paired some sizes of a SIF file with the wrong parameters, which the file's
   * digest cannot show.
   *
   * @param earlier the solvers whose runs are from those formats
   */
  static void checkSif(
      List<RunRow> stored, List<RunKey> missing, Set<String> earlier, Request request) {
    Set<RunKey> unchecked = earlier.isEmpty() ? new HashSet<>() : instances(missing);
    for (RunRow run : stored) {
      if (earlier.contains(run.key().solver())
          && run.key().problem().startsWith(SifFolder.PREFIX)
          && run.startValue() != null
          && Double.isFinite(run.startValue())
          && unchecked.remove(run.key().instance())) {
        check("an earlier lambo read the SIF file otherwise: its run of ", run, request);
      }
    }
  }

  private static Set<RunKey> instances(List<RunKey> runs) {
    return runs.stream().map(RunKey::instance).collect(Collectors.toCollection(HashSet::new));
  }

  private static void check(String whose, RunRow run, Request request) {
    double ours = new Instance(run.key(), request.conditions(), request.catalog()).startValue();
    if (!sameStart(ours, Objects.requireNonNull(run.startValue()))) {
      throw new BadInput(
          whose
              + run.key()
              + " starts at f = "
              + run.startValue()
              + ", and this one would start at "
              + ours
              + ADVICE);
    }
  }
}
