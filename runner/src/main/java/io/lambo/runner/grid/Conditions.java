package io.lambo.runner.grid;

import java.io.Serializable;
import java.time.Duration;

/**
 * The settings under which a run is made. Runs in one directory share those that change numbers.
 *
 * @param paperLimits whether the gradient tolerance is absolute and the form noisy has exact
 *     derivatives, as the setting {@code limits = paper} asks
 * @param maxIterations {@link #NO_LIMIT} if there is none
 * @param maxCalls the budget of a run with derivatives
 * @param perturbStart how far replicates after the first move the start
 * @param restarts whether a solver that stops is started again, on a problem with a box
 * @param newtonErrors whether the truncated Newton step error is measured
 * @param maxPointSize the most variables for which a run's final point is kept
 */
public record Conditions(
    long seed,
    double noiseLevel,
    boolean paperLimits,
    int maxIterations,
    EvaluationLimit maxCalls,
    EvaluationLimit maxEvaluations,
    EpochLimit maxEpochs,
    double gradientTolerance,
    double perturbStart,
    boolean restarts,
    boolean newtonErrors,
    Duration timeout,
    int maxPointSize)
    implements Serializable {
  /** The iterations of a run that has no limit on them. */
  public static final int NO_LIMIT = Integer.MAX_VALUE;
}
