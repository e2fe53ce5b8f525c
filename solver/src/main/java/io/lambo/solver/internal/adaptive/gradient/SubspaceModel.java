package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Units;
import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.NormalEquations;
import io.lambo.solver.internal.algebra.SecantPair;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The model on a {@link GrowingSubspace}, at a cost that is linear in n. It takes plain L-BFGS
 * steps while those do as well, and across kinks, where secant pairs describe f better than the
 * Hessian does.
 */
final class SubspaceModel implements TrustRegionModel {
  /** The first radius as a share of ‖x‖, in units that have been taken from the sizes of x. */
  private static final double FIRST_SHARE = 0.15;

  // Bounds cut off a step that is too long, and the solution often lies on them. So the first
  // radius is then this share of the box, between these multiples of the usual one.
  private static final double SHARE_OF_BOX = 0.3;
  private static final double LEAST_WITH_BOUNDS = 10;
  private static final double MOST_WITH_BOUNDS = 1e3;

  /** A subspace grows while the next vector should add this share to the predicted decrease. */
  private static final double PROMISE = 0.01;

  /** The precision to which the model is solved where products cost no call. */
  private static final double WITH_FREE_PRODUCTS = 1e-3;

  /** Secant steps are taken while they foresee the decrease to within this share. */
  private static final double SECANT_ERROR = 0.15;

  /**
   * If a step leaves more than this share of a fit's f, the residuals' own curvature matters
   * (Fletcher and Xu 1987).
   */
  private static final double SLOW_FIT = 0.8;

  /** A step is solved again at most this often, with more variables held. */
  private static final int MOST_REFUSALS = 4;

  private final Oracle oracle;
  private final Iterate at;
  private final int n;
  private final double radiusFactor;
  private final LbfgsMemory memory;
  private final ActiveSet active;
  private final KinkDetector kinks = new KinkDetector();
  private final GrowingSubspace subspace;
  private final GrowingSubspace.Growth usual;
  private final GrowingSubspace.Growth ofFreeProducts;
  private final double[] change;
  private final double[] work;

  /** The unit of each variable; empty while the user's own units are used. */
  private double[] units = {};

  private double[] slopes = {};
  private boolean gaussNewton;
  private final boolean hasFreeProducts;
  private final boolean areAllProductsFree;
  private boolean retrying;

  /** The factor of a fit's damped normal equations, where that is affordable. */
  private @Nullable NormalEquations factor;

  private double damping;
  private double lastRadius;

  /** Whether the secants have foreseen the last step so well that the next needs no product. */
  private boolean secantsSuffice;

  SubspaceModel(Oracle oracle, TrustRegionOptions options, Iterate at) {
    this.oracle = oracle;
    this.at = at;
    n = at.x.length;
    radiusFactor = options.radius();
    memory = options.newMemory(n);
    active = new ActiveSet(oracle.box(), at);
    subspace = new GrowingSubspace(n, this::scaledProduct, this::precondition, memory);
    usual =
        new GrowingSubspace.Growth(
            options.dimension(),
            options.forcing(),
            oracle.uses(Mechanism.PROMISE) ? PROMISE : Double.MAX_VALUE,
            true);
    int largest =
        Math.max(options.dimension(), Math.min(GrowingSubspace.MOST / 2, Oracle.MOST_ENTRIES / n));
    ofFreeProducts =
        new GrowingSubspace.Growth(largest, WITH_FREE_PRODUCTS, WITH_FREE_PRODUCTS, false);
    change = new double[n];
    work = new double[n];
    gaussNewton = oracle.hasGaussNewton();
    areAllProductsFree = options.hasFreeProducts();
    hasFreeProducts = oracle.holdsJacobian();
    adopt(oracle.uses(Mechanism.START_UNITS) ? Units.fromStart(at.x, at.g) : new double[0]);
  }

  @Override
  public double firstRadius() {
    double share = units.length == 0 ? 1 : FIRST_SHARE;
    double usual = share * Math.max(1, stepNorm(at.x));
    if (oracle.box().isNone() || !oracle.uses(Mechanism.BOX_RADIUS)) {
      return radiusFactor * usual;
    }
    double[] widths = new double[n];
    Arrays.setAll(widths, i -> Double.isFinite(oracle.box().width(i)) ? oracle.box().width(i) : 0);
    double acrossBox = Math.min(MOST_WITH_BOUNDS * usual, SHARE_OF_BOX * stepNorm(widths));
    return radiusFactor * Math.max(LEAST_WITH_BOUNDS * usual, acrossBox);
  }

  /**
   * Measures the curvatures, and derives new units from them if the present units are far off.
   * Returns whether the units changed.
   */
  boolean rescale() {
    double[] guess = new double[n];
    Arrays.setAll(guess, i -> units.length == 0 ? 1 : units[i]);
    double[] curvatures = Units.curvatures(guess, this::product, oracle.search().random());
    double[] fresh = Units.of(at.x, at.g, curvatures, oracle.magnitudes());
    boolean changes = Units.differ(fresh, guess);
    if (changes) {
      adopt(fresh);
    }
    return changes;
  }

  /** Takes the residuals' own curvature into the model from now on. */
  void becomeNewton() {
    gaussNewton = false;
    clear();
  }

  @Override
  public void clear() {
    subspace.clear();
    retrying = false;
    secantsSuffice = false;
  }

  @Override
  public boolean seesKinks() {
    return kinks.seesKinks();
  }

  @Override
  public boolean isGaussNewton() {
    return gaussNewton;
  }

  @Override
  public void solve(double radius, TrialStep step) {
    lastRadius = radius;
    if (!retrying) {
      active.update();
    }
    solveForFree(radius, step);
    for (int k = 0;
        !active.project(
            step, radius, this::stepNorm, k < MOST_REFUSALS && oracle.uses(Mechanism.REFUSALS));
        k++) {
      subspace.clear();
      solveForFree(radius, step);
    }
  }

  private void solveForFree(double radius, TrialStep step) {
    double[] g = scaledGradient(at.g, slopes);
    if (((seesKinks() && oracle.uses(Mechanism.KINK_SECANTS)) || secantsSuffice)
        && !memory.isEmpty()) {
      solveBySecants(g, radius, step);
    } else {
      factor = subspace.isEmpty() ? factorNormalEquations() : factor;
      subspace.solve(
          g,
          radius,
          (gaussNewton && hasFreeProducts) || areAllProductsFree ? ofFreeProducts : usual,
          step);
      step.kind = gaussNewton ? TrialStep.Kind.GAUSS_NEWTON : TrialStep.Kind.NEWTON;
    }
    if (units.length > 0) {
      scaled(step.s, step.s);
      divided(step.product, step.product);
    }
  }

  /**
   * Takes the L-BFGS step. Across kinks its first trial ignores the radius, as a line search does.
   */
  private void solveBySecants(double[] g, double radius, TrialStep step) {
    precondition(g, step.s);
    double full = Bundles.norm(step.s);
    double t = retrying || !seesKinks() ? Math.min(1, radius / full) : 1;
    Vectors.scale(-t, step.s, step.s);
    Vectors.scale(-t, g, step.product);
    step.kind = TrialStep.Kind.SECANT;
    step.dimension = 1;
    step.length = t * full;
    step.slope = Bundles.dot(g, step.s);
    step.curvature = -t * step.slope;
  }

  @Override
  public void learn(TrialStep step) {
    boolean wasSecant = secantsSuffice || seesKinks();
    retrying = !step.accepted;
    damping = step.reaches(lastRadius) ? step.damping() : 0;
    secantsSuffice =
        oracle.uses(Mechanism.SECANT_STEPS)
            && step.accepted
            && step.clean
            && !gaussNewton
            && secantsForesaw(step, wasSecant);
    if (step.hasGradient) {
      kinks.observe(step, at.g, v -> Bundles.norm(scaledGradient(v, v)), work);
      if (step.accepted && step.dimension > 1 && oracle.uses(Mechanism.TEACHING)) {
        subspace.teach();
      }
      if (step.accepted
          || step.kind == TrialStep.Kind.SECANT
          || step.kind == TrialStep.Kind.PROJECTED) {
        addPair(step);
      }
    }
    if (step.accepted) {
      gaussNewton &= hasFreeProducts || step.end.f < SLOW_FIT * at.f;
      subspace.clear();
    }
  }

  @Override
  public double resolution() {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double move = oracle.magnitudes().resolution(i, at.x[i]) / (units.length == 0 ? 1 : units[i]);
      sum += move * move;
    }
    return subspace.largestCurvature() * sum;
  }

  private void adopt(double[] fresh) {
    units = fresh;
    slopes = new double[fresh.length == 0 && oracle.box().isNone() ? 0 : n];
    subspace.reset();
    kinks.reset();
    secantsSuffice = false;
    retrying = false;
  }

  private boolean secantsForesaw(TrialStep step, boolean wasSecant) {
    boolean bySecants =
        step.kind == TrialStep.Kind.SECANT || (step.kind == TrialStep.Kind.PROJECTED && wasSecant);
    return bySecants
        ? Math.abs(step.ratio - 1) < SECANT_ERROR
        : subspace.secantDecrease() > (1 - SECANT_ERROR) * step.predicted();
  }

  private void addPair(TrialStep step) {
    Vectors.combine(1, step.end.g, -1, at.g, change);
    scaledGradient(change, change);
    double[] taken = divided(step.s, work);
    if (step.extension > 1) {
      Vectors.scale(step.extension, taken, work);
      taken = work;
    }
    // With few variables the pairs span the whole space, so their curvature is worth correcting.
    if (oracle.uses(Mechanism.SECANT_CORRECTION)
        && n <= Oracle.FEW_VARIABLES
        && step.accepted
        && step.clean
        && !seesKinks()) {
      SecantPair.correct(taken, change, step.extension * step.slope, at.f, step.end.f);
    }
    memory.add(taken, change, step.dimension == 1);
  }

  private @Nullable NormalEquations factorNormalEquations() {
    if (!(gaussNewton && hasFreeProducts)) {
      return null;
    }
    double[] scales = new double[n];
    Arrays.setAll(scales, i -> units.length == 0 ? 1 : units[i]);
    return oracle.normalEquations(at.x, active.masked(scales, scales), damping).orElse(null);
  }

  private void precondition(double[] residual, double[] out) {
    if (factor == null) {
      memory.apply(residual, out);
    } else {
      Vectors.copy(factor.solve(residual), out);
    }
    active.masked(out, out);
  }

  private void scaledProduct(double[] v, double[] out) {
    product(scaled(v, work), out);
    scaledGradient(out, out);
  }

  private void product(double[] v, double[] out) {
    if (gaussNewton) {
      oracle.gaussNewtonProduct(at.x, v, out);
    } else {
      oracle.product(at, v, out);
    }
  }

  private double stepNorm(double[] s) {
    return Bundles.norm(divided(s, work));
  }

  /** Returns the free part of a gradient in the model's units, which may be g itself. */
  private double[] scaledGradient(double[] g, double[] out) {
    return active.masked(scaled(g, out), out);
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
