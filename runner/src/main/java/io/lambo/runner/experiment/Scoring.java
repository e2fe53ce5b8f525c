package io.lambo.runner.experiment;

import io.lambo.solver.internal.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How runs are scored. It never changes a run, so it may differ from one command to the next.
 *
 * @param tolerances the values of τ, loosest first
 * @param observed whether to score the value that the solver saw, and not the noise-free one
 */
public record Scoring(List<Double> tolerances, boolean observed) {

  /** Returns each as a settings file would give it. */
  public Map<Setting, String> asText() {
    Map<Setting, String> text = new LinkedHashMap<>();
    text.put(
        Setting.TOLERANCES,
        tolerances.stream().map(Words::number).collect(Collectors.joining(", ")));
    text.put(Setting.SCORE_ON, observed ? "f" : "f_true");
    return text;
  }
}
