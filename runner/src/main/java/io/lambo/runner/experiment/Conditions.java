package io.lambo.runner.experiment;

import io.lambo.solver.internal.Words;
import java.io.Serializable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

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
    implements Serializable {

  /** Returns each as a settings file would give it. */
  public Map<Setting, String> asText() {
    Map<Setting, String> text = new LinkedHashMap<>();
    text.put(Setting.SEED, Long.toString(seed));
    text.put(Setting.NOISE_LEVEL, Words.number(noiseLevel));
    text.put(Setting.MAX_ITERATIONS, Integer.toString(maxIterations));
    text.put(Setting.MAX_EVALUATIONS, maxEvaluations.toString());
    text.put(Setting.GRADIENT_TOLERANCE, Words.number(gradientTolerance));
    text.put(Setting.PERTURB_START, Words.number(perturbStart));
    text.put(Setting.NEWTON_ERRORS, Boolean.toString(newtonErrors));
    text.put(Setting.TIMEOUT, Words.number(timeout.toNanos() / 1e9) + "s");
    text.put(Setting.MAX_POINT_SIZE, Integer.toString(maxPointSize));
    return text;
  }
}
