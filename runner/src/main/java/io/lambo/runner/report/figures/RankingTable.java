package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.drawing.Templates;
import io.lambo.runner.report.findings.Cost;
import io.lambo.runner.report.findings.Ranking;
import io.lambo.runner.report.findings.Scope;
import io.lambo.runner.report.findings.SolverStyle;
import io.lambo.runner.report.findings.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The ranking for LaTeX. */
public final class RankingTable {
  private RankingTable() {}

  /** Returns the table as a LaTeX tabular, with the remarks as comments above it. */
  public static String of(Ranking ranking, Scope scope, List<String> remarks) {
    boolean spread = scope.whole().hasSpread();
    int solved = scope.tolerances().size() + (spread ? 1 : 0);
    Map<String, Object> table = new HashMap<>();
    table.put("remarks", remarks.stream().map(Latex::oneLine).toList());
    table.put("instances", Wording.of(scope.whole().instances(), "instance"));
    table.put("columns", "rl" + "r".repeat(solved + Cost.RATIOS.size()));
    table.put("solved", solved);
    table.put("solvedSpan", "3-" + (2 + solved));
    table.put("fastestSpan", (3 + solved) + "-" + (2 + solved + Cost.RATIOS.size()));
    table.put("tightest", Latex.power(scope.tightest()));
    table.put("tolerances", scope.tolerances().stream().map(Latex::power).toList());
    table.put("spread", spread);
    table.put("rows", ranking.lines().stream().map(RankingTable::latexRow).toList());
    return Templates.fill("ranking.tex", table);
  }

  private static String latexRow(Ranking.Line line) {
    SolverStyle style = line.style();
    String sub =
        style
            .sub()
            .replace("⟨", "\\langle ")
            .replace("⟩", "\\rangle")
            .replace("₁", "_1")
            .replace("₂", "_2")
            .replace("ℓ", "l")
            .replace("B", "\\mathcal{B}");
    String symbol = " $\\mathcal{S}_{" + sub + "}^{" + style.sup().replace("σ", "\\sigma") + "}$";
    List<String> cells = new ArrayList<>();
    cells.add(String.valueOf(line.rank()));
    cells.add(Latex.escape(style.name()) + (style.hasSymbol() ? symbol : ""));
    line.solved().forEach(share -> cells.add(Latex.escape(share)));
    if (!line.range().isEmpty()) {
      cells.add(Latex.escape(line.range()).replace("–", "--"));
    }
    line.fastest().forEach(share -> cells.add(share.isEmpty() ? "--" : Latex.escape(share)));
    return String.join(" & ", cells);
  }
}
