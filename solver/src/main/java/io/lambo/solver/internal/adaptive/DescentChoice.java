package io.lambo.solver.internal.adaptive;

import io.lambo.solver.internal.ValueBudget;
import io.lambo.solver.internal.adaptive.convergence.Finding;
import io.lambo.solver.internal.adaptive.gradient.TrustRegionDescent;
import io.lambo.solver.internal.adaptive.gradient.TrustRegionOptions;
import io.lambo.solver.internal.adaptive.kinks.NonsmoothBfgs;
import io.lambo.solver.internal.adaptive.objective.Descent;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.NoiseMeasurement;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.adaptive.objective.ValueOracle;
import io.lambo.solver.internal.adaptive.values.DifferenceDescent;
import io.lambo.solver.internal.adaptive.values.RegressionDescent;
import org.jspecify.annotations.Nullable;

/** Chooses the descent that suits the objective, and changes it as the run learns more. */
final class DescentChoice {
  /** The most variables for a descent by regression, which takes milliseconds for each value. */
  private static final int MOST_FOR_REGRESSION = 50;

  /** A run with kinks gets this many usual budgets of values, which leaves room for retries. */
  private static final int KINK_BUDGETS = 3;

  private final Oracle oracle;
  private final TrustRegionOptions options;
  private final Progress progress;
  private final Iterate at;
  private final int n;
  private @Nullable Descent current;
  private boolean hasRegressedOnNoise;

  DescentChoice(Oracle oracle, TrustRegionOptions options, Progress progress, Iterate at) {
    this.oracle = oracle;
    this.options = options;
    this.progress = progress;
    this.at = at;
    n = at.x.length;
  }

  /**
   * Returns the current descent, and chooses one on the first call. A retry avoids regression, so
   * that it follows another path.
   */
  Descent current() {
    if (current == null) {
      boolean few = n <= MOST_FOR_REGRESSION;
      if (!oracle.hasGradient() && !few && oracle.value(at.x) != at.f) {
        oracle.noteNoise(NoiseMeasurement.of(oracle, at), at.f);
      }
      boolean regresses =
          !oracle.hasGradient() && few && !progress.isBehind() && oracle.uses(Mechanism.REGRESSION);
      current = regresses ? regression() : byDerivatives();
    }
    return current;
  }

  /**
   * Switches to the descent that should take over after this pause, and returns whether one takes
   * over.
   */
  boolean handOver(Descent.Pause pause) {
    if (current instanceof RegressionDescent regression) {
      hasRegressedOnNoise |= regression.isNoisy();
      current = regression.isNoisy() ? current : byDerivatives();
      return !regression.isNoisy();
    }
    if (pause == Descent.Pause.KINKS) {
      changeForKinks();
    }
    return pause == Descent.Pause.KINKS;
  }

  /**
   * Switches to a descent suited to the kink or noise that the check has found, and returns whether
   * it switched.
   */
  boolean changeFor(Finding finding) {
    return (finding.kind() == Finding.Kind.KINK && changeForKinks()) || changeForNoise();
  }

  boolean changeForKinks() {
    if (!oracle.hasGradient()
        || n > NonsmoothBfgs.MOST_VARIABLES
        || current instanceof NonsmoothBfgs) {
      return false;
    }
    // Nonsmooth BFGS makes many cheap iterations, so a budget of values replaces the iteration
    // limit.
    oracle.search().budgetValues(KINK_BUDGETS * ValueBudget.USUAL * (n + 1L) + oracle.calls());
    current = new NonsmoothBfgs(oracle, progress, at);
    return true;
  }

  private boolean changeForNoise() {
    boolean noisy = oracle.measuredNoise(at.f) > Rounding.HARMLESS_SHARE * Math.abs(at.f);
    if (oracle.hasGradient() || !noisy || n > MOST_FOR_REGRESSION || hasRegressedOnNoise) {
      return false;
    }
    current = regression();
    return true;
  }

  private Descent regression() {
    return new RegressionDescent(oracle, options.radius(), progress, at);
  }

  /** Returns the descent by derivatives, which come from differences if need be. */
  private Descent byDerivatives() {
    return oracle instanceof ValueOracle && n <= ValueOracle.MOST_FRAMED
        ? new DifferenceDescent(oracle, options.radius(), progress, at)
        : new TrustRegionDescent(oracle, options, progress, at);
  }
}
