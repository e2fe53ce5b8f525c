package io.lambo.runner.grid;

import java.io.Serializable;
import java.time.Duration;

/**
 * The settings under which a run is made. Runs in one directory share those that change numbers.
 *
 * @param perturbStart how far replicates after the first move the start
 * @param newtonErrors whether the truncated Newton step error is measured
 * @param maxPointSize the most variables for which a run's final point is kept
 */
public record Conditions(
    long seed,
    double noiseLevel,
    int maxIterations,
    EvaluationLimit maxEvaluations,
    double gradientTolerance,
    double perturbStart,
    boolean newtonErrors,
    Duration timeout,
    int maxPointSize)
    implements Serializable {}
