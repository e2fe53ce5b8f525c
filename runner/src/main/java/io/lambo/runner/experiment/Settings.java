package io.lambo.runner.experiment;

import io.lambo.runner.problems.Form;
import io.lambo.runner.problems.FormChoice;
import io.lambo.solver.Solver;
import io.lambo.solver.internal.mdlambo.MdLambo;
import io.lambo.solver.internal.mdlambo.PaperSubspace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        EvaluationLimit.parse(get(Setting.MAX_EVALUATIONS)),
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
        get(Setting.SCORE_ON).either(List.of("f"), List.of("f_true")));
  }

  /** Resolves every name and size, and checks that each run can be made. */
  public Grid grid(Catalog catalog) {
    return grid(catalog, note -> {});
  }

  /** Does the same, and says in lines what it skips or leaves out. */
  public Grid grid(Catalog catalog, Consumer<String> notes) {
    List<String> forms = get(Setting.FORMS).list(Settings::forms);
    List<String> solvers = get(Setting.SOLVERS).list(item -> solvers(item, catalog));
    int replicates = (int) get(Setting.REPLICATES).whole(1, Limits.RUNS);
    double runsEach = (double) forms.size() * solvers.size() * replicates;
    Map<String, List<Integer>> sizes =
        withinRange(
            ProblemChoice.resolve(
                get(Setting.PROBLEMS), get(Setting.SIZE), catalog, runsEach, notes),
            notes);
    Omission omission = Omission.of(sizes, forms, solvers, catalog);
    Grid grid = new Grid(sizes, forms, solvers, replicates, omission);
    Limits.checkRuns(runsEach * grid.problemCount());
    boolean newtonErrors = conditions().newtonErrors();
    for (String solver : solvers) {
      checkSize(solver, catalog.solver(solver), grid.largest(solver), newtonErrors);
    }
    if (solvers.stream().allMatch(solver -> grid.largest(solver) == 0)) {
      throw new BadInput("nothing is left to run. " + String.join(" ", omission.sentences()));
    }
    omission.sentences().forEach(notes);
    return grid;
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
  public Settings only(Setting... kept) {
    Settings copy = new Settings();
    Arrays.stream(kept)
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
    return n -> n >= least && n <= most;
  }

  private Map<String, List<Integer>> withinRange(
      Map<String, List<Integer>> all, Consumer<String> notes) {
    IntPredicate range = sizeRange();
    Map<String, List<Integer>> kept = new LinkedHashMap<>();
    all.forEach((name, sizes) -> kept.put(name, sizes.stream().filter(range::test).toList()));
    kept.values().removeIf(List::isEmpty);
    IntSummaryStatistics sizes =
        all.values().stream().flatMap(List::stream).mapToInt(n -> n).summaryStatistics();
    long dropped = sizes.getCount() - kept.values().stream().mapToInt(List::size).sum();
    if (kept.isEmpty()) {
      throw new BadInput(
          "min-n and max-n leave no problem; these have from "
              + sizes.getMin()
              + " to "
              + sizes.getMax()
              + " variables");
    } else if (dropped > 0) {
      notes.accept(
          "min-n and max-n leave out " + dropped + " of " + sizes.getCount() + " problems.");
    }
    return kept;
  }

  private static List<String> forms(String item) {
    String[] parts = item.split(":", 2);
    List<String> texts =
        parts[0].strip().equalsIgnoreCase("all")
            ? Form.ten().stream()
                .map(form -> form.label() + (parts.length > 1 ? ":" + parts[1] : ""))
                .toList()
            : List.of(item);
    return texts.stream()
        .flatMap(text -> Sweep.expand(text, each -> FormChoice.parse(each, 0)).stream())
        .toList();
  }

  private static List<String> solvers(String item, Catalog catalog) {
    String[] parts = item.split(":", 2);
    if (!parts[0].strip().equalsIgnoreCase("paper")) {
      return Sweep.expandNaming(item, catalog::solverName);
    }
    String options = parts.length > 1 ? ":" + parts[1] : "";
    return Arrays.stream(PaperSubspace.values())
        .flatMap(
            each ->
                Sweep.expandNaming(each.subspace().name() + options, catalog::solverName).stream())
        .toList();
  }

  private static void checkSize(String name, Solver solver, int n, boolean newtonErrors) {
    if (n > solver.maxSize()) {
      throw new BadInput(
          name
              + " takes at most "
              + solver.maxSize()
              + " variables, and the grid has n = "
              + n
              + "; --max-n leaves larger problems out");
    }
    if (newtonErrors
        && n > MdLambo.MAX_INTERPOLATED
        && solver instanceof MdLambo lambo
        && lambo.subspace().isWholeSpace()) {
      throw new BadInput(
          "newton-errors interpolates in the whole space for "
              + name
              + ", which takes at most "
              + MdLambo.MAX_INTERPOLATED
              + " variables, and the grid has n = "
              + n);
    }
  }
}
