package io.lambo.runner.report.ranking;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ranking of a report's solvers: their {@link Order}, their shares, and their head-to-head
 * comparisons.
 */
public final class Ranking {
  /**
   * The floor on times gets a note when it changes a ratio on at least this share of the instances.
   */
  private static final double MANY = 0.1;

  private final Scope scope;
  private final Map<String, SolverTotals> totals;
  private final long floored;
  private final Map<List<Object>, Profile> profiles = new HashMap<>();
  private final ShiftedMeans means;
  private final Order order;
  private final List<Cost> costs;
  private final List<RankingRow> rows = new ArrayList<>();
  private final List<Comparison> ofPair = new ArrayList<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final Map<List<String>, List<Comparison>> byPair = new HashMap<>();

  /**
   * One line of the printed table, in per cent.
   *
   * @param interval the 95% interval of the share solved at the tightest tolerance
   * @param range the lowest and highest share that one replicate solved, or empty
   * @param fastest the share solved at the least cost, for each of {@link #costs}; empty where the
   *     solver lacks the cost
   * @param mean the shifted geometric mean, which is a cost and not a percentage; empty if it is
   *     not shown or not known
   * @param lead how the solver differs from the next in the ranking, in words
   */
  public record Line(
      int rank,
      SolverStyle style,
      List<String> solved,
      String interval,
      String range,
      List<String> fastest,
      String score,
      String mean,
      String lead) {}

  /** Ranks the solvers of a report, and compares each with the next. */
  public Ranking(Scope scope, ShownScores scores, List<Profile> profiles) {
    this.scope = scope;
    totals = SolverTotals.of(scores, scope, ShiftedMeans.costOf(scope));
    means =
        new ShiftedMeans(
            scope,
            scores,
            totals.values().stream().mapToDouble(SolverTotals::dearestSuccess).max().orElse(0));
    floored =
        scope.hasImportedTimes() && scope.scoring().timeFloor() != null ? countFloored(scores) : 0;
    profiles.stream()
        .filter(each -> each.slice().form() == null && !each.axis().isData())
        .forEach(each -> this.profiles.put(List.of(each.axis().cost(), each.tau()), each));
    order =
        new Order(
            scope,
            solver -> totalsOf(solver).solved(scope.tolerances().size() - 1),
            this::cheaperFirst);
    costs =
        Stream.concat(
                scope.scoring().costs().stream(),
                Stream.of(Cost.DEAR_DERIVATIVES).filter(unused -> order.turns()))
            .toList();
    if (scope.isRanked()) {
      compare(order.solvers(), scores);
      order.solvers().forEach(this::addRows);
    } else if (scope.coverage().hasCommonInstance()) {
      order.solvers().forEach(this::addRowsWithoutShares);
    }
  }

  /** Returns the costs for which the ranking shows the share solved at the least cost. */
  public List<Cost> costs() {
    return costs;
  }

  public ShiftedMeans means() {
    return means;
  }

  /** Returns the notes that depend on the scores. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (costs.contains(Cost.DEAR_DERIVATIVES)) {
      notes.add(order.bothOrders());
    }
    if (scope.showsMean() && scope.isRanked()) {
      notes.add(means.sentence());
    }
    if (floored > 0 && floored >= MANY * scope.whole().instances()) {
      notes.add(
          "Times under "
              + Words.time(scope.scoring().ownTimeFloor())
              + " count as that long, which flattens the ratios of times on "
              + Wording.whole(floored)
              + " of "
              + Words.count(scope.whole().instances(), "instance")
              + ". If the clock was finer, give --time-floor auto.");
    }
    return notes;
  }

  /** Returns a row for each solver and tolerance, in the order of the ranking. */
  public List<RankingRow> rows() {
    return rows;
  }

  /** Returns a line for each solver. */
  public List<Line> lines(Map<String, SolverStyle> styles) {
    int each = scope.tolerances().size();
    return IntStream.range(0, scope.isRanked() ? rows.size() / each : 0)
        .mapToObj(i -> line(rows.subList(i * each, (i + 1) * each), styles))
        .toList();
  }

  /**
   * Returns the comparisons, one for each cost, of the pair that the user chose. The default pair
   * is the highlighted or first solver and its best rival with another profile.
   */
  public List<Comparison> ofPair() {
    return ofPair;
  }

  /**
   * Returns all comparisons that are shown: the chosen pair, the highlighted solver against every
   * other, and each solver against the next.
   */
  public List<Comparison> comparisons() {
    return comparisons;
  }

  private Line line(List<RankingRow> ofSolver, Map<String, SolverStyle> styles) {
    RankingRow last = ofSolver.get(ofSolver.size() - 1);
    Bootstrap.Interval interval = Objects.requireNonNull(last.interval());
    Bootstrap.Interval score = last.score();
    ShiftedMeans.Mean mean = last.mean();
    return new Line(
        last.rank(),
        Objects.requireNonNull(styles.get(last.solver())),
        ofSolver.stream().map(row -> percent(row.solved())).toList(),
        percent(interval.low()) + "–" + percent(interval.high()),
        last.range().stream().map(Wording::percent).collect(Collectors.joining("–")),
        costs.stream().map(cost -> percent(last.fewest().get(cost.label()))).toList(),
        score == null ? "" : percent(score.estimate()),
        scope.showsMean() && mean != null ? mean.text() : "",
        last.againstNext());
  }

  private static String percent(@Nullable Double share) {
    return share == null ? "" : Wording.percent(share);
  }

  private void addRows(String solver) {
    SolverTotals own = totalsOf(solver);
    Bootstrap.Interval score = hasCurve(solver, scope.cost()) ? own.score(scope.cost()) : null;
    boolean hasDear = scope.checksDerivativePrice() && hasCurve(solver, Cost.DEAR_DERIVATIVES);
    for (int k = 0; k < scope.tolerances().size(); k++) {
      double tau = scope.tolerances().get(k);
      Map<String, Double> fewest = new TreeMap<>();
      scope
          .costs()
          .forEach(
              cost ->
                  fastest(solver, tau, cost).ifPresent(share -> fewest.put(cost.label(), share)));
      boolean tightest = tau == scope.tightest();
      rows.add(
          new RankingRow(
              order.rank(solver),
              solver,
              tau,
              scope.whole().instances(),
              scope.counts().of(solver).runs(),
              (double) own.solved(k) / scope.whole().instances(),
              fewest,
              range(solver, tau),
              tightest ? own.solvedShare() : null,
              score,
              tightest ? lead(solver) : "",
              tightest ? means.of(solver).orElse(null) : null,
              scope.cost().label(),
              hasDear ? own.meanArea(Cost.DEAR_DERIVATIVES) : null));
    }
  }

  private void addRowsWithoutShares(String solver) {
    for (double tau : scope.tolerances()) {
      rows.add(
          new RankingRow(
              1,
              solver,
              tau,
              0,
              scope.counts().of(solver).runs(),
              null,
              Map.of(),
              List.of(),
              null,
              null,
              "",
              null,
              scope.cost().label(),
              null));
    }
  }

  private String lead(String solver) {
    int next = order.solvers().indexOf(solver) + 1;
    if (next == order.solvers().size()) {
      return "";
    }
    String rival = order.solvers().get(next);
    return between(List.of(solver, rival)).stream()
        .max(Comparator.comparing(each -> each.cost().equals(scope.cost())))
        .map(each -> order.turns(solver, rival) ? each.verdictWithoutCost() : each.verdict())
        .orElse("");
  }

  /** Orders solvers by how often they have the least cost, and then by their score. */
  private Comparator<String> cheaperFirst(Cost cost) {
    return Comparator.<String>comparingDouble(
            solver -> -fastest(solver, scope.tightest(), cost).orElse(0.0))
        .thenComparingDouble(solver -> -totalsOf(solver).meanArea(cost));
  }

  /** Makes all the comparisons that are shown, in one pass over the scores. */
  private void compare(List<String> ranked, ShownScores scores) {
    String highlight = scope.options().highlight();
    List<String> rivals = ranked.stream().filter(solver -> !solver.equals(highlight)).toList();
    List<String> pair =
        !scope.options().pair().isEmpty()
            ? scope.options().pair()
            : usualPair(highlight.isEmpty() ? ranked.get(0) : highlight, ranked);
    Set<List<String>> listed = new LinkedHashSet<>();
    if (pair.size() == 2) {
      listed.add(pair);
    }
    if (!highlight.isEmpty()) {
      rivals.forEach(rival -> listed.add(List.of(highlight, rival)));
    }
    List<List<String>> neighbours =
        IntStream.range(1, ranked.size()).mapToObj(i -> ranked.subList(i - 1, i + 1)).toList();
    neighbours.stream().filter(each -> !each.contains(highlight)).forEach(listed::add);
    Set<List<String>> all = new HashSet<>(listed);
    all.addAll(neighbours);
    byPair.putAll(
        PairTotals.compare(all, pair, costs, scores, scope).stream()
            .collect(Collectors.groupingBy(Comparison::pair)));
    ofPair.addAll(between(pair));
    listed.forEach(each -> comparisons.addAll(between(each)));
  }

  /** Pairs a solver with the best rival whose profile differs, since a twin would show nothing. */
  private List<String> usualPair(String first, List<String> ranked) {
    List<String> rivals = ranked.stream().filter(solver -> !solver.equals(first)).toList();
    return Stream.concat(
            Stream.of(first),
            Stream.concat(
                rivals.stream().filter(rival -> !shape(rival).equals(shape(first))),
                rivals.stream()))
        .limit(2)
        .toList();
  }

  private Optional<Long> shape(String solver) {
    return Optional.ofNullable(profiles.get(List.of(scope.cost(), scope.tightest())))
        .flatMap(profile -> profile.of(solver))
        .map(curve -> curve.pooled().shape());
  }

  private List<Comparison> between(List<String> pair) {
    return byPair.getOrDefault(pair, List.of());
  }

  /** Counts the instances on which the floor on times changes a ratio. */
  private static long countFloored(ShownScores scores) {
    return scores
        .collect(
            "Checking the floor on times",
            some -> some.instances().stream().filter(InstanceScores::isDecidedByFloor).count())
        .stream()
        .mapToLong(count -> count)
        .sum();
  }

  private boolean hasCurve(String solver, Cost cost) {
    return scope.counts().of(solver).hasCurve(scope.whole(), cost);
  }

  private SolverTotals totalsOf(String solver) {
    return Objects.requireNonNull(totals.get(solver));
  }

  private Optional<Double> fastest(String solver, double tau, Cost cost) {
    return Optional.ofNullable(profiles.get(List.of(cost, tau)))
        .flatMap(each -> each.of(solver).map(curve -> each.share(curve.pooled().at(1))));
  }

  private List<Double> range(String solver, double tau) {
    return scope.costs().stream()
        .flatMap(cost -> Stream.ofNullable(profiles.get(List.of(cost, tau))))
        .filter(each -> each.slice().hasSpread() && each.of(solver).isPresent())
        .limit(1)
        .flatMap(
            each ->
                each.of(solver).stream()
                    .flatMap(curve -> Stream.of(curve.low(), curve.high()))
                    .map(edge -> each.share(edge.last())))
        .toList();
  }
}
