package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Magnitudes;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Units;
import io.lambo.solver.internal.algebra.FactoredBfgs;
import io.lambo.solver.internal.algebra.Householder;
import io.lambo.solver.internal.algebra.SecantPair;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The directions along which a descent takes its differences. They are the columns of S, where SSᵀ
 * is the BFGS estimate of the inverse Hessian (Powell 1987; Coope 1989), so f has a curvature of
 * about 1 along each and one interval suits them all, whatever the units. No column moves a
 * variable that a bound holds.
 */
final class ConjugateFrame {
  /**
   * A rule for a difference interval: a multiple of √noise, kept between two shares of the
   * variables.
   */
  private record Interval(double roots, double shortest, double longest) {
    double of(double noise, double share) {
      return Math.max(shortest / share, Math.min(roots * Math.sqrt(noise), longest / share));
    }
  }

  // A forward difference balances noise against curvature. A central one can afford to be longer.
  private static final Interval FORWARD = new Interval(4, 1e-11, 0.1);
  private static final Interval CENTRAL = new Interval(100, 1e-10, 1e-2);

  /** The first interval along a variable, as a share of its size. */
  private static final double FIRST_SHARE = 1e-4;

  /** A column grows by at most this factor when its curvature is measured. */
  private static final double MOST_GROWTH = 10;

  private final Evaluator values;
  private final Box box;
  private final Magnitudes sizes;
  private final Iterate at;
  private final boolean[] held;

  /** The curvature along each variable, and the length of its column, as of the last reset. */
  private final double[] curvatures;

  private final double[] axisLengths;
  private double[][] columns = {};
  private double[] slopes = {};

  ConjugateFrame(Oracle oracle, Evaluator values, Iterate at) {
    this.values = values;
    this.at = at;
    box = oracle.box();
    sizes = oracle.magnitudes();
    held = new boolean[at.x.length];
    curvatures = new double[held.length];
    axisLengths = new double[held.length];
  }

  /** Returns the slope along each column, at the point last measured. */
  double[] slopes() {
    return slopes;
  }

  /** Returns how much f changes at a minimum when each variable moves by its resolution. */
  double resolution() {
    return sizes.resolution(at.x, curvatures);
  }

  /** Starts again from the axes, and measures the slope and the curvature along each. */
  void reset(double noise) {
    double[] g = new double[held.length];
    for (int i : box.movable()) {
      CentralDifference along =
          CentralDifference.of(
              line(axis(i, 1), noise), FIRST_SHARE * sizes.of(i, at.x[i]), at.x[i] == 0);
      curvatures[i] = Math.abs(along.curvature());
      g[i] = along.slope();
    }
    double[] units = Units.of(at.x, g, curvatures, sizes);
    // In those units the stiffest variable sets the scale, unless f is nearly linear.
    double stiffest = 0;
    for (int i = 0; i < held.length; i++) {
      stiffest = Math.max(stiffest, units[i] * Math.max(curvatures[i] * units[i], Math.abs(g[i])));
    }
    Vectors.scale(stiffest > 0 ? 1 / Math.sqrt(stiffest) : 1, units, axisLengths);
    for (int i = 0; i < held.length; i++) {
      held[i] = box.holds(i, at.x[i], g[i]);
      if (sizes.past(i, at.x[i]) == 0) {
        sizes.assume(i, units[i]);
      }
    }
    int[] free = IntStream.range(0, held.length).filter(i -> !held[i]).toArray();
    columns = Arrays.stream(free).mapToObj(i -> axis(i, axisLengths[i])).toArray(double[][]::new);
    slopes = Arrays.stream(free).mapToDouble(i -> g[i] * axisLengths[i]).toArray();
  }

  /** Measures the slopes by forward differences. */
  void measureForward(double noise) {
    Arrays.setAll(slopes, j -> forwardSlope(columns[j], noise));
  }

  /**
   * Measures the slopes by central differences, and rescales each column to the curvature found.
   */
  void measureCentral(double noise) {
    for (int j = 0; j < columns.length; j++) {
      CentralDifference along = central(j, noise);
      if (along.curvature() > 0) {
        stretch(j, Math.min(MOST_GROWTH, 1 / Math.sqrt(along.curvature())));
      }
    }
  }

  /**
   * Returns the steepest slope per unit length along any column, which is a lower bound on the
   * gradient's norm.
   */
  double steepest() {
    return IntStream.range(0, columns.length)
        .mapToDouble(j -> Math.abs(slopes[j]) / Vectors.norm(columns[j]))
        .max()
        .orElse(0);
  }

  /** Writes the quasi-Newton step, −S times the slopes. */
  void step(double[] out) {
    Vectors.combine(slopes, columns, out);
    Vectors.scale(-1, out, out);
  }

  /**
   * Makes the BFGS update after a move of t times the quasi-Newton step.
   *
   * @param before the slopes before the move
   */
  void update(double[] before, double t, double valueBefore) {
    double[] s = new double[before.length];
    double[] y = new double[before.length];
    Vectors.scale(-t, before, s);
    Vectors.combine(1, slopes, -1, before, y);
    SecantPair.correct(s, y, Vectors.dot(before, s), valueBefore, at.f);
    Vectors.add(Vectors.dot(s, slopes), FactoredBfgs.update(columns, s, y), slopes);
  }

  /**
   * Takes the variables that are on a bound out of the frame, and returns whether there were any.
   */
  boolean holdVariablesOnBounds() {
    boolean any = false;
    for (int i = 0; i < held.length && !box.isNone(); i++) {
      if (!held[i] && (box.holds(i, at.x[i], 1) || box.holds(i, at.x[i], -1))) {
        hold(i);
        any = true;
      }
    }
    return any;
  }

  /** Gives a column to each held variable along which f falls away from its bound. */
  void releaseVariables(double noise) {
    for (int i = 0; i < held.length; i++) {
      if (!held[i] || box.isFixed(i)) {
        continue;
      }
      double[] column = axis(i, axisLengths[i]);
      double slope = forwardSlope(column, noise);
      if (slope != 0 && !box.holds(i, at.x[i], slope)) {
        held[i] = false;
        columns = Arrays.copyOf(columns, columns.length + 1);
        slopes = Arrays.copyOf(slopes, columns.length);
        columns[columns.length - 1] = column;
        slopes[columns.length - 1] = slope;
      }
    }
  }

  private void hold(int i) {
    held[i] = true;
    double[] rates = Arrays.stream(columns).mapToDouble(column -> column[i]).toArray();
    if (Vectors.maxNorm(rates) > 0) {
      Householder.isolate(columns, rates);
      columns = Arrays.copyOf(columns, columns.length - 1);
      slopes = new double[columns.length];
      Arrays.stream(columns).forEach(column -> column[i] = 0);
    }
  }

  private double forwardSlope(double[] column, double noise) {
    double h = FORWARD.of(noise, sizes.shareMoved(at.x, column));
    double forward = Math.min(h, values.room(at.x, 1, column));
    double backward = -Math.min(h, values.room(at.x, -1, column));
    double[] order =
        forward >= -backward ? new double[] {forward, backward} : new double[] {backward, forward};
    for (double t : order) {
      double value = t == 0 ? Double.NaN : values.along(at.x, t, column);
      if (Double.isFinite(value)) {
        return (value - at.f) / t;
      }
    }
    return 0;
  }

  private CentralDifference central(int j, double noise) {
    CentralDifference.Line line = line(columns[j], noise);
    CentralDifference along = CentralDifference.of(line, CENTRAL.of(noise, line.share()), false);
    slopes[j] = along.slope();
    return along;
  }

  private CentralDifference.Line line(double[] d, double noise) {
    return new CentralDifference.Line(values, at, d, sizes.shareMoved(at.x, d), noise);
  }

  private double[] axis(int i, double length) {
    double[] axis = new double[held.length];
    axis[i] = length;
    return axis;
  }

  private void stretch(int j, double factor) {
    Vectors.scale(factor, columns[j], columns[j]);
    slopes[j] *= factor;
  }
}
