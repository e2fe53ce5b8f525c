package io.lambo.runner.grid.settings;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The keys of a settings file, with their defaults. Each is also a flag of {@code run} or of {@code
 * report}.
 */
public enum Setting {
  PROBLEMS("paper"),
  TYPES("unconstrained"),
  FORMS("all"),
  SOLVERS("paper"),
  SIZE("medium"),
  MIN_N("1"),
  MAX_N("none"),
  SIF(""),
  LIBSVM(""),
  REPLICATES("1"),
  SEED("0"),
  NOISE_LEVEL("0.01"),
  LIMITS("fair"),
  MAX_ITERATIONS(""),
  MAX_CALLS(""),
  MAX_EVALUATIONS("none"),
  MAX_EPOCHS("auto"),
  GRADIENT_TOLERANCE("1e-6"),
  PERTURB_START("0"),
  RESTARTS("false"),
  NEWTON_ERRORS("false"),
  TIMEOUT("30m"),
  MAX_POINT_SIZE("1000"),
  ENV(""),
  TOLERANCES("1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6"),
  TARGETS(""),
  SCORE_ON("f_true"),
  FEASIBILITY("tau"),
  F_BEST("known"),
  COST(""),
  TIME_FLOOR("auto"),
  LABEL(""),
  RENAME(""),
  HIGHLIGHT(""),
  COMPARE(""),
  CONVERGENCE(""),
  METRIC(""),
  BARE("false"),
  MEAN_OF(""),
  SHIFT(""),
  FAILURE_COST(""),
  OUT("");

  /** The settings of a report that {@code run} takes too. */
  public static final List<Setting> OF_REPORT =
      List.of(
          LABEL,
          RENAME,
          HIGHLIGHT,
          COMPARE,
          CONVERGENCE,
          METRIC,
          BARE,
          MEAN_OF,
          SHIFT,
          FAILURE_COST);

  /** The settings that decide the scores, and change no run. */
  public static final List<Setting> OF_SCORING =
      List.of(TOLERANCES, TARGETS, SCORE_ON, FEASIBILITY, F_BEST, COST, TIME_FLOOR);

  private final String fallback;

  Setting(String fallback) {
    this.fallback = fallback;
  }

  /** Returns the setting with this key, in any letter case. */
  public static Setting named(String key) {
    for (Setting setting : values()) {
      if (setting.key().equalsIgnoreCase(key)) {
        return setting;
      }
    }
    throw new BadInput(
        Words.unknown("setting", key, Arrays.stream(values()).map(Setting::key).toList()));
  }

  /** Returns the key, such as {@code noise-level}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether the command {@code report} takes this setting. */
  public boolean isFlagOfReport() {
    return OF_REPORT.contains(this)
        || OF_SCORING.contains(this)
        || List.of(PROBLEMS, FORMS, SOLVERS, MIN_N, MAX_N, OUT).contains(this);
  }

  /** Returns several items as one value. */
  public String join(List<String> items) {
    return String.join(hasLines() ? "\n" : ",", items);
  }

  /** Whether each item has a line of its own, since it may hold commas. */
  boolean hasLines() {
    return this == LABEL || this == RENAME;
  }

  String fallback() {
    return fallback;
  }
}
