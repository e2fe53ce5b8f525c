package io.lambo.runner.report.findings;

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
public final class Ranking {
  private final Scope scope;
  private final Map<String, SolverStyle> styles;
  private final List<Profile> profiles;
  private final Profiles ends = new Profiles();

  /**
   * One row of the table, in per cent.
   *
   * @param range the least and most that one replicate solved, or empty
   * @param fastest for each cost; empty where the solver lacks it
   */
  public record Line(
      int rank, SolverStyle style, List<String> solved, String range, List<String> fastest) {}

  public Ranking(Scope scope, Map<String, SolverStyle> styles, List<Profile> all) {
    this.scope = scope;
    this.styles = styles;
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
  public List<Line> lines() {
    double tau = scope.tightest();
    List<Line> lines = new ArrayList<>();
    Map<List<Object>, Integer> ranks = new HashMap<>();
    for (String solver : ends.ranking(tau)) {
      List<Object> keys = List.of(ends.solved(solver, tau), fastest(solver, tau, Cost.ITERATIONS));
      lines.add(
          new Line(
              ranks.computeIfAbsent(keys, unused -> lines.size() + 1),
              Objects.requireNonNull(styles.get(solver)),
              scope.tolerances().stream()
                  .map(each -> Wording.percent(ends.solved(solver, each)))
                  .toList(),
              range(solver, tau).stream().map(Wording::percent).collect(Collectors.joining("–")),
              Cost.RATIOS.stream()
                  .map(cost -> fastest(solver, tau, cost).map(Wording::percent).orElse(""))
                  .toList()));
    }
    return lines;
  }

  /** Writes every tolerance's shares in full. */
  public void writeCsv(Csv csv) {
    List<String> header =
        new ArrayList<>(List.of("rank", "solver", "tau", "instances", "runs", "solved"));
    Cost.RATIOS.forEach(cost -> header.add("fewest_" + cost.label()));
    header.addAll(List.of("solved_lowest", "solved_highest"));
    csv.row(header);
    for (Line line : lines()) {
      String solver = line.style().name();
      for (double tau : scope.tolerances()) {
        List<@Nullable Object> row = new ArrayList<>(List.of(line.rank(), solver, tau));
        row.add(scope.whole().instances());
        row.add(scope.counts().of(solver).runs);
        row.add(ends.solved(solver, tau));
        Cost.RATIOS.forEach(cost -> row.add(fastest(solver, tau, cost).orElse(null)));
        List<Double> range = range(solver, tau);
        row.addAll(range.isEmpty() ? List.of("", "") : range);
        csv.row(row);
      }
    }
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
