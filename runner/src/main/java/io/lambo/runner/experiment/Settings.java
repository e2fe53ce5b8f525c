package io.lambo.runner.experiment;

import io.lambo.runner.problems.Form;
import io.lambo.runner.problems.Yatsop;
import io.lambo.solver.Problem;
import io.lambo.solver.Solver;
import io.lambo.solver.internal.Words;
import io.lambo.solver.internal.mdlambo.MdLambo;
import io.lambo.solver.internal.mdlambo.PaperSubspace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Settings in layers: the paper's, then a file's, then flags. */
public final class Settings {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private final Map<Setting, Given> given = new java.util.EnumMap<>(Setting.class);

  /** Lays a value over any earlier one. */
  public Settings set(Setting setting, String text, String origin) {
    given.put(setting, new Given(text, origin));
    return this;
  }

  /** Returns the settings that change a run's numbers. */
  public Conditions conditions() {
    Given evaluations = get(Setting.MAX_EVALUATIONS);
    return new Conditions(
        get(Setting.SEED).whole(Long.MIN_VALUE, Long.MAX_VALUE),
        get(Setting.NOISE_LEVEL).number(0, UNBOUNDED),
        (int) get(Setting.MAX_ITERATIONS).whole(1, Limits.ITERATIONS),
        evaluations.is("none") ? Long.MAX_VALUE : evaluations.whole(1, Long.MAX_VALUE),
        get(Setting.GRADIENT_TOLERANCE).number(0, UNBOUNDED),
        get(Setting.PERTURB_START).number(0, UNBOUNDED),
        get(Setting.NEWTON_ERRORS)
            .either(List.of("true", "yes", "on"), List.of("false", "no", "off")),
        get(Setting.TIMEOUT).duration());
  }

  /** Returns how to score. */
  public Scoring scoring() {
    Given source = get(Setting.TOLERANCES);
    List<Double> tolerances =
        source.list(item -> List.of(Given.parseNumber(item, Double.MIN_VALUE, 0.999)));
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
    List<String> problems = get(Setting.PROBLEMS).list(item -> problems(item, catalog));
    List<String> forms = get(Setting.FORMS).list(Settings::forms);
    List<String> solvers = get(Setting.SOLVERS).list(item -> solvers(item, catalog));
    int replicates = (int) get(Setting.REPLICATES).whole(1, Limits.RUNS);
    double runsEach = (double) forms.size() * solvers.size() * replicates;
    Limits.checkRuns(runsEach * problems.size());
    Map<String, List<Integer>> sizes = new LinkedHashMap<>();
    for (String name : problems) {
      sizes.put(name, get(Setting.SIZE).list(item -> List.of(size(item, catalog.problem(name)))));
    }
    Grid grid = new Grid(sizes, forms, solvers, replicates);
    Limits.checkRuns(runsEach * grid.problemCount());
    int largest = sizes.values().stream().flatMap(List::stream).max(Integer::compare).orElseThrow();
    boolean newtonErrors = conditions().newtonErrors();
    solvers.forEach(name -> checkSize(name, catalog.solver(name), largest, newtonErrors));
    return grid;
  }

  private Given get(Setting setting) {
    return given.getOrDefault(setting, new Given(setting.fallback(), setting.key()));
  }

  private static List<String> problems(String item, Catalog catalog) {
    return switch (item.toLowerCase(Locale.ROOT)) {
      case "paper" -> Yatsop.paper().stream().map(Problem::name).toList();
      case "all" -> List.copyOf(catalog.problems().keySet());
      default ->
          Sweep.expand(item, catalog::problem).stream()
              .map(name -> name.toUpperCase(Locale.ROOT))
              .toList();
    };
  }

  private static List<String> forms(String item) {
    return item.equalsIgnoreCase("all")
        ? Arrays.stream(Form.values()).map(Form::label).toList()
        : Sweep.expand(item, text -> Instance.FormChoice.parse(text, 0));
  }

  private static List<String> solvers(String item, Catalog catalog) {
    String[] parts = item.split(":", 2);
    if (!parts[0].strip().equalsIgnoreCase("paper")) {
      return Sweep.expand(item, catalog::solver);
    }
    String options = parts.length > 1 ? ":" + parts[1] : "";
    return Arrays.stream(PaperSubspace.values())
        .flatMap(each -> Sweep.expand(each.subspace().name() + options, catalog::solver).stream())
        .toList();
  }

  private static int size(String item, Problem problem) {
    if (item.matches("\\p{Alpha}+") && !item.matches("(?i)medium|large")) {
      throw new BadInput(
          Words.unknown("size", item, List.of("medium", "large")) + "; a number will do too");
    }
    int n =
        switch (item.toLowerCase(Locale.ROOT)) {
          case "medium" -> problem.mediumSize();
          case "large" -> problem.largeSize();
          default -> problem.validSize((int) Given.parseWhole(item, 1, Limits.SIZE));
        };
    int limit = Math.min(problem.maxSize(), 2 * Limits.SIZE);
    if (n < 1 || n > limit) {
      throw new BadInput(problem.name() + " takes from 1 to " + limit + " variables, not " + n);
    }
    return n;
  }

  private static void checkSize(String name, Solver solver, int n, boolean newtonErrors) {
    if (n > solver.maxSize()) {
      throw new BadInput(
          name + " takes at most " + solver.maxSize() + " variables, and the grid has n = " + n);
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
