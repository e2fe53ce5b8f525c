package io.lambo.runner.report.scope;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.NamePatterns;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * How a report is to look, with every name resolved.
 *
 * @param labels the text to show in place of a solver's name, by that name
 * @param renamed the same for the CSV files
 * @param highlight the solver with the strongest line, or empty
 * @param pair two solvers to compare, or an empty list for the default pair
 * @param convergence the problems that get convergence figures
 * @param metric the metric to plot, or empty
 * @param bare whether titles and caveats go into caption files instead of the figures
 */
public record ReportOptions(
    Map<String, String> labels,
    Map<String, String> renamed,
    String highlight,
    List<String> pair,
    Set<String> convergence,
    String metric,
    boolean bare,
    MeanOptions mean) {
  /** The default options. */
  public static final ReportOptions USUAL =
      new ReportOptions(Map.of(), Map.of(), "", List.of(), Set.of(), "", false, MeanOptions.NONE);

  /**
   * Reads the settings.
   *
   * @param shown the solvers of the report
   * @throws BadInput if a name is unknown
   */
  public static ReportOptions of(
      Settings settings, Scoring scoring, RunCounts counts, List<String> shown) {
    Map<String, String> renamed = texts(settings, Setting.RENAME, counts.solvers());
    Map<String, String> labels = new TreeMap<>(renamed);
    labels.putAll(texts(settings, Setting.LABEL, counts.solvers()));
    if (shown.stream().map(solver -> labels.getOrDefault(solver, solver)).distinct().count()
        < shown.size()) {
      throw new BadInput("--label: two solvers would have the same text");
    }
    MeanOptions mean = MeanOptions.of(settings, scoring);
    Cost averaged = mean.cost().orElse(null);
    if (averaged != null && shown.stream().noneMatch(each -> counts.of(each).records(averaged))) {
      throw new BadInput("--mean-of: no solver has a record of " + averaged.label());
    }
    List<String> highlight = solvers(settings, Setting.HIGHLIGHT, 1, shown);
    return new ReportOptions(
        labels,
        renamed,
        highlight.isEmpty() ? "" : highlight.get(0),
        solvers(settings, Setting.COMPARE, 2, shown),
        named(
            Setting.CONVERGENCE,
            "problem",
            settings.ifGiven(Setting.CONVERGENCE),
            counts.problems().stream().map(RunCounts.Sized::problem).toList()),
        settings.get(Setting.METRIC).text().strip(),
        settings.isOn(Setting.BARE),
        mean);
  }

  private static Map<String, String> texts(
      Settings settings, Setting setting, List<String> solvers) {
    Map<String, String> texts = new TreeMap<>();
    settings
        .get(setting)
        .text()
        .lines()
        .filter(line -> !line.isBlank())
        .forEach(line -> addLabel(setting, line, solvers, texts));
    return texts;
  }

  /**
   * Parses one NAME=TEXT line. Both parts may contain "=", so the line is split after the longest
   * prefix that names a solver.
   */
  private static void addLabel(
      Setting setting, String line, List<String> solvers, Map<String, String> labels) {
    for (int at = line.lastIndexOf('='); at > 0; at = line.lastIndexOf('=', at - 1)) {
      String name = line.substring(0, at).strip();
      Optional<String> solver =
          solvers.stream().filter(name::equalsIgnoreCase).max(Comparator.comparing(name::equals));
      if (solver.isPresent() && !line.substring(at + 1).isBlank()) {
        labels.put(solver.get(), line.substring(at + 1).strip().replaceAll("\\p{Cc}", " "));
        return;
      }
    }
    throw new BadInput(
        "--"
            + setting.key()
            + ": expected SOLVER=TEXT with one of these results' solvers, not '"
            + line
            + "'; they are "
            + String.join(", ", solvers));
  }

  private static List<String> solvers(
      Settings settings, Setting setting, int wanted, List<String> shown) {
    List<String> typed = settings.ifGiven(setting);
    List<String> found = new ArrayList<>(named(setting, "solver", typed, shown));
    if (!typed.isEmpty() && found.size() != wanted) {
      throw new BadInput(
          "--" + setting.key() + ": name " + (wanted == 1 ? "one solver" : "two solvers, as A,B"));
    }
    found.sort(
        Comparator.comparing(
            solver ->
                !(typed.get(0) + ",")
                    .toLowerCase(Locale.ROOT)
                    .startsWith(solver.toLowerCase(Locale.ROOT) + ",")));
    return found;
  }

  private static Set<String> named(
      Setting setting, String kind, List<String> typed, List<String> known) {
    try {
      return NamePatterns.resolve(kind, typed, known);
    } catch (BadInput e) {
      throw new BadInput(
          String.valueOf(e.getMessage()).replaceFirst("^--\\w+", "--" + setting.key()), e);
    }
  }
}
