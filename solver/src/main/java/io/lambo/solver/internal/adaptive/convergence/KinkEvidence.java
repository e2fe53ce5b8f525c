package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.NearestPoint;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The evidence for a minimum at a kink: gradients gₖ at nearby points zₖ whose weighted mean is 0.
 * For a convex f, each gives f(y) ≥ f(x) − eₖ + gₖ·(y − x), where eₖ = gₖ·(zₖ − x) − f(zₖ) + f(x).
 * Their mean then gives f(y) ≥ f(x) − Σλₖeₖ for every y (Lemaréchal 1975; Wolfe 1975).
 *
 * <p>The next point is always sought against the shortest mean so far, so it either is lower or has
 * a gradient that shortens the mean. A bound that x touches joins in with its outward normal.
 */
final class KinkEvidence {
  /** The most variables for which this evidence is sought, since the work grows with n⁴. */
  private static final int MOST_VARIABLES = 120;

  private static final int SAMPLES_PER_VARIABLE = 10;
  private static final int FIRST_SAMPLES = 4;

  /** A mean gradient this short, relative to the sampled gradients, is 0 to rounding error. */
  private static final double CANCELLED = 1e-13;

  /**
   * A mean gradient this short is accepted too, if it allows little decrease over the sizes of the
   * variables.
   */
  private static final double NEARLY_CANCELLED = 1e-8;

  /**
   * The largest decrease that the evidence may fail to rule out, in units of {@link
   * Precision#rise}.
   */
  private static final double MOST_LEFT_OPEN = 30;

  /**
   * The first probe's length, as a share of the variables. It suits an f that changes by about its
   * own size when the variables change by theirs.
   */
  private static final double FIRST_SHARE = 1e-10;

  private final Neighbourhood around;
  private final Oracle oracle;
  private final Iterate at;
  private final List<Sample> samples = new ArrayList<>();

  /**
   * The scale by which each entry of a gradient is divided: the largest size that the entry had in
   * the first samples.
   */
  private final double[] scales;

  @SuppressWarnings("ArrayRecordComponent")
  private record Sample(double[] gradient, double error, boolean isNormal) {}

  private KinkEvidence(Neighbourhood around) {
    this.around = around;
    oracle = around.oracle();
    at = around.centre();
    scales = new double[at.x.length];
  }

  /**
   * Whether the gradients around the point cancel. Any lower point found on the way is recorded in
   * the neighbourhood.
   */
  static boolean exists(Neighbourhood around) {
    return around.oracle().hasGradient()
        && around.centre().x.length <= MOST_VARIABLES
        && new KinkEvidence(around).gather();
  }

  private boolean gather() {
    if (!takeFirstSamples()) {
      return false;
    }
    NearestPoint hull = new NearestPoint();
    samples.forEach(sample -> hull.add(scaled(sample)));
    for (int k = 0; k < SAMPLES_PER_VARIABLE * (scales.length + FIRST_SAMPLES); k++) {
      double[] mean = hull.point();
      if (cancels(hull)) {
        return true;
      }
      double[] d = new double[mean.length];
      Arrays.setAll(d, i -> -mean[i] / scales[i]);
      if (!sample(d) || !hull.add(scaled(samples.get(samples.size() - 1)))) {
        return false;
      }
    }
    return false;
  }

  private boolean takeFirstSamples() {
    samples.add(new Sample(at.g, 0, false));
    Random random = oracle.search().random();
    double[] d = new double[scales.length];
    for (int k = 0; k < FIRST_SAMPLES; k++) {
      boolean opposite = k % 2 == 1;
      Arrays.setAll(d, i -> opposite ? -d[i] : random.nextGaussian() * size(i));
      if (!sample(d) && around.foundLower()) {
        return false;
      }
    }
    for (int i = 0; i < scales.length; i++) {
      for (Sample sample : samples) {
        scales[i] = Math.max(scales[i], Math.abs(sample.gradient()[i]));
      }
      scales[i] = Math.max(scales[i], around.precision().rise() / size(i));
    }
    addNormals();
    return true;
  }

  private void addNormals() {
    for (int i : oracle.box().movable()) {
      for (int sign = -1; sign <= 1; sign += 2) {
        double error = oracle.box().room(i, at.x[i], sign) * scales[i];
        if (error <= around.precision().rise()) {
          double[] normal = new double[scales.length];
          normal[i] = sign * scales[i];
          samples.add(new Sample(normal, error, true));
        }
      }
    }
  }

  /** Adds the gradient where f has risen along d, and returns false if it does not rise. */
  private boolean sample(double[] d) {
    double size = around.sizeAlong(d);
    Ray ray = Vectors.maxNorm(d) > 0 ? around.walk(d, FIRST_SHARE * size, size) : null;
    if (ray == null || !(ray.rise() > 0) || around.foundLower()) {
      return false;
    }
    double[] point = new double[d.length];
    double[] gradient = new double[d.length];
    oracle.box().move(at.x, ray.length(), d, point);
    oracle.gradient(point, gradient);
    Vectors.add(-1, at.x, point);
    double error = Vectors.dot(gradient, point) - ray.rise();
    // A convex function has no negative error, so a large one shows a gradient not to be trusted.
    return error > -ray.rise() / 2 && samples.add(new Sample(gradient, Math.abs(error), false));
  }

  private boolean cancels(NearestPoint hull) {
    double weight = 0;
    double open = 0;
    for (int k = 0; k < samples.size(); k++) {
      weight += samples.get(k).isNormal() ? 0 : hull.weight(k);
      open += hull.weight(k) * samples.get(k).error();
    }
    double[] mean = hull.point();
    double length = Vectors.maxNorm(mean) / weight;
    for (int i = 0; length > CANCELLED && i < mean.length; i++) {
      open += Math.abs(mean[i]) * scales[i] * size(i);
    }
    return length <= NEARLY_CANCELLED
        && open / weight <= MOST_LEFT_OPEN * around.precision().rise();
  }

  private double[] scaled(Sample sample) {
    double[] scaled = new double[scales.length];
    Arrays.setAll(scaled, i -> oracle.box().isFixed(i) ? 0 : sample.gradient()[i] / scales[i]);
    return scaled;
  }

  private double size(int i) {
    return oracle.magnitudes().peak(i, at.x[i]);
  }
}
