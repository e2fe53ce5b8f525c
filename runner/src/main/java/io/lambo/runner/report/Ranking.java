package io.lambo.runner.report;

import io.lambo.runner.analysis.Csv;
import io.lambo.runner.analysis.Profiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The solvers in the order that {@code run} prints, with the two ends of their profiles. */
final class Ranking {
  private static final Map<Character, String> LATEX =
      Map.of(
          '\\', "\\textbackslash{}",
          '~', "\\textasciitilde{}",
          '^', "\\textasciicircum{}",
          '<', "\\textless{}",
          '>', "\\textgreater{}",
          '|', "\\textbar{}",
          '\'', "\\textquotesingle{}",
          '`', "\\textasciigrave{}",
          '"', "\\texttt{\\char34}");

  private final Scope scope;
  private final Map<String, Look> looks;
  private final List<Profile> profiles;
  private final Profiles ends = new Profiles();

  /**
   * One row of the table, in per cent.
   *
   * @param range the least and most that one replicate solved, or empty
   * @param fastest for each cost; empty where the solver lacks it
   */
  record Line(int rank, Look look, List<String> solved, String range, List<String> fastest) {}

  Ranking(Scope scope, Map<String, Look> looks, List<Profile> all) {
    this.scope = scope;
    this.looks = looks;
    profiles =
        all.stream()
            .filter(each -> each.slice().form() == null && each.cost() != Cost.DATA)
            .toList();
    for (Profile profile : profiles) {
      for (Curve curve : profile.curves()) {
        for (double alpha : List.of(1.0, Double.POSITIVE_INFINITY)) {
          double share = profile.share(curve.pooled().at(alpha));
          ends.add(curve.solver(), profile.tau(), profile.cost().label(), alpha, share);
        }
      }
    }
  }

  /** Returns the rows. Solvers that tie on both of the ranking's keys share a rank. */
  List<Line> lines() {
    double tau = scope.tightest();
    List<Line> lines = new ArrayList<>();
    Map<List<Object>, Integer> ranks = new HashMap<>();
    for (String solver : ends.ranking(tau)) {
      List<Object> keys = List.of(ends.solved(solver, tau), fastest(solver, tau, Cost.ITERATIONS));
      lines.add(
          new Line(
              ranks.computeIfAbsent(keys, unused -> lines.size() + 1),
              Objects.requireNonNull(looks.get(solver)),
              scope.tolerances().stream()
                  .map(each -> Numbers.percent(ends.solved(solver, each)))
                  .toList(),
              range(solver, tau).stream().map(Numbers::percent).collect(Collectors.joining("–")),
              Cost.RATIOS.stream()
                  .map(cost -> fastest(solver, tau, cost).map(Numbers::percent).orElse(""))
                  .toList()));
    }
    return lines;
  }

  /** Writes every tolerance's shares in full. */
  void writeCsv(Csv csv) {
    List<String> header =
        new ArrayList<>(List.of("rank", "solver", "tau", "instances", "runs", "solved"));
    Cost.RATIOS.forEach(cost -> header.add("fewest_" + cost.label()));
    header.addAll(List.of("solved_lowest", "solved_highest"));
    csv.row(header);
    for (Line line : lines()) {
      String solver = line.look().name();
      for (double tau : scope.tolerances()) {
        List<@Nullable Object> row = new ArrayList<>(List.of(line.rank(), solver, tau));
        row.add(scope.whole().instances());
        row.add(scope.census().of(solver).runs);
        row.add(ends.solved(solver, tau));
        Cost.RATIOS.forEach(cost -> row.add(fastest(solver, tau, cost).orElse(null)));
        List<Double> range = range(solver, tau);
        row.addAll(range.isEmpty() ? List.of("", "") : range);
        csv.row(row);
      }
    }
  }

  /** Returns the table as a LaTeX tabular, with the remarks as comments above it. */
  String latex(List<String> remarks) {
    boolean spread = scope.whole().hasSpread();
    int solved = scope.tolerances().size() + (spread ? 1 : 0);
    Map<String, Object> table = new HashMap<>();
    table.put("remarks", remarks.stream().map(Ranking::oneLine).toList());
    table.put("instances", Numbers.of(scope.whole().instances(), "instance"));
    table.put("columns", "rl" + "r".repeat(solved + Cost.RATIOS.size()));
    table.put("solved", solved);
    table.put("solvedSpan", "3-" + (2 + solved));
    table.put("fastestSpan", (3 + solved) + "-" + (2 + solved + Cost.RATIOS.size()));
    table.put("tightest", power(scope.tightest()));
    table.put("tolerances", scope.tolerances().stream().map(Ranking::power).toList());
    table.put("spread", spread);
    table.put("rows", lines().stream().map(Ranking::latexRow).toList());
    return Templates.fill("ranking.tex", table);
  }

  /** Returns LaTeX that prints the text as it is. */
  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : oneLine(text).toCharArray()) {
      out.append("#$%&_{}".indexOf(c) >= 0 ? "\\" + c : LATEX.getOrDefault(c, String.valueOf(c)));
    }
    return out.toString().replaceAll("-(?=-)", "-{}");
  }

  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]", " ");
  }

  private static String latexRow(Line line) {
    Look look = line.look();
    String sub =
        look.sub()
            .replace("⟨", "\\langle ")
            .replace("⟩", "\\rangle")
            .replace("₁", "_1")
            .replace("₂", "_2")
            .replace("ℓ", "l")
            .replace("B", "\\mathcal{B}");
    String symbol = " $\\mathcal{S}_{" + sub + "}^{" + look.sup().replace("σ", "\\sigma") + "}$";
    List<String> cells = new ArrayList<>();
    cells.add(String.valueOf(line.rank()));
    cells.add(escape(look.name()) + (look.hasSymbol() ? symbol : ""));
    line.solved().forEach(share -> cells.add(escape(share)));
    if (!line.range().isEmpty()) {
      cells.add(escape(line.range()).replace("–", "--"));
    }
    line.fastest().forEach(share -> cells.add(share.isEmpty() ? "--" : escape(share)));
    return String.join(" & ", cells);
  }

  private static String power(double tau) {
    return Numbers.tolerance(tau)
        .replaceAll("(.*)e(.*)", "$1{\\\\times}10^{$2}")
        .replaceFirst("^1\\{.times}", "");
  }

  private Optional<Double> fastest(String solver, double tau, Cost cost) {
    return ends.fastest(solver, tau, cost.label()).stream().boxed().findFirst();
  }

  private List<Double> range(String solver, double tau) {
    return profiles.stream()
        .filter(each -> each.slice().hasSpread() && each.cost() == Cost.ITERATIONS)
        .filter(each -> each.tau() == tau)
        .flatMap(
            each ->
                each.of(solver).stream()
                    .flatMap(curve -> Stream.of(curve.low(), curve.high()))
                    .map(edge -> each.share(edge.last())))
        .toList();
  }
}
