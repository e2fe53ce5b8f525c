package io.lambo.runner.scripts;

import io.lambo.solver.Search;
import io.lambo.solver.Status;
import io.lambo.solver.internal.Words;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Makes a trace of a script's calls. A report holds only x, so this adds the value and gradient
 * that the script has just had there. Until the first report, each new best value is an iteration.
 */
@SuppressWarnings("ReferenceEquality") // Each point is known once.
final class Tracer {
  private static final int LONGEST_REASON = 1000;

  private final Search search;
  private final boolean sparse;
  private final Known start;
  private Known held;
  private Known best;
  private Known last;
  private boolean begun;
  private boolean reports;
  private long values;
  private long valuesAtReport;

  /** What the script has asked about one point. */
  private static final class Known {
    final double[] x;
    @Nullable Double value;
    double @Nullable [] gradient;

    Known(double[] x) {
      this.x = x;
    }
  }

  /**
   * A sparse trace has its best values 1% of the calls apart, as bobyqa's has, so that the limit on
   * iterations does not end it early.
   */
  Tracer(Search search, boolean sparse) {
    this.search = search;
    this.sparse = sparse;
    start = new Known(search.start());
    held = start;
    best = start;
    last = start;
  }

  double value(double[] x) {
    Known point = visit(x);
    double value = search.value(x);
    values++;
    Double least = best.value;
    boolean lowest = Double.isFinite(value) && (least == null || !(value >= least));
    // Another draw of the noise at the best point does not raise the bar.
    point.value = reports || lowest || point != best ? Double.valueOf(value) : least;
    best = lowest ? point : best;
    if (!reports
        && best != held
        && (!sparse || values >= 1.01 * valuesAtReport || search.valuesLeft() == 0)) {
      record(best);
    }
    return value;
  }

  double[] gradient(double[] x) {
    Known point = visit(x);
    double[] gradient = new double[x.length];
    search.gradient(x, gradient);
    point.gradient = gradient;
    if (!reports
        && begun
        && point == held
        && Vectors.norm(gradient) <= search.gradientTolerance()) {
      search.end(
          Status.CONVERGED,
          "the gradient norm is at most " + Words.number(search.gradientTolerance()));
    }
    return gradient;
  }

  double[] product(double[] x, double[] v) {
    visit(x);
    double[] product = new double[x.length];
    search.hessianProduct(x, v, product);
    return product;
  }

  boolean report(double[] x) {
    Known point = visit(x);
    boolean traced = !reports && point == held && point != start;
    reports = true;
    return traced || record(point);
  }

  /** Takes the script's reason for returning. */
  void end(String reason) {
    if (!begun || (!reports && best != held)) {
      record(best);
    }
    String fallback =
        reports || values > 0
            ? "the solver returned without converging"
            : "the solver returned with no report and no value, so nothing was traced";
    search.end(
        Status.STALLED,
        reason.isBlank()
            ? fallback
            : reason
                .substring(0, Math.min(reason.length(), LONGEST_REASON))
                .replaceAll("\\p{Cntrl}+", " "));
  }

  /** The start is reported for a script that leaves it without doing so. */
  private Known visit(double[] x) {
    if (!Arrays.equals(x, last.x)) {
      last = Arrays.equals(x, held.x) ? held : Arrays.equals(x, best.x) ? best : new Known(x);
    }
    if (!begun && last != start) {
      record(start);
    }
    return last;
  }

  private boolean record(Known point) {
    begun = true;
    held = point;
    valuesAtReport = values;
    Double value = point.value;
    double[] gradient = point.gradient;
    if (value == null) {
      return gradient == null ? search.report(point.x) : search.report(point.x, gradient);
    }
    return gradient == null
        ? search.report(point.x, value)
        : search.report(point.x, value, gradient);
  }
}
