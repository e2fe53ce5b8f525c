package io.lambo.runner.report.figures;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.drawing.Latex;
import io.lambo.runner.report.ranking.Ranking;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The ranking for LaTeX. It is set in a fixed size, so that its width can be worked out here.
 * Columns that would not fit the text of the class article go into further tables below the first.
 */
public final class RankingTable {
  /** The width of the text in the class article, less a margin for the error of the estimates. */
  private static final double PAGE_POINTS = 341;

  /** The width of a digit at 8 points in Computer Modern, and about that of an average letter. */
  private static final double CHARACTER_POINTS = 4.25;

  private static final double GAP_POINTS = 4;
  private static final double USUAL_GAP_POINTS = 10;

  /** The characters that the paper's symbol for a solver is about as wide as. */
  private static final int SYMBOL = 9;

  /** A name of more characters is broken into lines. */
  private static final int LONGEST_NAME = 24;

  private RankingTable() {}

  /**
   * One column of numbers.
   *
   * @param group the heading that it shares with its neighbours, or empty
   * @param characters the width of its heading, in characters
   */
  private record Column(String group, String heading, double characters, List<String> cells) {
    double points() {
      double widest = cells.stream().mapToDouble(RankingTable::characters).max().orElse(0);
      return GAP_POINTS + CHARACTER_POINTS * Math.max(characters, widest);
    }
  }

  /** Returns the table, with the remarks as comments above it. */
  public static String of(
      List<Ranking.Line> lines, List<Cost> costs, Scope scope, List<String> remarks) {
    StringBuilder out =
        new StringBuilder(
            "% Needs \\usepackage{booktabs}. A name outside the Latin script needs XeLaTeX or"
                + " LuaLaTeX.\n% Per cent of "
                + Words.count(scope.whole().instances(), "instance")
                + ". A tie for the least cost counts for each; -- is a cost not recorded.\n");
    remarks.forEach(remark -> out.append("% ").append(Latex.oneLine(remark)).append('\n'));
    double name =
        lines.stream()
            .map(Ranking.Line::style)
            .mapToDouble(style -> characters(style.label()) + (style.hasSymbol() ? SYMBOL : 0))
            .reduce(characters("Solver"), Math::max);
    int rank = String.valueOf(lines.size()).length();
    double room =
        PAGE_POINTS - GAP_POINTS - CHARACTER_POINTS * (rank + Math.min(name, LONGEST_NAME));
    List<List<Column>> panels = panels(columns(lines, costs, scope), room);
    // The columns of the widest table share the room that it leaves.
    double gap =
        panels.stream()
            .mapToDouble(panel -> GAP_POINTS + (room - points(panel)) / (panel.size() + 1))
            .reduce(USUAL_GAP_POINTS, Math::min);
    return out
        + "\\begingroup\\fontsize{8}{10}\\selectfont\\setlength{\\tabcolsep}{"
        + Words.number(Math.floor(5 * gap) / 10)
        + "pt}\\renewcommand{\\arraystretch}{1.3}%\n\\begin{tabular}{@{}l@{}}\n"
        + panels.stream()
            .map(panel -> tabular(lines, panel, name > LONGEST_NAME))
            .collect(Collectors.joining(" \\\\ \\addlinespace[8pt]\n"))
        + "\n\\end{tabular}%\n\\endgroup\n";
  }

  private static List<Column> columns(List<Ranking.Line> lines, List<Cost> costs, Scope scope) {
    List<Column> columns = new ArrayList<>();
    Function<Function<Ranking.Line, String>, List<String>> cells =
        cell -> lines.stream().map(cell).map(text -> text.isEmpty() ? "–" : text).toList();
    String solved = "Solved at tolerance $\\tau$ (\\%)";
    String at = "at $" + Latex.power(scope.tightest()) + "$";
    for (int k = 0; k < scope.tolerances().size(); k++) {
      int place = k;
      String tau = Wording.tolerance(scope.tolerances().get(k));
      columns.add(
          new Column(
              solved,
              "$" + Latex.power(scope.tolerances().get(k)) + "$",
              tau.length() + (tau.startsWith("1e") ? 0.4 : 3.5),
              cells.apply(line -> line.solved().get(place))));
    }
    columns.add(
        new Column(solved, stack("95\\%", "interval"), 7, cells.apply(Ranking.Line::interval)));
    if (scope.whole().hasSpread()) {
      columns.add(new Column(solved, stack("range", at), 8, cells.apply(Ranking.Line::range)));
    }
    for (int k = 0; k < costs.size(); k++) {
      int place = k;
      List<String> words = heading(costs.get(k));
      columns.add(
          new Column(
              stack("Least cost", at + " (\\%)"),
              stack(words.stream().map(Latex::escape).toArray(String[]::new)),
              words.stream().mapToDouble(RankingTable::characters).max().orElseThrow(),
              cells.apply(line -> line.fastest().get(place))));
    }
    columns.add(new Column("", "score", 4.5, cells.apply(Ranking.Line::score)));
    if (scope.showsMean()) {
      columns.add(new Column("", stack("shifted", "mean"), 6, cells.apply(Ranking.Line::mean)));
    }
    return columns;
  }

  /** Returns the lines of a cost's heading. */
  private static List<String> heading(Cost cost) {
    if (cost.equals(Cost.ITERATIONS)) {
      return List.of("iter.");
    }
    return cost.equals(Cost.SECONDS)
        ? List.of("time")
        : List.of(cost.label().split("(?=\\+)|(?<=\\w{4}) (?=\\w{5}|at )"));
  }

  /** Divides the columns into tables that fit. If one is not enough, the costs begin another. */
  private static List<List<Column>> panels(List<Column> columns, double room) {
    boolean fit = points(columns) <= room;
    List<List<Column>> panels = new ArrayList<>();
    double left = 0;
    String group = columns.get(0).group;
    for (Column column : columns) {
      if (column.points() > left
          || (!fit && !column.group.isEmpty() && !column.group.equals(group))) {
        panels.add(new ArrayList<>());
        left = room;
      }
      panels.get(panels.size() - 1).add(column);
      left -= column.points();
      group = column.group;
    }
    return panels;
  }

  private static String tabular(List<Ranking.Line> lines, List<Column> columns, boolean wraps) {
    StringBuilder groups = new StringBuilder(" & ");
    StringBuilder rules = new StringBuilder();
    for (int from = 0; from < columns.size(); ) {
      String group = columns.get(from).group;
      int count = (int) columns.stream().filter(each -> each.group.equals(group)).count();
      groups.append(" & \\multicolumn{").append(count).append("}{c}{").append(group).append('}');
      rules.append(
          group.isEmpty() ? "" : "\\cmidrule(lr){" + (from + 3) + "-" + (from + 2 + count) + "}");
      from += count;
    }
    StringBuilder out =
        new StringBuilder("\\begin{tabular}{@{}r")
            .append(wraps ? "p{" + CHARACTER_POINTS * LONGEST_NAME + "pt}" : "l")
            .append("r".repeat(columns.size()))
            .append("@{}}\n\\toprule\n" + groups + " \\\\\n" + rules + "\n & Solver");
    columns.forEach(column -> out.append(" & ").append(column.heading));
    out.append(" \\\\\n\\midrule\n");
    for (int i = 0; i < lines.size(); i++) {
      SolverStyle style = lines.get(i).style();
      out.append(lines.get(i).rank()).append(" & ");
      out.append(wraps ? "\\raggedright " + Latex.breakable(style) : Latex.solver(style));
      for (Column column : columns) {
        out.append(" & ").append(Latex.escape(column.cells.get(i)).replace("\\textendash{}", "--"));
      }
      out.append(" \\\\\n");
    }
    return out + "\\bottomrule\n\\end{tabular}";
  }

  private static double points(List<Column> columns) {
    return columns.stream().mapToDouble(Column::points).sum();
  }

  private static String stack(String... lines) {
    return lines.length == 1 ? lines[0] : "\\shortstack{" + String.join("\\\\ ", lines) + "}";
  }

  /** Returns about the width of a text in Computer Modern, in digits. */
  private static double characters(String text) {
    return text.chars()
        .mapToDouble(
            c ->
                ".:il".indexOf(c) >= 0
                    ? 0.56
                    : "MWmw".indexOf(c) >= 0 || Character.isIdeographic(c)
                        ? 2
                        : Character.isUpperCase(c) ? 1.5 : 1)
        .sum();
  }
}
