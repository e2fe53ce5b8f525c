package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Objective;
import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * The model on a {@link GrowingSubspace}, at a cost that is linear in n. It is L-BFGS's own while
 * that does as well, and across kinks, where the secants know more than the Hessian.
 */
final class SubspaceModel implements Model {

  private final Oracle oracle;
  private final Adaptive options;
  private final Memory memory;
  private final GrowingSubspace subspace;
  private final GrowingSubspace.Growth usual;
  private final GrowingSubspace.Growth thorough;
  private final double[] change;
  private final double[] work;
  private final int n;

  /** The unit of each variable; none while the user's serve. */
  private double[] units = {};

  private double[] curvatures = {};
  private double[] scaledGradient = {};
  private final Point at;
  private GrowingSubspace.Growth growth;
  private boolean gaussNewton;
  private boolean retrying;

  /** Whether the secants have foreseen the last step so well that the next needs no product. */
  private boolean coasting;

  /** A running share of the steps on which the Hessian missed most of the gradient's change. */
  private double distrust;

  SubspaceModel(Oracle oracle, Adaptive options, Point start) {
    this.oracle = oracle;
    this.options = options;
    at = start;
    n = start.x.length;
    memory = options.newMemory(n);
    subspace = new GrowingSubspace(n, this::scaledProduct, memory);
    usual = new GrowingSubspace.Growth(options.dimension(), options.forcing(), 0.01, true);
    int affordable = Math.min(GrowingSubspace.MOST / 2, 5_000_000 / n);
    thorough =
        new GrowingSubspace.Growth(Math.max(options.dimension(), affordable), 1e-6, 1e-6, false);
    growth = usual;
    change = new double[n];
    work = new double[n];
    gaussNewton =
        oracle instanceof Fit || Fit.isOffered(oracle.search, Objective.WithGaussNewton.class);
    adopt(Units.fromStart(start.x, start.g));
  }

  @Override
  public double firstRadius() {
    if (units.length == 0) {
      return options.radius() * Math.max(1, Bundles.norm(at.x));
    }
    return options.radius() * 0.15 * Math.max(1, Bundles.norm(divided(at.x, work)));
  }

  /** Measures the curvatures, and takes units from them if asked to or if its own are far off. */
  boolean rescale(boolean anyway) {
    double[] guess = new double[n];
    Arrays.setAll(guess, i -> units.length == 0 ? 1 : units[i]);
    curvatures = Units.curvatures(guess, this::product, oracle.search.random());
    double[] fresh = Units.of(at.x, at.g, curvatures, oracle.sizes);
    boolean changes = anyway || Units.differ(fresh, guess);
    if (changes) {
      adopt(fresh);
    }
    return changes;
  }

  /** Makes the next step the best that many products of the true Hessian can find. */
  void beThorough() {
    growth = thorough;
    coasting = false;
    gaussNewton = false;
    rescale(true);
  }

  @Override
  public void clear() {
    subspace.clear();
    retrying = false;
    coasting = false;
  }

  @Override
  public double[] curvatures() {
    return curvatures;
  }

  boolean seesKinks() {
    return distrust > 0.5;
  }

  @Override
  public void solve(double radius, Move move) {
    double[] slopes = scaled(at.g, scaledGradient);
    if ((seesKinks() || coasting) && !memory.isEmpty()) {
      memory.apply(slopes, move.step);
      double full = Bundles.norm(move.step);
      double t = retrying || !seesKinks() ? Math.min(1, radius / full) : 1;
      Vectors.scale(-t, move.step, move.step);
      Vectors.scale(-t, slopes, move.product);
      move.kind = Move.Kind.SECANT;
      move.dimension = 1;
      move.length = t * full;
      move.slope = Vectors.dot(slopes, move.step);
      move.curvature = -t * move.slope;
    } else {
      subspace.solve(slopes, radius, growth, move);
      move.kind = gaussNewton ? Move.Kind.GAUSS_NEWTON : Move.Kind.NEWTON;
    }
    if (units.length > 0) {
      scaled(move.step, move.step);
      divided(move.product, move.product);
    }
  }

  /** Writes as the step the direction of least curvature that a random start leads to. */
  void findSoftest(Move move) {
    Arrays.setAll(change, i -> oracle.search.random().nextGaussian());
    Vectors.scale(
        subspace.largestCurvature() > 0 ? subspace.largestCurvature() : 1, change, change);
    subspace.clear();
    subspace.solve(
        change, 1e30, new GrowingSubspace.Growth(thorough.dimension(), 0, 0, false), move);
    subspace.clear();
    scaled(move.step, move.step);
  }

  @Override
  public boolean correct(Move move, double[] out) {
    return false;
  }

  @Override
  public void learn(Move move) {
    retrying = !move.accepted;
    coasting =
        move.accepted && move.clean && !gaussNewton && growth.equals(usual) && secantsForesaw(move);
    if (move.hasGradient) {
      Vectors.combine(1, move.gradient, -1, at.g, change);
      watchForKinks(move);
      scaled(change, change);
      if (move.accepted && move.dimension > 1) {
        subspace.teach();
      }
      if (move.accepted || move.kind == Move.Kind.SECANT) {
        double[] taken = divided(move.step, work);
        if (move.stretch > 1) {
          Vectors.scale(move.stretch, taken, work);
          taken = work;
        }
        sharpen(move, taken);
        memory.add(taken, change, move.dimension == 1);
      }
    }
    if (move.accepted) {
      // After Fletcher and Xu: a fit that gains little has residuals whose own curvature matters.
      gaussNewton &= move.value < 0.8 * at.f;
      growth = usual;
      subspace.clear();
    }
  }

  @Override
  public double resolution() {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double move = oracle.sizes.resolution(i, at.x[i]) / (units.length == 0 ? 1 : units[i]);
      sum += move * move;
    }
    return subspace.largestCurvature() * sum;
  }

  private void adopt(double[] fresh) {
    units = fresh;
    scaledGradient = new double[fresh.length];
    subspace.reset();
    distrust = 0;
    coasting = false;
    retrying = false;
  }

  private boolean secantsForesaw(Move move) {
    return move.kind == Move.Kind.SECANT
        ? Math.abs(move.ratio - 1) < 0.15
        : subspace.secantDecrease() > 0.8 * move.predicted();
  }

  private void watchForKinks(Move move) {
    if (move.kind != Move.Kind.NEWTON) {
      distrust *= 0.97;
    } else if (move.stretch > 1) {
      distrust *= 0.7;
    } else {
      Vectors.combine(1, change, -1, move.product, work);
      double miss = Bundles.norm(scaled(work, work));
      distrust = 0.7 * distrust + (miss > 0.9 * Bundles.norm(scaled(change, work)) ? 0.3 : 0);
    }
  }

  /**
   * A pair has the mean curvature of its step. The cubic through both values and slopes gives that
   * at its end (Zhang and Xu 2001), which helps where a few pairs cover the space.
   */
  private void sharpen(Move move, double[] taken) {
    if (n <= 20 && move.accepted && !seesKinks() && move.clean) {
      double mean = Vectors.dot(taken, change);
      double atEnd = 6 * (at.f - move.value + move.stretch * move.slope) + 4 * mean;
      if (mean > 1e-9 * Math.abs(at.f)) {
        Vectors.scale(Math.max(0.03, Math.min(3, atEnd / mean)), change, change);
      }
    }
  }

  private void scaledProduct(double[] v, double[] out) {
    product(scaled(v, work), out);
    scaled(out, out);
  }

  private void product(double[] v, double[] out) {
    if (!gaussNewton) {
      oracle.product(at.x, at.g, v, out);
    } else if (oracle instanceof Fit fit) {
      Arrays.fill(out, 0);
      for (double[] row : fit.jacobianAt(at.x)) {
        Vectors.add(2 * Vectors.dot(row, v), row, out);
      }
    } else {
      oracle.search.gaussNewtonProduct(at.x, v, out);
    }
  }

  /** Returns v times the units: v itself if there are none, and else {@code out}. */
  private double[] scaled(double[] v, double[] out) {
    if (units.length == 0) {
      return v;
    }
    Vectors.products(1, units, v, out);
    return out;
  }

  private double[] divided(double[] v, double[] out) {
    for (int i = 0; i < units.length; i++) {
      out[i] = v[i] / units[i];
    }
    return units.length == 0 ? v : out;
  }
}
