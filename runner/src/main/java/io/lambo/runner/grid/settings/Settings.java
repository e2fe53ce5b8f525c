package io.lambo.runner.grid.settings;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.EpochLimit;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.feasibility.Feasibility;
import io.lambo.runner.problems.bbob.BbobProblem;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settings in layers: the defaults, then a file's, then flags. */
public final class Settings {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  /** The limit on iterations in the paper's experiments. */
  private static final String PAPER_ITERATIONS = "1000";

  /**
   * The default budget of calls. It exceeds what any of the paper's methods on a small subspace
   * uses in the paper's 1000 iterations.
   */
  private static final String FAIR_CALLS = "10000";

  private final Map<Setting, SettingValue> given = new java.util.EnumMap<>(Setting.class);

  /** Sets a value, in place of any earlier one. */
  public Settings set(Setting setting, String text, String origin) {
    given.put(setting, new SettingValue(text, origin));
    // These two are alternatives, of which the later holds.
    if (!text.isBlank() && (setting == Setting.TARGETS || setting == Setting.TOLERANCES)) {
      given.remove(setting == Setting.TARGETS ? Setting.TOLERANCES : Setting.TARGETS);
    }
    return this;
  }

  /** Returns the settings that change a run's numbers. */
  public Conditions conditions() {
    boolean paper = get(Setting.LIMITS).either(List.of("paper"), List.of("fair"));
    SettingValue iterations = getOr(Setting.MAX_ITERATIONS, paper ? PAPER_ITERATIONS : "none");
    EpochLimit epochs = get(Setting.MAX_EPOCHS).epochLimit();
    // A limit on iterations or epochs takes the place of the usual budget.
    SettingValue calls =
        getOr(Setting.MAX_CALLS, iterations.is("none") && !epochs.isGiven() ? FAIR_CALLS : "none");
    return new Conditions(
        get(Setting.SEED).whole(Long.MIN_VALUE, Long.MAX_VALUE),
        get(Setting.NOISE_LEVEL).number(0, UNBOUNDED),
        paper,
        iterations.is("none") ? Conditions.NO_LIMIT : (int) iterations.whole(1, Limits.ITERATIONS),
        calls.evaluationLimit(),
        get(Setting.MAX_EVALUATIONS).evaluationLimit(),
        epochs,
        get(Setting.GRADIENT_TOLERANCE).number(0, UNBOUNDED),
        get(Setting.PERTURB_START).number(0, UNBOUNDED),
        isOn(Setting.RESTARTS),
        isOn(Setting.NEWTON_ERRORS),
        get(Setting.TIMEOUT).duration(),
        (int) get(Setting.MAX_POINT_SIZE).whole(0, 2 * Limits.SIZE));
  }

  /** Returns how to score. */
  public Scoring scoring() {
    boolean byTargets = !ifGiven(Setting.TARGETS).isEmpty();
    SettingValue source = get(byTargets ? Setting.TARGETS : Setting.TOLERANCES);
    double largest = byTargets ? UNBOUNDED : 0.999;
    List<Double> tolerances =
        source.list(
            item ->
                byTargets && item.equalsIgnoreCase(SettingsText.COCO)
                    ? BbobProblem.targets()
                    : List.of(SettingValue.parseNumber(item, Double.MIN_VALUE, largest)));
    int most = byTargets ? Limits.TARGETS : Limits.TOLERANCES;
    if (tolerances.size() > most) {
      throw new BadInput(
          source.origin()
              + ": there may be at most "
              + most
              + (byTargets ? " targets" : " tolerances"));
    }
    boolean known = get(Setting.F_BEST).either(List.of("known"), List.of("found"));
    if (byTargets && !known) {
      throw new BadInput(
          "targets are distances to a known best value, so they need f-best known; with found, give"
              + " tolerances");
    }
    return new Scoring(
        tolerances.stream().sorted(Comparator.reverseOrder()).toList(),
        byTargets,
        scored(),
        feasibility(),
        known,
        cost(Setting.COST).orElse(null),
        get(Setting.TIME_FLOOR).is("auto") ? null : get(Setting.TIME_FLOOR).seconds());
  }

  /** Whether the setting {@code problems} names nothing but BBOB functions. */
  public boolean namesOnlyBbob() {
    return get(Setting.PROBLEMS).list(List::of).stream().allMatch(BbobNames::matches);
  }

  /** Whether it names nothing but logistic regressions. */
  boolean namesOnlyLogistic() {
    return get(Setting.PROBLEMS).list(List::of).stream()
        .allMatch(item -> item.matches("(?i)logistic(/.*|(-synthetic)?(:.*)?)"));
  }

  /**
   * Returns the conditions for runs that are added to a directory. If the directory has the paper's
   * limits, they are kept unless {@code limits} is given.
   */
  public Conditions conditionsOver(@Nullable Conditions stored) {
    Settings merged = only(List.of(Setting.values()));
    if (stored != null && stored.paperLimits() && ifGiven(Setting.LIMITS).isEmpty()) {
      merged.set(Setting.LIMITS, "paper", Setting.LIMITS.key());
    }
    return merged.conditions();
  }

  /** Returns a setting that is a cost, if it was given. */
  public Optional<Cost> cost(Setting setting) {
    return ifGiven(setting).stream()
        .findFirst()
        .map(text -> BadInput.at(get(setting).origin(), () -> Cost.parse(text)));
  }

  /**
   * Returns a directory's stored scoring, overridden by any scoring settings that are given here.
   */
  public Scoring scoringOver(Scoring stored) {
    Settings merged = new Settings();
    SettingsText.of(stored).forEach((setting, text) -> merged.set(setting, text, setting.key()));
    Setting.OF_SCORING.stream()
        .filter(setting -> !ifGiven(setting).isEmpty())
        .forEach(setting -> merged.set(setting, get(setting).text(), get(setting).origin()));
    return merged.scoring();
  }

  /** Returns a setting that is a number of at least 0, if it was given. */
  public OptionalDouble amount(Setting setting) {
    return ifGiven(setting).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(get(setting).number(0, UNBOUNDED));
  }

  /** Returns the value that was given, or else this text. */
  SettingValue getOr(Setting setting, String text) {
    return ifGiven(setting).isEmpty() ? new SettingValue(text, setting.key()) : get(setting);
  }

  private Scoring.Scored scored() {
    SettingValue value = get(Setting.SCORE_ON);
    return Stream.of(Scoring.Scored.values())
        .filter(each -> value.is(each.label()))
        .findAny()
        .orElseThrow(
            () ->
                new BadInput(
                    value.origin()
                        + ": expected f_true, f or returned, not '"
                        + value.text()
                        + "'"));
  }

  private Feasibility feasibility() {
    SettingValue value = get(Setting.FEASIBILITY);
    if (value.is("merit") || value.is("tau")) {
      return value.is("tau") ? Feasibility.BY_TAU : Feasibility.MERIT;
    }
    try {
      return new Feasibility.Tolerance(value.number(0, UNBOUNDED));
    } catch (BadInput e) {
      throw new BadInput(
          value.origin()
              + ": expected tau, merit, or a tolerance such as 1e-6, not '"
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

  /** Returns a list of the value that the user gave, or an empty list if none was given. */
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

  /** Returns a test of whether a size lies between {@code min-n} and {@code max-n}. */
  public IntPredicate sizeRange() {
    long least = get(Setting.MIN_N).whole(0, Long.MAX_VALUE);
    long most =
        get(Setting.MAX_N).is("none")
            ? Long.MAX_VALUE
            : get(Setting.MAX_N).whole(1, Long.MAX_VALUE);
    return (IntPredicate & Serializable) n -> n >= least && n <= most;
  }
}
