package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An axis with round ticks, for numbers of any size. Positions are counted in ticks from the low
 * end, which keeps them within what TeX can compute with.
 *
 * @param place maps a number to its position on the axis
 */
record NumberAxis(Chart.Axis axis, DoubleUnaryOperator place) {
  private static final int MOST_STEPS = 8;

  /** The most characters in a tick's label, since a longer label would run into the axis title. */
  private static final int LONGEST_LABEL = 5;

  /** A range is widened to this fraction of its largest value, to keep its labels short. */
  private static final double NARROWEST = 0.05;

  /** Returns an axis from 0 with whole ticks, written in full. */
  static NumberAxis counting(String title, double most) {
    long step = roundStep(BigDecimal.valueOf(Math.max(most, MOST_STEPS))).longValueExact();
    int steps = (int) Math.max(1, Math.ceil(most / (double) step));
    return new NumberAxis(
        axis(title, steps, k -> new Chart.Tick(k, Long.toString(k * step), null)),
        value -> value / (double) step);
  }

  static NumberAxis logarithmic(String title, double least, double most) {
    int from = (int) Math.floor(Math.log10(least));
    int decades = (int) Math.ceil(Math.log10(most)) - from;
    int step = (decades + MOST_STEPS - 1) / MOST_STEPS;
    return new NumberAxis(
        axis(title, (decades + step - 1) / step, k -> new Chart.Tick(k, "10", from + k * step)),
        value -> (Math.log10(value) - from) / step);
  }

  /**
   * Returns a linear axis. If its labels would be long, they are divided by a power of ten that the
   * title states.
   */
  static NumberAxis linear(String title, double least, double most) {
    BigDecimal low = BigDecimal.valueOf(least);
    BigDecimal high = BigDecimal.valueOf(most);
    BigDecimal size = low.abs().max(high.abs());
    BigDecimal step =
        roundStep(
            size.signum() == 0
                ? BigDecimal.ONE
                : high.subtract(low).max(size.multiply(BigDecimal.valueOf(NARROWEST))));
    BigDecimal from = low.divide(step, 0, RoundingMode.FLOOR).multiply(step);
    int steps = Math.max(1, high.subtract(from).divide(step, 0, RoundingMode.CEILING).intValue());
    List<BigDecimal> ticks =
        IntStream.rangeClosed(0, steps)
            .mapToObj(k -> from.add(step.multiply(BigDecimal.valueOf(k))))
            .toList();
    int unit =
        ticks.stream().allMatch(tick -> label(tick).length() <= LONGEST_LABEL) ? 0 : exponent(step);
    return new NumberAxis(
        axis(
            unit == 0 ? title : title + " / 1e" + unit,
            steps,
            k -> new Chart.Tick(k, label(ticks.get(k).movePointLeft(unit)), null)),
        value ->
            BigDecimal.valueOf(value)
                .subtract(from)
                .divide(step, MathContext.DECIMAL64)
                .doubleValue());
  }

  private static Chart.Axis axis(String title, int steps, IntFunction<Chart.Tick> tick) {
    return new Chart.Axis(title, 0, steps, IntStream.rangeClosed(0, steps).mapToObj(tick).toList());
  }

  /**
   * Returns the smallest step of 1, 2 or 5 times a power of ten that covers the span in at most
   * {@link #MOST_STEPS} steps.
   */
  private static BigDecimal roundStep(BigDecimal span) {
    BigDecimal least = span.divide(BigDecimal.valueOf(MOST_STEPS), MathContext.DECIMAL64);
    return IntStream.of(1, 2, 5, 10)
        .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent(least)))
        .filter(step -> step.compareTo(least) >= 0)
        .findFirst()
        .orElseThrow();
  }

  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private static String label(BigDecimal tick) {
    return tick.stripTrailingZeros().toPlainString().replace('-', '−');
  }
}
