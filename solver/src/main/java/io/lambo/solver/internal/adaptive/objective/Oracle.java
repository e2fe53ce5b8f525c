package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.Objective;
import io.lambo.solver.ProblemType;
import io.lambo.solver.Search;
import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.algebra.NormalEquations;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The objective as the descents and the convergence check call it, with what the run has learnt
 * about it.
 */
public sealed class Oracle permits LeastSquaresOracle, ValueOracle {
  /** Up to this many variables, a dense Hessian is affordable in time and memory. */
  public static final int MOST_DENSE = 200;

  /** Up to this many variables, the whole Hessian costs no more than a few iterations do. */
  public static final int FEW_VARIABLES = 30;

  /** A dense basis or Jacobian with more entries than this may not fit in memory. */
  public static final int MOST_ENTRIES = 5_000_000;

  /** A sum of squares in single precision can fall to about this share of its first value. */
  private static final double NEAR_ZERO = 1e-11;

  /**
   * Stands in for an infinite slope against a bound, as that of √x, so that products are finite.
   */
  private static final double STEEPEST = 1e30;

  private final Search search;
  private final Box box;
  private final Magnitudes magnitudes;
  private final HessianDifferences differences;
  private final SinglePrecision singlePrecision = new SinglePrecision();
  private double[] columnsAt = {};
  private double[][] columns = {};
  private double firstValue = Double.NaN;
  private boolean suspectsNoise;
  private double noise;
  private Mechanism without = Mechanism.NONE;
  private double noiseAt = Double.NaN;

  Oracle(Search search, double[] start) {
    this.search = search;
    box = new Box(search.bounds());
    magnitudes = new Magnitudes(start);
    differences = new HessianDifferences(this, box, magnitudes);
  }

  /** Returns the oracle that makes the most of what the objective offers. */
  public static Oracle of(Search search, boolean valuesOnly) {
    double[] start = search.start();
    if (valuesOnly) {
      return isFit(search, Objective.Residuals.class) && start.length <= ValueOracle.MOST_FRAMED
          ? new LeastSquaresOracle(search, start, false)
          : new ValueOracle(search, start);
    }
    return LeastSquaresOracle.shouldHoldJacobian(search)
        ? new LeastSquaresOracle(search, start, true)
        : new Oracle(search, start);
  }

  /**
   * Whether the problem is a fit with residuals of this kind. A test problem that merely is a sum
   * of squares is treated as a general one, as the other solvers in a comparison treat it.
   */
  static boolean isFit(Search search, Class<? extends Objective.Residuals> kind) {
    return search.type() == ProblemType.LEAST_SQUARES && search.offers(kind);
  }

  /** Switches a mechanism off for this run. */
  public final void switchOff(Mechanism mechanism) {
    without = mechanism;
  }

  /** Whether this run uses a mechanism. */
  public final boolean uses(Mechanism mechanism) {
    return mechanism != without;
  }

  /** Returns the run. */
  public final Search search() {
    return search;
  }

  /** Returns the bounds, within which every point that is passed here must lie. */
  public final Box box() {
    return box;
  }

  /** Returns the sizes of the variables. */
  public final Magnitudes magnitudes() {
    return magnitudes;
  }

  /** Returns the calls of the objective that the run has made. */
  public final long calls() {
    return search.counts().calls();
  }

  /** Returns the start with its value, and its gradient if the objective gives one. */
  public final Iterate begin() {
    Iterate start = new Iterate(magnitudes.start().clone());
    start.f = value(start.x);
    firstValue = start.f;
    if (hasGradient() && Double.isFinite(start.f)) {
      gradient(start.x, start.g);
    }
    return start;
  }

  /** Returns the value at the start. */
  public final double firstValue() {
    return firstValue;
  }

  /** Returns f(x). */
  public double value(double[] x) {
    double value = search.value(x);
    if (uses(Mechanism.SINGLE_PRECISION)) {
      singlePrecision.observe(value);
    }
    return value;
  }

  /** Returns f(x), or NaN if x or f(x) is not finite. Such an x costs no call. */
  public final double finiteValue(double[] x) {
    double value = Vectors.isFinite(x) ? value(x) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Writes the gradient, which comes from differences unless {@link #hasGradient}. */
  public void gradient(double[] x, double[] out) {
    search.gradient(x, out);
    for (int i = 0; !box.isNone() && i < x.length; i++) {
      if (Double.isInfinite(out[i]) && box.holds(i, x[i], out[i])) {
        out[i] = Math.copySign(STEEPEST, out[i]);
      }
    }
  }

  /** Whether the gradients are the objective's own. */
  public boolean hasGradient() {
    return true;
  }

  /** Whether the Hessian products are the objective's own, and so right to rounding error. */
  public final boolean hasProducts() {
    return hasGradient() && search.offers(Objective.WithHessian.class);
  }

  /** Whether f is a sum of squares, and so never below 0. */
  public final boolean isSumOfSquares() {
    return isFit(search, Objective.Residuals.class);
  }

  /** Whether {@link #gaussNewtonProduct} can be called. */
  public boolean hasGaussNewton() {
    return isFit(search, Objective.WithGaussNewton.class);
  }

  /** Whether the Jacobian is held, so that products with it cost no call. */
  public boolean holdsJacobian() {
    return false;
  }

  /** Writes 2JᵀJv. */
  public void gaussNewtonProduct(double[] x, double[] v, double[] out) {
    search.gaussNewtonProduct(x, v, out);
  }

  /** Returns a factor of the damped 2JᵀJ in these units, if J is held and that is affordable. */
  public Optional<NormalEquations> normalEquations(double[] x, double[] units, double damping) {
    return Optional.empty();
  }

  /** Writes ∇²f·v at the iterate. */
  public final void product(Iterate at, double[] v, double[] out) {
    if (hasProducts()) {
      exactProduct(at, v, out);
    } else {
      differences.product(at, v, out);
    }
  }

  /** Returns a column of the Hessian, or zeros if it is not finite. It must not be changed. */
  public final double[] column(Iterate at, int j) {
    int n = at.x.length;
    if (!Arrays.equals(at.x, columnsAt)) {
      columnsAt = at.x.clone();
      columns = new double[n][0];
    }
    if (columns[j].length == 0) {
      double[] unit = new double[n];
      double[] column = new double[n];
      unit[j] = 1;
      product(at, unit, column);
      columns[j] = Vectors.isFinite(column) ? column : new double[n];
    }
    return columns[j];
  }

  /** Returns the symmetric Hessian of some variables, each of which is divided by its unit. */
  public final double[][] scaledHessian(Iterate at, int[] variables, double[] units) {
    double[][] hessian = new double[variables.length][variables.length];
    for (int a = 0; a < variables.length; a++) {
      for (int b = 0; b <= a; b++) {
        int i = variables[a];
        int j = variables[b];
        hessian[a][b] = (column(at, i)[j] + column(at, j)[i]) / 2 * units[i] * units[j];
        hessian[b][a] = hessian[a][b];
      }
    }
    return hessian;
  }

  /** Whether columns of the Hessian at the iterate have been paid for already. */
  public final boolean knowsColumns(Iterate at) {
    return Arrays.equals(at.x, columnsAt);
  }

  /** Takes note of noise that was measured where the value was f. The gradient may share it. */
  public final void noteNoise(double measured, double f) {
    noise = measured;
    noiseAt = f;
    if (measured > 0 && !hasProducts()) {
      differences.recalibrate();
      columnsAt = new double[0];
    }
  }

  /** Takes note that a descent has seen the values disagree with the slopes as noise would. */
  public final void suspectNoise() {
    suspectsNoise = true;
  }

  /** Whether a descent has called {@link #suspectNoise}. */
  public final boolean suspectsNoise() {
    return suspectsNoise;
  }

  /** Whether f is so small beside its first value that it may be 0. This alone proves nothing. */
  public final boolean mayBeZero(double f) {
    return Math.abs(f) <= NEAR_ZERO * Math.abs(firstValue);
  }

  /** Whether the noise has been measured where f was within a factor of 2 of this. */
  public final boolean hasMeasuredNoiseNear(double f) {
    return Math.abs(f - noiseAt) <= Math.abs(noiseAt) / 2;
  }

  /** Returns the noise that was measured, or 0. It may be relative, so it shrinks as f does. */
  public final double measuredNoise(double f) {
    double shrunk =
        noise == 0 ? 0 : noise * Math.min(1, (Math.abs(f) + noise) / (Math.abs(noiseAt) + noise));
    return Math.max(shrunk, singlePrecision.noise(f));
  }

  /** The entry of a variable with an infinite slope is not finite, and is never used. */
  private void exactProduct(Iterate at, double[] v, double[] out) {
    search.hessianProduct(at.x, v, out);
    for (int i = 0; !box.isNone() && i < out.length; i++) {
      out[i] = Math.abs(at.g[i]) == STEEPEST ? 0 : out[i];
    }
  }
}
