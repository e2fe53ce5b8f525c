package io.lambo.runner.recording;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.feasibility.Merit;
import io.lambo.runner.grid.feasibility.Stationarity;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.recording.points.Evaluation;
import io.lambo.runner.text.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Decides whether a point is stationary, with or without bounds and constraints. */
final class StationarityRule {
  /** Multipliers are costly to fit, so they wait until f changes by less than this share. */
  private static final double SETTLED = 1e-6;

  private final NoiseFreeValues truth;
  private final double tolerance;
  private final double allowedViolation;
  private final double unpenalised;
  private final boolean hasBounds;
  private final boolean hasConstraints;
  private double lastValue = Double.NaN;

  // After its k-th failed fit of the multipliers, a run passes k points without a fit.
  private int failedFits;
  private int pointsToPass;

  StationarityRule(NoisyObjective objective, NoiseFreeValues truth, Conditions conditions) {
    this.truth = truth;
    allowedViolation = conditions.gradientTolerance();
    // A function in small units has a small gradient everywhere.
    double scale = conditions.paperLimits() ? 1 : truth.gradientNormAtStart();
    tolerance = conditions.gradientTolerance() * (scale > 0 && scale < 1 ? scale : 1);
    unpenalised = Merit.free(truth.startViolation());
    hasBounds = !objective.bounds().isNone();
    hasConstraints = objective.constraints() != null;
  }

  /** Returns the largest gradient norm at a stationary point. */
  double tolerance() {
    return tolerance;
  }

  /** Whether a run that has ended at this point has converged. */
  boolean holdsAtEnd(Evaluation evaluation) {
    return evaluation.gradientNorm <= tolerance
        && Double.isFinite(evaluation.trueValue)
        && evaluation.violation <= (hasConstraints ? allowedViolation : 0);
  }

  /** Whether a run may be ended at a point where its solver has just taken a derivative. */
  boolean endsRunAt(double[] x, Evaluation evaluation) {
    if (!hasConstraints) {
      if (evaluation.gradientNorm <= tolerance) {
        truth.addValue(x, evaluation);
      }
      return holdsAtEnd(evaluation)
          && (!hasBounds || truth.measure(Stationarity.STRICT, x) <= tolerance);
    }
    double change = Math.abs(evaluation.trueValue - lastValue);
    lastValue = evaluation.trueValue;
    if (!truth.hasGradient()
        || !(evaluation.violation <= Math.min(unpenalised, allowedViolation))
        || !(change <= SETTLED * Math.max(1, Math.abs(lastValue)))
        || pointsToPass-- > 0) {
      return false;
    }
    pointsToPass = ++failedFits;
    return truth.measure(Stationarity.STRICT, x) <= tolerance;
  }

  /** Says why a run has converged. */
  String reason() {
    String measure =
        hasConstraints
            ? "the violation is at most " + Words.number(allowedViolation) + " and the KKT residual"
            : hasBounds ? "the norm of the gradient within the bounds is" : "the gradient norm is";
    double shown =
        BigDecimal.valueOf(tolerance).round(new MathContext(3, RoundingMode.UP)).doubleValue();
    return measure + " at most " + Words.number(shown);
  }
}
