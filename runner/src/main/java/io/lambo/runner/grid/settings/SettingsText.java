package io.lambo.runner.grid.settings;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.text.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes resolved settings as a settings file would give them. The manifest stores this text. */
public final class SettingsText {
  /** The value of the setting {@code targets} that stands for COCO's. */
  static final String COCO = "coco";

  private SettingsText() {}

  /** Returns the setting that gives the values of τ in a scoring. */
  public static Setting setting(Scoring scoring) {
    return scoring.byTargets() ? Setting.TARGETS : Setting.TOLERANCES;
  }

  /** Returns the text of each setting that makes up the conditions. */
  public static Map<Setting, String> of(Conditions conditions) {
    Map<Setting, String> text = new LinkedHashMap<>();
    text.put(Setting.SEED, Long.toString(conditions.seed()));
    text.put(Setting.NOISE_LEVEL, Words.number(conditions.noiseLevel()));
    text.put(Setting.LIMITS, conditions.paperLimits() ? "paper" : "fair");
    text.put(
        Setting.MAX_ITERATIONS,
        conditions.maxIterations() == Conditions.NO_LIMIT
            ? "none"
            : Integer.toString(conditions.maxIterations()));
    text.put(Setting.MAX_CALLS, conditions.maxCalls().toString());
    text.put(Setting.MAX_EVALUATIONS, conditions.maxEvaluations().toString());
    text.put(Setting.MAX_EPOCHS, conditions.maxEpochs().toString());
    text.put(Setting.GRADIENT_TOLERANCE, Words.number(conditions.gradientTolerance()));
    text.put(Setting.PERTURB_START, Words.number(conditions.perturbStart()));
    text.put(Setting.RESTARTS, Boolean.toString(conditions.restarts()));
    text.put(Setting.NEWTON_ERRORS, Boolean.toString(conditions.newtonErrors()));
    text.put(Setting.TIMEOUT, Words.number(conditions.timeout().toNanos() / 1e9) + "s");
    text.put(Setting.MAX_POINT_SIZE, Integer.toString(conditions.maxPointSize()));
    return text;
  }

  /** Returns the text of each setting that makes up the scoring. */
  public static Map<Setting, String> of(Scoring scoring) {
    Map<Setting, String> text = new LinkedHashMap<>();
    text.put(
        setting(scoring),
        scoring.tolerances().equals(BbobProblem.targets())
            ? COCO
            : scoring.tolerances().stream().map(Words::number).collect(Collectors.joining(", ")));
    text.put(Setting.SCORE_ON, scoring.scored().label());
    text.put(Setting.FEASIBILITY, scoring.feasibility().label());
    text.put(Setting.F_BEST, scoring.bestKnown() ? "known" : "found");
    Optional.ofNullable(scoring.cost()).ifPresent(cost -> text.put(Setting.COST, cost.label()));
    Optional.ofNullable(scoring.timeFloor())
        .ifPresent(floor -> text.put(Setting.TIME_FLOOR, Words.number(floor) + "s"));
    return text;
  }

  /** Returns the texts with each setting replaced by its key, such as {@code noise-level}. */
  public static Map<String, String> byKey(Map<Setting, String> texts) {
    Map<String, String> byKey = new LinkedHashMap<>();
    texts.forEach((setting, text) -> byKey.put(setting.key(), text));
    return byKey;
  }
}
