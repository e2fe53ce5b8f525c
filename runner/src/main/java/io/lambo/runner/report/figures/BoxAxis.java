package io.lambo.runner.report.figures;

import io.lambo.runner.report.drawing.Chart;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.text.Words;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The axis of the box plot. Its ends and its step are Newton step errors, or their base-10
 * logarithms if {@code log} is true.
 */
public record BoxAxis(boolean log, double from, double to, double step, String title) {
  /** The lowest exponent of ten on a logarithmic axis. Smaller errors are drawn at this value. */
  static final int LOWEST = -16;

  private static final String TITLE = "Distance between the two steps / Δ";

  /** Returns a linear axis, or a logarithmic one if some median would be too close to 0 to see. */
  public static BoxAxis of(List<Box> boxes) {
    DoubleSummaryStatistics all =
        boxes.stream()
            .flatMap(box -> box.quantiles().stream())
            .mapToDouble(x -> x)
            .summaryStatistics();
    double floor = Math.max(0.05, all.getMax()) / 50;
    if (boxes.stream().allMatch(box -> box.quantiles().get(2) >= floor)) {
      double step = all.getMax() > 1 ? 0.25 : all.getMax() > 0.2 ? 0.1 : 0.02;
      return new BoxAxis(false, 0, step * Math.ceil(all.getMax() / step), step, TITLE);
    }
    double from = Math.floor(Math.max(LOWEST, Math.log10(all.getMin())));
    int to = (int) Math.max(from + 1, Math.ceil(Math.log10(all.getMax())));
    double step = Math.ceil((to - from) / 10);
    return new BoxAxis(
        true, to - step * Math.ceil((to - from) / step), to, step, TITLE + " (log scale)");
  }

  List<Chart.Tick> ticks() {
    return IntStream.rangeClosed(0, (int) Math.round((to - from) / step))
        .mapToDouble(k -> from + k * step)
        .mapToObj(
            at ->
                log
                    ? new Chart.Tick(at, "10", (int) at)
                    : new Chart.Tick(at, Words.number(Math.round(100 * at) / 100.0), null))
        .toList();
  }

  /** Returns where on the axis an error lies. */
  public double place(double error) {
    return log ? Math.max(LOWEST, Math.log10(error)) : error;
  }
}
