package io.lambo.runner.imports.checks;

import io.lambo.runner.imports.rows.ImportCost;
import io.lambo.runner.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds a limit of time or of iterations in the costs of runs that would count as solved.
 *
 * <p>Costs form a crowd when enough of them lie in a narrow band at a round number, and fewer lie
 * in the much wider band just below it.
 */
final class LimitDetector {
  /** The first digits of the limits that people set, such as 1000, 15000, or 1800 and 7200 s. */
  private static final double[] ROUND_DIGITS = {
    1, 1.08, 1.2, 1.44, 1.5, 1.8, 2, 2.4, 2.5, 2.88, 3, 3.6, 4, 4.32, 5, 6, 7.2, 8, 8.64, 9
  };

  /** Solvers read the clock only now and then, so times scatter more widely than counts do. */
  private static final List<Band> TIME_BANDS =
      List.of(new Band(0.001, 2), new Band(0.01, 3), new Band(0.03, 4), new Band(0.1, 8));

  private static final List<Band> COUNT_BANDS = TIME_BANDS.subList(0, 2);

  /** The band below must be much wider, or evenly spread costs would often outnumber it. */
  private static final int WIDER_BELOW = 10;

  /** The band below begins no lower than this share of the number, or it would hide any crowd. */
  private static final double LOWEST_BELOW = 2.0 / 3;

  /** Two costs often come close by chance, and three seldom do. */
  private static final int LEAST_CROWD = 3;

  /** Smaller counts and shorter times are often equal by chance, and are seldom limits. */
  private static final double LEAST_COUNT = 100;

  private static final double LEAST_SECONDS = 10;

  /** A single cost that is exactly a round number of this size is unlikely to be a measurement. */
  private static final double LEAST_SINGLE = 600;

  /** How many runs had each cost. */
  private final NavigableMap<Double, Integer> runs = new TreeMap<>();

  private final double largest;
  private final boolean counts;

  /**
   * A band that reaches some share above a round number, and half as far below.
   *
   * @param needed how many costs chance seldom puts in a band of this width
   */
  private record Band(double width, int needed) {}

  /**
   * The costs in one band at a round number.
   *
   * @param from the round number, or the least cost in the band if that is lower
   * @param to the upper end of the band
   * @param needed how many costs make a crowd in a band of this width
   * @param below how many costs lie in the wider band below
   * @param beyond how many costs lie above the band
   */
  record Crowd(double from, double to, int size, int needed, int below, int beyond) {}

  LimitDetector(double[] amounts, ImportCost cost) {
    DoubleStream.of(amounts).forEach(amount -> runs.merge(amount, 1, Integer::sum));
    largest = DoubleStream.of(amounts).max().orElse(0);
    counts = cost != ImportCost.SECONDS;
  }

  /** Returns a crowd that outnumbers the costs above it, so that one limit can explain it. */
  Optional<Crowd> crowdAtTheTop() {
    return clearest(crowd -> crowd.size > crowd.beyond);
  }

  /**
   * Returns a crowd among the other costs, as when only some problems had that limit. Chance has
   * many more round numbers to choose from there, so the crowd must be twice the usual size.
   */
  Optional<Crowd> crowdBelowTheTop() {
    return clearest(crowd -> crowd.size <= crowd.beyond && crowd.size >= 2 * crowd.needed);
  }

  /** Returns the largest cost of all solvers if it recurs, or is a mark such as 3600 or 9999. */
  Optional<Double> markOfAllSolvers() {
    boolean round =
        roundNumbers().anyMatch(number -> number == largest)
            || Words.number(largest).matches("9{3,}(\\.9+)?");
    boolean isMark = count(largest, largest) > 1 || (round && largest >= LEAST_SINGLE);
    return isMark && largest > 0 ? Optional.of(largest) : Optional.empty();
  }

  /** Returns the largest cost of one solver if it is not small, and three runs have exactly it. */
  Optional<Double> markOfOneSolver() {
    boolean isMark = count(largest, largest) >= LEAST_CROWD && largest >= LEAST_COUNT;
    return isMark ? Optional.of(largest) : Optional.empty();
  }

  /** The costs below count double, so that a wide band does not win by a few ordinary costs. */
  private Optional<Crowd> clearest(Predicate<Crowd> wanted) {
    List<Band> bands = counts ? COUNT_BANDS : TIME_BANDS;
    return roundNumbers()
        .boxed()
        .flatMap(number -> bands.stream().map(band -> crowd(number, band)))
        .filter(crowd -> crowd.size >= crowd.needed && crowd.size > crowd.below)
        .filter(wanted)
        .max(Comparator.comparingInt(crowd -> crowd.size - 2 * crowd.below));
  }

  private Crowd crowd(double number, Band band) {
    // Some solvers count the start as an iteration and some do not, so a count may be off by one.
    // The further half gives a band of three whole numbers the width 3.
    double slack = counts ? 1.5 : 0;
    double low = number - Math.max(slack, number * band.width / 2);
    double high = number + Math.max(slack, number * band.width);
    double lowest = low * Math.max(LOWEST_BELOW, Math.pow(low / high, WIDER_BELOW));
    return new Crowd(
        Math.min(number, Objects.requireNonNullElse(runs.ceilingKey(low), number)),
        high,
        count(low, high),
        band.needed,
        count(lowest, Math.nextDown(low)),
        count(Math.nextUp(high), Double.POSITIVE_INFINITY));
  }

  private DoubleStream roundNumbers() {
    return IntStream.rangeClosed(1, (int) Math.log10(Math.max(1, largest)) + 1)
        .asDoubleStream()
        .flatMap(
            power ->
                DoubleStream.of(ROUND_DIGITS)
                    .map(digits -> Math.rint(digits * 100) * Math.pow(10, power) / 100))
        .filter(number -> number == Math.rint(number))
        .filter(number -> number >= (counts ? LEAST_COUNT : LEAST_SECONDS));
  }

  private int count(double low, double high) {
    return runs.subMap(low, true, high, true).values().stream().mapToInt(Integer::intValue).sum();
  }
}
