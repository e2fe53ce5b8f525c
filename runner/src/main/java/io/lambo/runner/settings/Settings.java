package io.lambo.runner.settings;

import io.lambo.runner.catalog.Catalog;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.feasibility.Merit;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Settings in layers: the paper's, then a file's, then flags. */
public final class Settings {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private final Map<Setting, SettingValue> given = new java.util.EnumMap<>(Setting.class);

  /** Lays a value over any earlier one. */
  public Settings set(Setting setting, String text, String origin) {
    given.put(setting, new SettingValue(text, origin));
    return this;
  }

  /** Returns the settings that change a run's numbers. */
  public Conditions conditions() {
    return new Conditions(
        get(Setting.SEED).whole(Long.MIN_VALUE, Long.MAX_VALUE),
        get(Setting.NOISE_LEVEL).number(0, UNBOUNDED),
        (int) get(Setting.MAX_ITERATIONS).whole(1, Limits.ITERATIONS),
        get(Setting.MAX_EVALUATIONS).evaluationLimit(),
        get(Setting.GRADIENT_TOLERANCE).number(0, UNBOUNDED),
        get(Setting.PERTURB_START).number(0, UNBOUNDED),
        isOn(Setting.NEWTON_ERRORS),
        get(Setting.TIMEOUT).duration(),
        (int) get(Setting.MAX_POINT_SIZE).whole(0, 2 * Limits.SIZE));
  }

  /** Returns how to score. */
  public Scoring scoring() {
    SettingValue source = get(Setting.TOLERANCES);
    List<Double> tolerances =
        source.list(item -> List.of(SettingValue.parseNumber(item, Double.MIN_VALUE, 0.999)));
    if (tolerances.size() > Limits.TOLERANCES) {
      throw new BadInput(
          source.origin() + ": there may be at most " + Limits.TOLERANCES + " tolerances");
    }
    return new Scoring(
        tolerances.stream().sorted(Comparator.reverseOrder()).toList(),
        get(Setting.SCORE_ON).either(List.of("f"), List.of("f_true")),
        merit(),
        get(Setting.TIME_FLOOR).seconds());
  }

  /** Returns a directory's scoring, with those of its settings changed that are given here. */
  public Scoring scoringOver(Scoring stored) {
    Settings merged = new Settings();
    SettingsText.of(stored).forEach((setting, text) -> merged.set(setting, text, setting.key()));
    Setting.OF_SCORING.stream()
        .filter(setting -> !ifGiven(setting).isEmpty())
        .forEach(setting -> merged.given.put(setting, get(setting)));
    return merged.scoring();
  }

  /** Returns a setting that is a number of at least 0, if it was given. */
  public OptionalDouble amount(Setting setting) {
    return ifGiven(setting).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(get(setting).number(0, UNBOUNDED));
  }

  private Merit merit() {
    SettingValue value = get(Setting.FEASIBILITY);
    if (value.is("merit")) {
      return Merit.PENALTY;
    }
    try {
      return new Merit(value.number(0, UNBOUNDED));
    } catch (BadInput e) {
      throw new BadInput(
          value.origin()
              + ": expected merit, or a tolerance such as 1e-6, not '"
              + value.text()
              + "'",
          e);
    }
  }

  /** Resolves every name and size, and checks that each run can be made. */
  public Grid grid(Catalog catalog) {
    return grid(catalog, note -> {});
  }

  /** Resolves the grid, and passes a line to the notes for whatever it skips or leaves out. */
  public Grid grid(Catalog catalog, Consumer<String> notes) {
    return GridChoice.resolve(this, catalog, notes);
  }

  /** Resolves the problems and forms alone. */
  public List<RunKey> instances(Catalog catalog, Consumer<String> notes) {
    return GridChoice.instances(this, catalog, notes);
  }

  /** Returns the value in force, and where it was given. */
  public SettingValue get(Setting setting) {
    return given.getOrDefault(setting, new SettingValue(setting.fallback(), setting.key()));
  }

  /** Returns a value as it was given, in a list that is empty if it was not. */
  public List<String> ifGiven(Setting setting) {
    return given.containsKey(setting) && !get(setting).text().isBlank()
        ? List.of(get(setting).text())
        : List.of();
  }

  /** Returns a setting that is true or false. */
  public boolean isOn(Setting setting) {
    return get(setting).either(List.of("true", "yes", "on"), List.of("false", "no", "off"));
  }

  /** Returns a copy with only these settings. */
  public Settings only(List<Setting> kept) {
    Settings copy = new Settings();
    kept.stream()
        .filter(given::containsKey)
        .forEach(setting -> copy.given.put(setting, get(setting)));
    return copy;
  }

  /** Returns the test of {@code min-n} and {@code max-n}. */
  public IntPredicate sizeRange() {
    long least = get(Setting.MIN_N).whole(0, Long.MAX_VALUE);
    long most =
        get(Setting.MAX_N).is("none")
            ? Long.MAX_VALUE
            : get(Setting.MAX_N).whole(1, Long.MAX_VALUE);
    return (IntPredicate & Serializable) n -> n >= least && n <= most;
  }
}
