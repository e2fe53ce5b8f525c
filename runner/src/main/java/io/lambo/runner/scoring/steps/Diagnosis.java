package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.solver.Status;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/** Follows the scored points of one run, and tells from them why it missed a target. */
final class Diagnosis {
  /** A gain below this share of the gap that is left counts as no progress. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A method that converges makes at least this many negligible improvements before it stops. */
  private static final int LAST_IMPROVEMENTS = 5;

  private static final Set<String> CUT_OFF =
      Set.of(Status.MAX_ITERATIONS.label(), Status.MAX_EVALUATIONS.label(), Status.TIMEOUT.label());

  private final RunRow run;
  private final Progress progress;
  private final Target target;
  private final Scoring scoring;

  /** The measure by which the run is divided into halves. */
  private final Measure clock;

  private final double halfway;

  /** The lowest level before each of the last improvements, as a ring. */
  private final double[] earlierLows = new double[LAST_IMPROVEMENTS];

  private int improvements;
  private double lowest = Double.POSITIVE_INFINITY;
  private double lowestAtHalfway = Double.POSITIVE_INFINITY;

  Diagnosis(RunRow run, Progress progress, Target target, Scoring scoring) {
    this.run = run;
    this.progress = progress;
    this.target = target;
    this.scoring = scoring;

    clock =
        run.calls() != null
            ? Measure.CALLS
            : run.iterations() != null ? Measure.ITERATIONS : Measure.SECONDS;
    halfway = run.spent()[clock.place()] / 2;
    Arrays.fill(earlierLows, Double.POSITIVE_INFINITY);
  }

  /** Moves to the run's next scored point, if it has one, and takes note of it. */
  boolean nextPoint() throws IOException {
    if (!progress.nextPoint()) {
      return false;
    }
    double level = target.shown(progress.value(), progress.violation(), progress.start(), scoring);
    if (level < lowest) {
      earlierLows[improvements++ % LAST_IMPROVEMENTS] = lowest;
      lowest = level;
      lowestAtHalfway = progress.spent(clock) > halfway ? lowestAtHalfway : level;
    }
    return true;
  }

  /** Returns how the run fell short. All its points must have been read. */
  Shortfall shortfall() {
    if (scoring.scored() == Scoring.Scored.RETURNED && run.finalValue() != null) {
      lowest = Math.max(lowest, run.finalValue());
    }
    double left = lowest - target.best();
    double violation = Measure.amount(run.violation());
    int infeasibleFrom =
        IntStream.range(0, scoring.tolerances().size())
            .filter(
                k ->
                    run.violation() != null
                        && !run.isError()
                        && !scoring
                            .feasibility()
                            .allows(
                                violation,
                                progress.start(),
                                scoring.toleranceOfViolation(scoring.tolerances().get(k))))
            .findFirst()
            .orElse(Shortfall.NEVER);
    double gap = left / target.unit();
    return new Shortfall(
        cause(left),
        infeasibleFrom,
        target.hasScale() && Double.isFinite(gap) ? gap : Double.NaN,
        violation);
  }

  private Cause cause(double left) {
    if (run.isError()) {
      return Cause.ERROR;
    } else if (!target.hasScale()) {
      return Cause.NO_TARGET;
    } else if (isAtMinimum(left)) {
      return Cause.LOCAL_MINIMUM;
    }
    boolean isFalling = lowestAtHalfway - lowest > NEGLIGIBLE * left;
    if (run.isImported()) {
      // A file does not say whether a run was cut off or stopped by itself.
      return isFalling ? Cause.ENDED_FALLING : Cause.LEVELLED_OFF;
    } else if (!CUT_OFF.contains(run.status())) {
      return Cause.STOPPED_EARLY;
    }
    return isFalling ? Cause.OUT_OF_BUDGET : Cause.NO_PROGRESS;
  }

  /**
   * Whether the run has settled where no short step leads to f_best. With a gradient, the slope
   * must be negligible beside both the gap that is left and the slope at the start. Without one,
   * the run must have closed in on a value by negligible steps.
   */
  private boolean isAtMinimum(double left) {
    if (!Double.isFinite(left)) {
      return false;
    }
    double slope = Measure.amount(run.gradientNorm());
    if (Double.isNaN(slope)) {
      return earlierLows[improvements % LAST_IMPROVEMENTS] - lowest <= NEGLIGIBLE * left
          && !run.isImported()
          && !CUT_OFF.contains(run.status());
    }
    boolean isFlat =
        run.status().equals(Status.CONVERGED.label())
            || !(slope > NEGLIGIBLE * progress.startGradientNorm());
    return isFlat && slope <= NEGLIGIBLE * left;
  }
}
