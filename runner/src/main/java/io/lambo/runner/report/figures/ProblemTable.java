package io.lambo.runner.report.figures;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.Cost;
import io.lambo.runner.scoring.Scores;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The cost of each solver on each problem, for LaTeX. */
public final class ProblemTable {
  private static final int SOLVERS_ACROSS = 5;

  private ProblemTable() {}

  /** Returns a longtable for every few solvers, in the order of the ranking. */
  public static String of(Scores scores, Ranking ranking, Scope scope) {
    Cost cost = scope.commonCost();
    List<SolverStyle> solvers =
        ranking.lines().stream()
            .map(Ranking.Line::style)
            .filter(style -> scope.counts().of(style.name()).records(cost))
            .toList();
    Map<RunCounts.Sized, List<RunKey>> instances =
        scope.counts().instances().stream()
            .collect(Collectors.groupingBy(key -> new RunCounts.Sized(key.problem(), key.n())));
    StringBuilder out =
        new StringBuilder(
            "% Needs \\usepackage{booktabs,longtable}. The "
                + cost.label()
                + " to reach tau = "
                + Wording.tolerance(scope.tightest())
                + "; -- is unsolved, and the best is bold.\n"
                + "% With several forms or replicates: the median over those solved, and in"
                + " brackets how many if not all.\n");
    Notes.onCost(scope, cost, scope.solvers())
        .forEach(note -> out.append("% ").append(Latex.oneLine(note)).append('\n'));
    Map<RunCounts.Sized, List<String>> rows = new LinkedHashMap<>();
    scope
        .counts()
        .problems()
        .forEach(
            problem ->
                rows.put(
                    problem,
                    cells(instances.getOrDefault(problem, List.of()), solvers, cost, scores)));
    for (int from = 0; from < solvers.size(); from += SOLVERS_ACROSS) {
      int to = Math.min(solvers.size(), from + SOLVERS_ACROSS);
      out.append("\\begin{longtable}{lr")
          .append("r".repeat(to - from))
          .append("}\n\\toprule\nProblem & $n$ & ")
          .append(
              solvers.subList(from, to).stream()
                  .map(Latex::solver)
                  .collect(Collectors.joining(" & ")))
          .append(" \\\\\n\\midrule\n\\endhead\n\\bottomrule\n\\endfoot\n");
      for (Map.Entry<RunCounts.Sized, List<String>> row : rows.entrySet()) {
        out.append(Latex.escape(row.getKey().problem()))
            .append(" & ")
            .append(row.getKey().n() == RunKey.UNKNOWN_SIZE ? "" : row.getKey().n())
            .append(" & ")
            .append(String.join(" & ", row.getValue().subList(from, to)))
            .append(" \\\\\n");
      }
      out.append("\\end{longtable}\n");
    }
    return out.toString();
  }

  /** The best has solved the most, and of those has the least median. */
  private static List<String> cells(
      List<RunKey> instances, List<SolverStyle> solvers, Cost cost, Scores scores) {
    List<double[]> costs =
        solvers.stream()
            .map(
                style ->
                    instances.stream()
                        .mapToDouble(key -> scores.finalCost(key, style.name(), cost))
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray())
            .toList();
    int most = costs.stream().mapToInt(each -> each.length).max().orElse(0);
    double least =
        costs.stream()
            .filter(each -> each.length == most && most > 0)
            .mapToDouble(ProblemTable::median)
            .min()
            .orElse(0);
    return costs.stream()
        .map(
            each -> {
              if (each.length == 0) {
                return "--";
              }
              String text =
                  cost == Cost.SECONDS
                      ? String.format(Locale.ROOT, "%.3f", median(each))
                      : BigDecimal.valueOf(median(each)).stripTrailingZeros().toPlainString();
              return (each.length == most && median(each) == least
                      ? "\\textbf{" + text + "}"
                      : text)
                  + (each.length < instances.size() ? " (" + each.length + ")" : "");
            })
        .toList();
  }

  private static double median(double[] sorted) {
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
