package io.lambo.solver.internal.constrained;

import io.lambo.solver.Bounds;
import io.lambo.solver.Search;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What each constraint is measured in: its change when the variables move by their sizes. */
final class Scales {
  /** A constraint holds within this share of its scale. */
  static final double FEASIBLE = 1e-9;

  /** Its multiplier may magnify what is left of a violation by this factor, in its effect on f. */
  private static final double MOST_MAGNIFIED = 30;

  /** Rounding lets a scale be tightened to no less than this share. */
  private static final double TIGHTEST = 1e-5;

  private final Search search;
  private final boolean exact;
  private final Point start;
  private final double[] first;

  Scales(Search search, boolean exact, Point start) {
    this.search = search;
    this.exact = exact;
    this.start = start;
    double[] violations = start.violations();
    first = changes(start.jacobian(exact), start.x, typical(start.x));
    Arrays.setAll(
        first, i -> positive(Math.max(first[i] > 0 ? first[i] : slack(i), violations[i])));
  }

  /** Returns the scales at the start, which are no less than the violations there. */
  double[] first() {
    return first;
  }

  /** Returns the scale of f at a point. */
  double ofObjective(Point point) {
    CsrMatrix gradient = CsrMatrix.ofRows(point.x.length, new double[][] {point.gradient(exact)});
    return changes(gradient, point.x, typical(point.x))[0];
  }

  /**
   * Returns the scales at a point. A steep slope of a nonlinear constraint counts only over the
   * variables' own sizes, since one like that of √x at 0 would excuse any violation.
   */
  double[] at(Point point) {
    CsrMatrix jacobian = point.jacobian(exact);
    double[] scales = changes(jacobian, point.x, typical(point.x));
    double[] ofOwnSize = changes(jacobian, point.x, 0);
    for (int i = 0; i < scales.length; i++) {
      boolean isSound = search.constraints().isLinear(i) || scales[i] <= 1;
      double scale = isSound ? scales[i] : Math.max(1, ofOwnSize[i]);
      scales[i] = Math.max(Double.isFinite(scale) ? scale : 0, FEASIBLE * Math.min(1, first[i]));
    }
    return scales;
  }

  /**
   * Tightens the scales of constraints with large multipliers, such as nearly parallel ones have. A
   * violation changes f by its product with the multiplier.
   */
  void tighten(double[] scales, Point point, double[] multipliers) {
    double allowed = MOST_MAGNIFIED * (ofObjective(point) + Math.abs(point.f));
    for (int i = 0; i < scales.length; i++) {
      if (Math.abs(multipliers[i]) * scales[i] > allowed) {
        scales[i] = Math.max(TIGHTEST * scales[i], allowed / Math.abs(multipliers[i]));
      }
    }
  }

  /** Returns the largest share that an amount has of its scale. */
  static double share(double[] amounts, double[] scales) {
    return IntStream.range(0, amounts.length)
        .mapToDouble(i -> Math.abs(amounts[i]) / scales[i])
        .reduce(0, Math::max);
  }

  /** Returns a size, or 1 if it is 0 or not finite. */
  static double positive(double size) {
    return size > 0 && Double.isFinite(size) ? size : 1;
  }

  /** Returns how far a constraint is from its nearer side at the start. */
  private double slack(int i) {
    Bounds sides = search.constraints().bounds();
    return Math.min(
        Math.abs(start.c[i] - sides.lower()[i]), Math.abs(start.c[i] - sides.upper()[i]));
  }

  /** Returns the size of a variable that is near 0. It keeps a trace of the start's. */
  private double typical(double[] x) {
    double first = Math.min(1, positive(Vectors.sumNorm(start.x) / x.length));
    return Arrays.equals(x, start.x)
        ? first
        : Math.max(Math.sqrt(FEASIBLE) * first, Math.min(1, Vectors.sumNorm(x) / x.length));
  }

  /** Returns how much each row changes when the variables move by their sizes. */
  private static double[] changes(CsrMatrix jacobian, double[] x, double typical) {
    double[] squares =
        Arrays.stream(x).map(each -> Math.max(each * each, typical * typical)).toArray();
    double[] slopes = Arrays.stream(jacobian.values()).map(each -> each * each).toArray();
    return Arrays.stream(jacobian.withValues(slopes).times(squares)).map(Math::sqrt).toArray();
  }
}
