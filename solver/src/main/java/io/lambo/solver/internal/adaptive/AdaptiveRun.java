package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Search;
import io.lambo.solver.internal.adaptive.convergence.ConvergenceCheck;
import io.lambo.solver.internal.adaptive.convergence.Finding;
import io.lambo.solver.internal.adaptive.gradient.TrustRegionOptions;
import io.lambo.solver.internal.adaptive.objective.Descent;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Optional;

/**
 * One attempt to minimise f from the start. A {@link Descent} lowers f until it pauses. The {@link
 * ConvergenceCheck} then either ends the attempt or resumes it, perhaps with another descent.
 */
final class AdaptiveRun {
  /**
   * The check resumes a descent at most this often; a descent that needs more is creeping along an
   * obstacle.
   */
  private static final int MOST_RESUMPTIONS = 12;

  /** The lower limit on resumptions that applies once half of the budget of values is spent. */
  private static final int FEW_RESUMPTIONS = 3;

  /**
   * The finding when the search has ended the run at a limit or a tolerance. Its reason is empty
   * because the search gives its own.
   */
  private static final Finding CUT_OFF = Finding.of(Finding.Kind.TERMINAL, "");

  private final Oracle oracle;
  private final Progress progress;
  private final Iterate at;
  private final DescentChoice descents;
  private int resumptions;

  AdaptiveRun(
      Oracle oracle, TrustRegionOptions options, Progress progress, Iterate at, boolean hasKinks) {
    this.oracle = oracle;
    this.progress = progress;
    this.at = at;
    descents = new DescentChoice(oracle, options, progress, at);
    if (hasKinks) {
      descents.changeForKinks();
    }
  }

  Finding run() {
    while (progress.goesOn()) {
      Descent.Pause pause = descents.current().descend();
      if (!progress.goesOn()) {
        break;
      } else if (pause == Descent.Pause.SMALL_GRADIENT) {
        Optional<Finding> within = ConvergenceCheck.withinTolerance(oracle, at);
        if (within.isPresent()) {
          return within.get();
        }
      } else if (pause == Descent.Pause.FALLING_OUTWARD) {
        resumeFromLower(ConvergenceCheck.lookFurtherOn(oracle, at));
      } else if (progress.hasReturned(at)) {
        break;
      } else if (!descents.handOver(pause)) {
        Finding finding = ConvergenceCheck.examine(oracle, at);
        if (pause == Descent.Pause.DRIFTING || !goesOnAfter(finding)) {
          return conclude(finding);
        }
      }
    }
    return CUT_OFF;
  }

  /** Acts on a finding of the check, and returns whether the attempt can continue. */
  private boolean goesOnAfter(Finding finding) {
    return finding.isInconclusive() && (descents.changeFor(finding) || resumeFromLower(finding));
  }

  /**
   * Whether a run that has gone on from a lower point this often should stop. One that ends at its
   * budget cannot say what obstructed it.
   */
  static boolean creeps(Oracle oracle, int gains) {
    Search search = oracle.search();
    return gains >= MOST_RESUMPTIONS
        || (gains >= FEW_RESUMPTIONS && search.valuesLeft() < search.counts().values());
  }

  private boolean resumeFromLower(Finding finding) {
    if (creeps(oracle, resumptions) || !moveToLower(finding)) {
      return false;
    }
    resumptions++;
    oracle.magnitudes().forgetVanished(at.x);
    if (progress.goesOn()) {
      descents.current().resume();
    }
    return true;
  }

  /**
   * Ends the attempt at the lowest point that the check has seen. An inconclusive finding is
   * replaced by a more specific one, such as a wrong gradient, where possible.
   */
  private Finding conclude(Finding finding) {
    Finding ending =
        finding.isInconclusive() && oracle.hasGradient()
            ? ConvergenceCheck.blameGradient(oracle, at, finding).orElse(finding)
            : finding;
    moveToLower(finding);
    return progress.goesOn() && progress.hasTolerance() && !oracle.hasGradient()
        ? ConvergenceCheck.withinTolerance(oracle, at).orElse(ending)
        : ending;
  }

  /**
   * Moves the iterate to the finding's lower point. Returns false if there is no such point, or if
   * the gradient there is not finite.
   */
  private boolean moveToLower(Finding finding) {
    Iterate lower = finding.lower();
    if (lower == null || !(lower.f < at.f)) {
      return false;
    }
    if (oracle.hasGradient()) {
      oracle.gradient(lower.x, lower.g);
    }
    if (!Vectors.isFinite(lower.g)) {
      return false;
    }
    double[] step = new double[at.x.length];
    Vectors.combine(1, lower.x, -1, at.x, step);
    at.swap(lower);
    oracle.magnitudes().observe(at.x);
    progress.reportJump(oracle, at, oracle.magnitudes().shareMoved(at.x, step));
    return true;
  }
}
