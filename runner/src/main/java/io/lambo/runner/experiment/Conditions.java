package io.lambo.runner.experiment;

import io.lambo.solver.internal.Words;
import java.io.Serializable;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The settings that change a run's numbers. All runs in one directory share them.
 *
 * @param maxEvaluations the limit on function values, or {@link Long#MAX_VALUE}
 * @param perturbStart how far replicates after the first move the start
 * @param newtonErrors whether the truncated Newton step error is measured
 */
public record Conditions(
    long seed,
    double noiseLevel,
    int maxIterations,
    long maxEvaluations,
    double gradientTolerance,
    double perturbStart,
    boolean newtonErrors,
    Duration timeout)
    implements Serializable {

  /** Returns each as a settings file would give it. */
  public Map<Setting, String> asText() {
    Map<Setting, String> text = new LinkedHashMap<>();
    text.put(Setting.SEED, Long.toString(seed));
    text.put(Setting.NOISE_LEVEL, Words.number(noiseLevel));
    text.put(Setting.MAX_ITERATIONS, Integer.toString(maxIterations));
    text.put(
        Setting.MAX_EVALUATIONS,
        maxEvaluations == Long.MAX_VALUE ? "none" : Long.toString(maxEvaluations));
    text.put(Setting.GRADIENT_TOLERANCE, Words.number(gradientTolerance));
    text.put(Setting.PERTURB_START, Words.number(perturbStart));
    text.put(Setting.NEWTON_ERRORS, Boolean.toString(newtonErrors));
    text.put(Setting.TIMEOUT, Words.number(timeout.toNanos() / 1e9) + "s");
    return text;
  }

  /** Returns them with another timeout. */
  public Conditions withTimeout(Duration other) {
    return new Conditions(
        seed,
        noiseLevel,
        maxIterations,
        maxEvaluations,
        gradientTolerance,
        perturbStart,
        newtonErrors,
        other);
  }
}
