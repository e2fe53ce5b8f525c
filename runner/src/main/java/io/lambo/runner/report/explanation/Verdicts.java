package io.lambo.runner.report.explanation;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.scoring.profiles.ProfileAxis;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.scoring.steps.Cause;
import io.lambo.runner.scoring.steps.Shortfall;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How each solver ended on each judged instance of some problems. The arrays are flat, since the
 * driver holds an entry for every run.
 */
final class Verdicts implements Serializable {
  private static final long serialVersionUID = 1;
  private static final List<Cause> CAUSES = List.of(Cause.values());

  // Any other verdict is the index of a cause.
  private static final byte SOLVED = -1;
  private static final byte MISSING = -2;

  private final ArrayList<RunKey> instances = new ArrayList<>();
  private final int tolerances;

  /** For each solver, its verdicts at every tolerance of one instance after another. */
  private final byte[][] verdicts;

  private final float[][] gaps;
  private final float[][] violations;

  /** For each solver and instance, its cost over the least, at the tightest tolerance. */
  private final float[][] ratios;

  /** For each instance and tolerance, the number of solvers that solved it. */
  private final int[] solvedBy;

  /** For each instance, the number of solvers whose run is not missing. */
  private final int[] judgedBy;

  Verdicts(Scores scores, Cost cost) {
    List<InstanceScores> judged = scores.all().stream().filter(InstanceScores::isJudged).toList();
    int solvers = scores.solvers().size();
    tolerances = scores.scoring().tolerances().size();
    verdicts = new byte[solvers][judged.size() * tolerances];
    gaps = new float[solvers][judged.size()];
    violations = new float[solvers][judged.size()];
    ratios = new float[solvers][judged.size()];
    solvedBy = new int[judged.size() * tolerances];
    judgedBy = new int[judged.size()];
    for (InstanceScores instance : judged) {
      for (int solver = 0; solver < solvers; solver++) {
        add(instance, solver, cost);
      }
      instances.add(instance.key());
    }
  }

  private void add(InstanceScores instance, int solver, Cost cost) {
    int i = instances.size();
    boolean isMissing = instance.isMissing(solver);
    Shortfall shortfall = instance.shortfall(solver, tolerances - 1);
    judgedBy[i] += isMissing ? 0 : 1;
    for (int k = 0; k < tolerances; k++) {
      boolean isSolved = instance.isSolved(solver, k);
      solvedBy[i * tolerances + k] += isSolved ? 1 : 0;
      verdicts[solver][i * tolerances + k] =
          isSolved
              ? SOLVED
              : shortfall == null ? MISSING : (byte) CAUSES.indexOf(shortfall.causeAt(k));
    }
    gaps[solver][i] = shortfall == null ? Float.NaN : (float) shortfall.gap();
    violations[solver][i] = shortfall == null ? Float.NaN : (float) shortfall.violation();
    ratios[solver][i] = (float) instance.solvedAt(solver, tolerances - 1, ProfileAxis.ratio(cost));
  }

  List<RunKey> instances() {
    return instances;
  }

  /** Whether a solver has no run on an instance, although it could make one. */
  boolean isMissing(int solver, int instance) {
    return verdicts[solver][instance * tolerances] == MISSING;
  }

  /** Returns why a solver failed, or null if it did not. */
  @Nullable Cause cause(int solver, int instance, int tolerance) {
    byte verdict = verdicts[solver][instance * tolerances + tolerance];
    return verdict < 0 ? null : CAUSES.get(verdict);
  }

  double gap(int solver, int instance) {
    return gaps[solver][instance];
  }

  double violation(int solver, int instance) {
    return violations[solver][instance];
  }

  /** Returns a solver's cost over the least at the tightest tolerance, or NaN if it failed. */
  double ratio(int solver, int instance) {
    return ratios[solver][instance];
  }

  /**
   * Returns the share of the other solvers that failed on an instance, or NaN if there are none.
   */
  double rivalsFailed(int solver, int instance, int tolerance) {
    int own = cause(solver, instance, tolerance) == null ? 1 : 0;
    return 1 - (solvedBy[instance * tolerances + tolerance] - own) / (judgedBy[instance] - 1.0);
  }

  /** Whether a solver ended alike everywhere at a tolerance and at the one before it. */
  boolean repeatsLooser(int solver, int tolerance) {
    for (int at = tolerance; at < solvedBy.length; at += tolerances) {
      if (verdicts[solver][at] != verdicts[solver][at - 1] || solvedBy[at] != solvedBy[at - 1]) {
        return false;
      }
    }
    return true;
  }
}
