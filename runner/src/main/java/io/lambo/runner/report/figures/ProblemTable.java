package io.lambo.runner.report.figures;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.ProblemResults;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The cost of each solver on each problem, for LaTeX. */
public final class ProblemTable {
  /** Batches are scored about 12% apart in epochs, so more digits would say nothing. */
  private static final MathContext EPOCH_DIGITS = new MathContext(3);

  private static final int SOLVERS_ACROSS = 5;

  /** Times are printed to a millisecond at least, and to a nanosecond at most. */
  private static final int LEAST_DECIMALS = 3;

  private static final int MOST_DECIMALS = 9;

  /** Imported times may be finer than the usual floor, and are printed to a microsecond. */
  private static final double IMPORTED_RESOLUTION = 1e-6;

  private ProblemTable() {}

  /** Returns a longtable for every few solvers, in the order of the ranking. */
  public static String of(List<ProblemResults> problems, List<Ranking.Line> lines, Scope scope) {
    Cost cost = scope.cost();
    List<SolverStyle> solvers =
        lines.stream()
            .map(Ranking.Line::style)
            .filter(style -> scope.counts().of(style.name()).records(cost))
            .toList();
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
    for (ProblemResults problem : problems.stream().filter(each -> each.instances() > 0).toList()) {
      List<ProblemResults.Costs> costs =
          solvers.stream()
              .map(style -> problem.costs().get(scope.solvers().indexOf(style.name())))
              .toList();
      rows.put(problem.problem(), cells(costs, problem.instances(), cost, decimals(scope)));
    }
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

  /**
   * Returns the cells of one problem's row, with the best in bold. The best solver is the one with
   * the lowest median cost among those that solved the most instances.
   */
  private static List<String> cells(
      List<ProblemResults.Costs> costs, int instances, Cost cost, int decimals) {
    int most = costs.stream().mapToInt(ProblemResults.Costs::solved).max().orElse(0);
    double least =
        costs.stream()
            .filter(each -> each.solved() == most && most > 0)
            .mapToDouble(ProblemResults.Costs::median)
            .min()
            .orElse(0);
    return costs.stream()
        .map(
            each -> {
              if (each.solved() == 0) {
                return "--";
              }
              String text =
                  cost.weighs(Measure.SECONDS)
                      ? BigDecimal.valueOf(each.median())
                          .setScale(decimals, RoundingMode.HALF_UP)
                          .toPlainString()
                      : BigDecimal.valueOf(each.median())
                          .round(cost.weighs(Measure.EPOCHS) ? EPOCH_DIGITS : MathContext.DECIMAL64)
                          .stripTrailingZeros()
                          .toPlainString();
              return (each.solved() == most && each.median() == least
                      ? "\\textbf{" + text + "}"
                      : text)
                  + (each.solved() < instances ? " (" + each.solved() + ")" : "");
            })
        .toList();
  }

  /** Returns the number of decimal places needed to show a time as short as the time floor. */
  private static int decimals(Scope scope) {
    double floor =
        scope.scoring().timeFloor() == null && scope.hasImportedTimes()
            ? IMPORTED_RESOLUTION
            : scope.scoring().ownTimeFloor();
    return (int) Math.max(LEAST_DECIMALS, Math.min(MOST_DECIMALS, Math.ceil(-Math.log10(floor))));
  }
}
