package io.lambo.runner.report.runtimes;

import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.bbob.Suite;
import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.drawing.Drawing;
import io.lambo.runner.report.figures.Figure;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.RunTimes;
import io.lambo.runner.text.NaturalOrder;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The empirical distributions of run times over all targets, by size and by group of functions. */
final class Distributions {
  /** The first function of each of BBOB's groups, with the group's name. */
  private static final NavigableMap<Integer, String> GROUPS =
      new TreeMap<>(
          Map.of(
              1,
              "separable",
              6,
              "moderate",
              10,
              "ill-conditioned",
              15,
              "multimodal",
              20,
              "weakly structured"));

  /** Problems other than BBOB's are drawn size by size only if they have at most so many sizes. */
  private static final int MOST_SIZES = 12;

  /** Simulated restarts are followed for so many powers of ten beyond the longest run. */
  private static final int DECADES_BEYOND = 2;

  private static final int MOST_NAMED = 8;

  private final List<Double> targets;
  private final Map<String, SolverStyle> styles;

  /** Some functions that are drawn together. */
  private record Panel(String title, String file) {}

  Distributions(List<Double> targets, Map<String, SolverStyle> styles) {
    this.targets = targets;
    this.styles = styles;
  }

  /** Returns the figures of the curves in one form. */
  List<RunTimeFigure> of(List<FunctionCurves> curves) {
    long sizes =
        curves.stream()
            .filter(each -> each.function().bbob().isEmpty())
            .map(each -> each.function().n())
            .distinct()
            .count();
    Map<Panel, List<FunctionCurves>> panels = new LinkedHashMap<>();
    curves.stream()
        .sorted(Comparator.comparingInt(each -> each.function().n()))
        .forEachOrdered(
            each ->
                panels(each, sizes > 1 && sizes <= MOST_SIZES)
                    .forEach(
                        panel ->
                            panels.computeIfAbsent(panel, unused -> new ArrayList<>()).add(each)));
    List<RunTimeFigure> figures = new ArrayList<>();
    for (boolean restarts : List.of(false, true)) {
      panels.forEach(
          (panel, all) -> {
            long solvers = all.stream().map(FunctionCurves::solver).distinct().count();
            Map<RunTimes.Function, Long> runBy =
                all.stream()
                    .collect(
                        Collectors.groupingBy(FunctionCurves::function, Collectors.counting()));
            List<FunctionCurves> common =
                all.stream()
                    .filter(each -> runBy.getOrDefault(each.function(), 0L) == solvers)
                    .toList();
            if (!common.isEmpty()) {
              figures.add(figure(panel, common, runBy.size(), restarts));
            }
          });
    }
    return figures;
  }

  private static List<Panel> panels(FunctionCurves curves, boolean bySize) {
    int n = curves.function().n();
    BbobProblem problem = curves.function().bbob().orElse(null);
    if (problem == null) {
      Panel all = new Panel("all sizes", "all");
      return bySize ? List.of(all, new Panel("n = " + n, "all-" + n)) : List.of(all);
    }
    String suite = problem.suite().label();
    Map.Entry<Integer, String> group =
        Objects.requireNonNull(GROUPS.floorEntry(problem.function()));
    int last =
        Objects.requireNonNullElse(GROUPS.higherKey(problem.function()), Suite.FUNCTIONS + 1) - 1;
    return List.of(
        new Panel(suite + ", n = " + n, suite + "-" + n),
        new Panel(
            suite + ", n = " + n + ", " + group.getValue(),
            suite + "-" + n + "-f" + group.getKey() + "-f" + last));
  }

  private RunTimeFigure figure(
      Panel panel, List<FunctionCurves> curves, int allFunctions, boolean restarts) {
    String form = curves.get(0).function().form();
    Map<String, double[]> shares = shares(curves, restarts);
    int functions = curves.size() / shares.size();
    int from = curves.get(0).function().bbob().isPresent() ? 0 : -1;
    double longest =
        curves.stream()
            .mapToDouble(each -> each.longestRun() / each.function().n())
            .reduce(10, Math::max);
    int to =
        Math.min(
            (int) Math.ceil(Math.log10(longest)) + (restarts ? DECADES_BEYOND : 0),
            FunctionCurves.FIRST_DECADE + FunctionCurves.BUDGETS / FunctionCurves.PER_DECADE);
    Map<String, List<Drawing.Point>> lines = new LinkedHashMap<>();
    shares.forEach((solver, own) -> lines.put(solver, line(own, place(from), place(to))));
    String kind = restarts ? "Run times with simulated restarts" : "Run times";
    String subject = panel.title + RunTimeFigure.inTitle(form);
    List<String> notes = new ArrayList<>();
    notes.add(
        Words.count(targets.size(), "target")
            + " from "
            + Wording.rounded(targets.get(0))
            + " down to "
            + Wording.rounded(targets.get(targets.size() - 1))
            + " above f_best. Each function has the same weight.");
    if (restarts) {
      notes.add(
          "A run that misses a target is followed by others on that function, drawn at random, so"
              + " the curves go on beyond the budgets.");
    }
    notes.add(budgets(curves));
    if (functions < allFunctions) {
      notes.add(
          "Left out, as not all these solvers ran there: "
              + Words.count(allFunctions - functions, "function")
              + ".");
    }
    if (RunTimeFigure.differInInstances(curves)) {
      notes.add(RunTimeFigure.OTHER_INSTANCES);
    }
    Chart chart =
        new Chart(
            kind + ", " + subject + " (" + Words.count(functions, "function") + ")",
            Chart.Axis.ofPowers("Calls / n", from, to),
            Chart.Axis.ofShares("Share of targets reached"),
            RunTimeFigure.series(lines, styles),
            notes);
    return new RunTimeFigure(
        new Figure(
            "ecdf-" + panel.file + RunTimeFigure.inFileName(form) + (restarts ? "-restarts" : ""),
            chart,
            csv -> {
              csv.row(List.of("solver", "calls_per_n", "share"));
              shares.forEach(
                  (solver, own) ->
                      IntStream.rangeClosed(place(from), place(to))
                          .forEach(
                              i -> csv.row(List.of(solver, FunctionCurves.budget(i), own[i]))));
            }),
        kind,
        subject,
        form,
        -1,
        functions == allFunctions
            ? List.of()
            : curves.stream().map(each -> each.function().name()).distinct().toList());
  }

  /**
   * Says where each solver's data end, since a curve that is flat from there on has not stalled.
   */
  private String budgets(List<FunctionCurves> curves) {
    Map<String, Double> longest = new TreeMap<>(NaturalOrder.OF_NAMES);
    curves.forEach(
        each -> longest.merge(each.solver(), each.longestRun() / each.function().n(), Math::max));
    return "The longest runs, in calls / n: "
        + Words.some(
            longest.entrySet().stream()
                .map(
                    each ->
                        Objects.requireNonNull(styles.get(each.getKey())).label()
                            + " "
                            + Wording.rounded(each.getValue()))
                .toList(),
            MOST_NAMED)
        + ".";
  }

  /** Returns each solver's mean over the functions, the highest curve first. */
  private static Map<String, double[]> shares(List<FunctionCurves> curves, boolean restarts) {
    Map<String, double[]> shares = new LinkedHashMap<>();
    curves.stream()
        .collect(
            Collectors.groupingBy(FunctionCurves::solver, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            own ->
                Map.entry(
                    own.getKey(),
                    IntStream.range(0, FunctionCurves.BUDGETS)
                        .mapToDouble(
                            i ->
                                own.getValue().stream()
                                    .mapToDouble(
                                        each -> (restarts ? each.restarted() : each.reached())[i])
                                    .average()
                                    .orElseThrow())
                        // The shares of single functions are floats, which hold no more digits.
                        .map(share -> Math.rint(1e6 * share) / 1e6)
                        .toArray()))
        .sorted(Comparator.comparingDouble(own -> -own.getValue()[FunctionCurves.BUDGETS - 1]))
        .forEachOrdered(own -> shares.put(own.getKey(), own.getValue()));
    return shares;
  }

  private static int place(int decade) {
    return (decade - FunctionCurves.FIRST_DECADE) * FunctionCurves.PER_DECADE;
  }

  /** Returns the line through the shares at the budgets, without the points inside a flat part. */
  private static List<Drawing.Point> line(double[] shares, int first, int last) {
    return IntStream.rangeClosed(first, last)
        .filter(i -> i == first || i == last || shares[i - 1] != shares[i + 1])
        .mapToObj(
            i -> new Drawing.Point((double) (i - place(0)) / FunctionCurves.PER_DECADE, shares[i]))
        .toList();
  }
}
