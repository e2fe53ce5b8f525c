package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The evidence for a minimum of a smooth function. A quadratic model must promise no gain, and the
 * values must bear the model out: along its step, along random lines, and along the directions
 * whose curvature it cannot tell from 0.
 */
final class SmoothEvidence {
  /**
   * A predicted decrease above this share of {@link Precision#rise} rules out a minimum, even if no
   * value confirms it.
   */
  private static final double MOST_PROMISED = 0.1;

  /** A predicted decrease below this share of the tolerance counts as none at all. */
  private static final double NOTHING = 1e-6;

  /** This many directions of the least curvature are walked even if they have no slope. */
  private static final int LEAST_WALKED = 2;

  /** The values bear a curvature out if they rise by what it says, to within this share. */
  private static final double MISFIT = 0.25;

  private final Neighbourhood around;
  private final LocalModel model;
  private final double tolerance;
  private final NewtonAnalysis newton;
  private final List<NewtonAnalysis.Soft> doubtful = new ArrayList<>();

  /** Gathers the evidence, and records any lower point or obstacle in the neighbourhood. */
  SmoothEvidence(Neighbourhood around, LocalModel model) {
    this.around = around;
    this.model = model;
    tolerance = around.precision().tolerance() / around.precision().rise();
    newton = NewtonAnalysis.of(model, tolerance);
    if (newton.decrement() > tolerance) {
      double[] step = model.direction(newton.step());
      around.walk(step, Math.min(1, Math.sqrt(1 / newton.decrement())), range(step, newton.step()));
    }
    walkSoftDirections();
    NewtonAnalysis.Soft weakest = newton.weakest();
    if (around.oracle().hasGradient() && model.variables().length > 0) {
      // A kink meets almost every line.
      walk(randomMixture(List.of()), 1);
      if (weakest != null && !bearsOut(walk(weakest.direction(), weakest.curvature()), weakest)) {
        doubtful.add(weakest);
      }
    }
  }

  /** Whether the model promises a gain that the values have not shown. */
  boolean promisesGain() {
    return !(newton.decrement() <= MOST_PROMISED);
  }

  /**
   * Whether the predicted decrease is so far below the tolerance that even a long valley could hide
   * no real decrease.
   */
  boolean promisesNothing() {
    return newton.decrement() <= NOTHING * tolerance;
  }

  List<NewtonAnalysis.Soft> soft() {
    return doubtful;
  }

  boolean isComplete() {
    return newton.complete();
  }

  private void walkSoftDirections() {
    List<NewtonAnalysis.Soft> soft = newton.soft();
    boolean exact = around.oracle().hasGradient();
    int walked = 0;
    for (NewtonAnalysis.Soft each : soft) {
      boolean wanted = walked < LEAST_WALKED || (walked < LocalModel.MOST_WALKED && hasSlope(each));
      boolean walks = !exact || (wanted && !around.foundLower());
      walked += walks ? 1 : 0;
      if (!walks || !bearsOut(walk(each.direction(), each.curvature()), each)) {
        doubtful.add(each);
      }
    }
    if (soft.size() > walked && !around.foundLower()) {
      double[] steepest = new double[model.variables().length];
      soft.stream()
          .filter(this::hasSlope)
          .forEach(each -> Vectors.add(-each.slope(), each.direction(), steepest));
      if (Vectors.normalize(steepest, steepest) > 0) {
        walk(steepest, 0);
      }
      walk(randomMixture(soft), 0);
    }
  }

  /**
   * Whether the slope along a direction allows a decrease above the tolerance. A convex function
   * cannot fall by more than its slope times the distance.
   */
  private boolean hasSlope(NewtonAnalysis.Soft soft) {
    double range = range(model.direction(soft.direction()), soft.direction());
    double toMinimum = soft.curvature() > 0 ? Math.abs(soft.slope()) / soft.curvature() : range;
    return 2 * Math.abs(soft.slope()) * Math.min(range, toMinimum) > tolerance;
  }

  /** Walks both ways, and notes a kink. */
  private List<Ray> walk(double[] y, double curvature) {
    double[] d = model.direction(y);
    double guess = 1 / Math.sqrt(Math.max(Math.abs(curvature), model.resolution()));
    List<Ray> rays = around.walkLine(d, guess, range(d, y));
    if (Ray.showKink(rays) && staysInside(d, rays)) {
      around.note(Ray.Shape.SLOPES_UP);
    }
    return rays;
  }

  /** Whether f rises along a direction by what its curvature says, both near and further out. */
  private boolean bearsOut(List<Ray> rays, NewtonAnalysis.Soft along) {
    double squares = rays.stream().mapToDouble(ray -> ray.length() * ray.length()).sum();
    double expected = along.curvature() * squares * around.precision().rise();
    double far = rays.stream().mapToDouble(Ray::rise).sum() / expected;
    double near = rays.stream().mapToDouble(Ray::nearRise).sum() / (Ray.NEAR * Ray.NEAR * expected);
    return Math.abs(far - 1) < MISFIT && Math.abs(near - 1) < MISFIT;
  }

  /**
   * Whether the bounds can be ruled out as the cause of an apparent kink. A line that a bound bends
   * or cuts off may rise in proportion to t on one side without a kink.
   */
  private boolean staysInside(double[] d, List<Ray> rays) {
    double[] back = new double[d.length];
    Vectors.scale(-1, d, back);
    Box box = around.oracle().box();
    double[] x = around.centre().x;
    return rays.stream().allMatch(ray -> ray.is(Ray.Shape.SLOPES_UP))
        || (box.longestStep(x, d) >= rays.get(0).length()
            && box.longestStep(x, back) >= rays.get(1).length());
  }

  /**
   * Returns how far "nearby" reaches: to the sizes of the variables, or to where one of them alone
   * would change f by its own size, whichever is further.
   */
  private double range(double[] d, double[] y) {
    double ownSize = Math.sqrt(Math.abs(around.centre().f) / around.precision().rise());
    return Math.max(around.sizeAlong(d), ownSize / Vectors.norm(y));
  }

  /**
   * Returns a random direction of unit length among the given ones, or among all if none is given.
   */
  private double[] randomMixture(List<NewtonAnalysis.Soft> among) {
    Random random = around.oracle().search().random();
    double[] y = new double[model.variables().length];
    if (among.isEmpty()) {
      Arrays.setAll(y, i -> random.nextGaussian());
    }
    among.forEach(each -> Vectors.add(random.nextGaussian(), each.direction(), y));
    Vectors.normalize(y, y);
    return y;
  }
}
