package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Probes the values around a point, within the bounds, and records the lowest point and the
 * obstacles that it finds. A walk is a sequence of probes along one direction.
 */
final class Neighbourhood {
  // A walk looks for a rise of f between these multiples of {@link Precision#rise}.
  private static final double LEAST_RISE = 0.4;
  private static final double MOST_RISE = 10;

  /**
   * A walk's step grows by the first factor while f shows no change, and by the second once the
   * step exceeds the size of x.
   */
  private static final double GROWTH = 100;

  private static final double FAR_GROWTH = 1e4;

  /** If f goes from too small a rise to too large a one within this factor in t, f has a jump. */
  private static final double ABRUPT = 1.15;

  /** A rise with a lower power of t than this is a jump, and says nothing of where it begins. */
  private static final double LEAST_POWER = 0.9;

  /** A stretch is long if it moves a variable by this share of its size. */
  private static final double LONG = 1e-3;

  /**
   * While f falls, the step grows by the first factor, and by the second once the move reaches the
   * share {@code FAR_DESCENT} of x.
   */
  private static final double DESCENT_GROWTH = 4;

  private static final double FAR_DESCENT_GROWTH = 1.5;
  private static final double FAR_DESCENT = 0.05;

  private static final int MOST_PROBES = 40;

  /** A wall that is still there after this many shorter probes touches the point. */
  private static final int MOST_RETREATS = 8;

  private final Oracle oracle;
  private final Iterate at;
  private final Precision precision;
  private final double[] point;
  private final Set<Ray.Shape> met = EnumSet.noneOf(Ray.Shape.class);
  private @Nullable Iterate lower;
  private double widest;
  private boolean isFlat;

  Neighbourhood(Oracle oracle, Iterate at, Precision precision) {
    this.oracle = oracle;
    this.at = at;
    this.precision = precision;
    point = new double[at.x.length];
  }

  Oracle oracle() {
    return oracle;
  }

  Iterate centre() {
    return at;
  }

  Precision precision() {
    return precision;
  }

  /** Returns the lowest point seen, if it is lower by more than the tolerance. */
  @Nullable Iterate lower() {
    return lower;
  }

  boolean foundLower() {
    return lower != null;
  }

  /** Whether a walk has met an obstacle of this shape. */
  boolean met(Ray.Shape shape) {
    return met.contains(shape);
  }

  /** Returns the furthest that a walk had to go for f to rise, as a share of the variables. */
  double widest() {
    return widest;
  }

  /**
   * Whether f has risen along some line with a power well above 2, and so has no curvature there.
   */
  boolean isFlat() {
    return isFlat;
  }

  void note(Ray.Shape shape) {
    met.add(shape);
  }

  /** Returns f(y) − f(x), for a point within the bounds, or NaN if that is not finite. */
  double changeAt(double[] y) {
    double value = oracle.finiteValue(y);
    if (Double.isNaN(value)) {
      return Double.NaN;
    } else if (isGain(value - at.f) && (lower == null || value < lower.f)) {
      lower = new Iterate(y.clone());
      lower.f = value;
    }
    return value - at.f;
  }

  /** Returns the change of f from x to the projection of x + t·d. */
  double change(double[] d, double t) {
    oracle.box().move(at.x, t, d, point);
    return changeAt(point);
  }

  /** Returns the t at which d moves a variable by its past size. */
  double sizeAlong(double[] d) {
    return 1 / oracle.magnitudes().shareOfPeak(at.x, d);
  }

  /** Walks both ways along a line, and returns the ray along d and then the opposite ray. */
  List<Ray> walkLine(double[] d, double guess, double range) {
    Ray ahead = walk(d, guess, range);
    double[] back = new double[d.length];
    Vectors.scale(-1, d, back);
    boolean informs = ahead.is(Ray.Shape.CURVES_UP) || ahead.is(Ray.Shape.SLOPES_UP);
    Ray behind = walk(back, informs ? ahead.length() : guess, range);
    isFlat |=
        ahead.nearRise() + behind.nearRise()
            < Ray.NEAR * Ray.NEAR / 4 * (ahead.rise() + behind.rise());
    return List.of(ahead, behind);
  }

  /**
   * Finds where f has risen by about the precision's rise along d, and tells its shape up to there.
   * If f falls first, it follows the fall.
   *
   * @param guess the t to try first
   * @param range the t up to which a level f is followed
   */
  Ray walk(double[] d, double guess, double range) {
    double size = sizeAlong(d);
    Ray ray = search(d, guess, range, size);
    widest = Math.max(widest, ray.length() / size);
    return ray;
  }

  private Ray search(double[] d, double guess, double range, double size) {
    double end = Math.min(range, lastMove(d));
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    Ray.Shape obstacle = Ray.Shape.WALL;
    if (end == 0) {
      return Ray.of(Ray.Shape.BLOCKED, 0);
    }
    double t = Math.min(guess, end);
    int retreats = 0;
    double highChange = Double.NaN;
    for (int k = 0; k < MOST_PROBES && retreats <= MOST_RETREATS && high > ABRUPT * low; k++) {
      oracle.box().move(at.x, t, d, point);
      double change = Arrays.equals(point, at.x) ? 0 : changeAt(point);
      double rises = change / precision.rise();
      if (isGain(change)) {
        return fall(d, t, change);
      } else if (rises >= LEAST_RISE && rises <= MOST_RISE) {
        return rise(d, t, change);
      } else if (rises < LEAST_RISE && t >= end) {
        return Ray.of(end < range && t < LONG * size ? Ray.Shape.BLOCKED : Ray.Shape.LEVEL, t);
      }
      // The power of t with which f rises, if two probes show it.
      double power = StrictMath.log(highChange / change) / StrictMath.log(high / t);
      if (rises < LEAST_RISE) {
        low = t;
      } else {
        high = t;
        highChange = change;
        obstacle = Double.isNaN(change) ? Ray.Shape.EDGE : Ray.Shape.WALL;
        retreats += low == 0 ? 1 : 0;
      }
      double fitted = t * StrictMath.pow(rises, -1 / (power > LEAST_POWER ? power : 2));
      t =
          Math.min(
              end,
              nextLength(t, change > precision.tolerance() ? fitted : Double.NaN, low, high, size));
    }
    // An obstacle beyond a long level stretch, such as an overflow, is not beside the point.
    if (low >= size || (low >= LONG * size && high > size * FAR_GROWTH)) {
      return Ray.of(Ray.Shape.LEVEL, low);
    }
    if (obstacle == Ray.Shape.WALL && low > 0 && bendsAt(d, low, high)) {
      return Ray.of(Ray.Shape.BLOCKED, low);
    }
    met.add(obstacle);
    return Ray.of(obstacle, t);
  }

  /**
   * Returns the next t to probe. Until the sought rise is bracketed it prefers {@code fitted}, the
   * t that a power law predicts; after that it bisects geometrically.
   */
  private static double nextLength(double t, double fitted, double low, double high, double size) {
    if (low == 0) {
      return fitted > 0 ? Math.min(fitted, t / 2) : t / GROWTH;
    } else if (high == Double.POSITIVE_INFINITY) {
      return fitted > t ? fitted : t * (t > size ? FAR_GROWTH : GROWTH);
    }
    return Math.sqrt(low) * Math.sqrt(high);
  }

  private Ray rise(double[] d, double t, double change) {
    double near = change(d, Ray.NEAR * t);
    if (Double.isNaN(near)) {
      met.add(Ray.Shape.EDGE);
      return Ray.of(Ray.Shape.EDGE, t);
    } else if (isGain(near)) {
      return Ray.of(Ray.Shape.FALLS, t);
    }
    // The threshold lies halfway between the near rise of a parabola and that of a straight line.
    boolean curves = near <= (Ray.NEAR + Ray.NEAR * Ray.NEAR) / 2 * change;
    return new Ray(curves ? Ray.Shape.CURVES_UP : Ray.Shape.SLOPES_UP, t, change, near);
  }

  /**
   * Follows d for as long as f falls, unless another walk has already found a much larger decrease.
   */
  private Ray fall(double[] d, double first, double firstChange) {
    double size = 1 / oracle.magnitudes().shareMoved(at.x, d);
    double t = first;
    double least = firstChange;
    boolean competes = lower != null && at.f - lower.f <= -2 * firstChange;
    for (int k = 0; competes && k < MOST_PROBES; k++) {
      t *= t < FAR_DESCENT * size ? DESCENT_GROWTH : FAR_DESCENT_GROWTH;
      double next = change(d, t);
      if (Double.isNaN(next) && t < LONG * size) {
        met.add(Ray.Shape.EDGE);
      }
      if (!(next < least)) {
        break;
      }
      least = next;
    }
    return Ray.of(Ray.Shape.FALLS, first);
  }

  /** Whether a bound bends the path about here, which can turn it up the side of a steep valley. */
  private boolean bendsAt(double[] d, double low, double high) {
    return IntStream.range(0, d.length)
        .mapToDouble(i -> oracle.box().room(i, at.x[i], d[i]) / Math.abs(d[i]))
        .anyMatch(t -> t * ABRUPT >= low && t <= high);
  }

  /** Returns the t beyond which the bounds let no variable move. */
  private double lastMove(double[] d) {
    double last = 0;
    for (int i = 0; i < d.length; i++) {
      last =
          d[i] == 0 ? last : Math.max(last, oracle.box().room(i, at.x[i], d[i]) / Math.abs(d[i]));
    }
    return last;
  }

  private boolean isGain(double change) {
    return change < -precision.tolerance();
  }
}
