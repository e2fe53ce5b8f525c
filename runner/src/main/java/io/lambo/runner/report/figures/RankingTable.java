package io.lambo.runner.report.figures;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.drawing.Templates;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The ranking for LaTeX. */
public final class RankingTable {
  private RankingTable() {}

  /** Returns the table as a LaTeX tabular, with the remarks as comments above it. */
  public static String of(
      List<Ranking.Line> lines, List<Cost> costs, Scope scope, List<String> remarks) {
    boolean spread = scope.whole().hasSpread();
    int solved = scope.tolerances().size() + (spread ? 2 : 1);
    Map<String, Object> table = new HashMap<>();
    table.put("remarks", remarks.stream().map(Latex::oneLine).toList());
    table.put("instances", Words.count(scope.whole().instances(), "instance"));
    table.put("columns", "rl" + "r".repeat(solved + costs.size() + (scope.showsMean() ? 2 : 1)));
    table.put("mean", scope.showsMean());
    table.put("solved", solved);
    table.put("solvedSpan", "3-" + (2 + solved));
    table.put("fastestSpan", (3 + solved) + "-" + (2 + solved + costs.size()));
    table.put("tightest", Latex.power(scope.tightest()));
    table.put("tolerances", scope.tolerances().stream().map(Latex::power).toList());
    table.put("spread", spread);
    table.put("costs", costs.stream().map(cost -> Latex.escape(cost.label())).toList());
    table.put("costColumns", costs.size());
    table.put("rows", lines.stream().map(line -> latexRow(line, scope.showsMean())).toList());
    return Templates.fill("ranking.tex", table);
  }

  private static String latexRow(Ranking.Line line, boolean showsMean) {
    List<String> cells = new ArrayList<>();
    cells.add(String.valueOf(line.rank()));
    cells.add(Latex.solver(line.style()));
    line.solved().forEach(share -> cells.add(Latex.escape(share)));
    Stream.of(line.interval(), line.range())
        .filter(text -> !text.isEmpty())
        .forEach(text -> cells.add(Latex.escape(text).replace("\\textendash{}", "--")));
    line.fastest().forEach(share -> cells.add(share.isEmpty() ? "--" : Latex.escape(share)));
    cells.add(line.score().isEmpty() ? "--" : Latex.escape(line.score()));
    if (showsMean) {
      cells.add(line.mean().isEmpty() ? "--" : Latex.escape(line.mean()));
    }
    return String.join(" & ", cells);
  }
}
