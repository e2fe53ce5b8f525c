package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Search;
import io.lambo.solver.Trial;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Optional;

/**
 * A descent on values alone: BFGS on differences in a {@link Frame}. Each time it gets stuck it
 * pays for better knowledge: central differences, the noise, the whole Hessian, and last a survey.
 */
final class ValueDescent {
  private static final int MOST_RESUMED = 12;
  private static final int MOST_DIAGONALISED = 100;
  private static final double FIRST_REACH = 0.3;
  private static final double LONGEST_REACH = 2;

  private final Search search;
  private final Itinerary itinerary;
  private final int n;
  private final Sizes sizes;
  private final Values values;
  private final Frame frame;
  private final double[] x;
  private final double[] step;
  private final double[] curvatures;
  private double[] bends = {};
  private double f;
  private double first;

  /** The share of its size by which a first trial may move a variable. */
  private double reach;

  /** How many of the dearer measures have been taken since the last real gain. */
  private int care;

  private int resumed;
  private double negligible;
  private double checkedBelow = Double.POSITIVE_INFINITY;

  /** A multiple of the step, the value there, and how often the step was cut to find it. */
  private record Found(double t, double value, int cuts) {}

  ValueDescent(double[] start, Search search, Adaptive options, Itinerary itinerary) {
    this.search = search;
    this.itinerary = itinerary;
    n = start.length;
    x = start.clone();
    sizes = new Sizes(start);
    curvatures = new double[n];
    values = new Values(search, sizes);
    frame = new Frame(values, sizes, n);
    step = new double[n];
    reach = options.radius() * FIRST_REACH;
  }

  Ending descend() {
    f = values.at(x);
    first = f;
    if (!itinerary.begin(x, f, null)) {
      return Ending.CUT_OFF;
    }
    frame.reset(x, f, noise(), curvatures);
    Crawl crawl = new Crawl(sizes, f);
    int iterations = 0;
    Optional<Ending> ending = Optional.empty();
    while (ending.isEmpty()) {
      if (meetsTolerance(false)) {
        return Ending.CUT_OFF;
      }
      frame.step(step);
      sizes.observeStep(x, step);
      double slope = -Vectors.dot(frame.slopes, frame.slopes);
      double before = f;
      Optional<Found> lower = backtrack(slope).map(found -> extend(found, slope));
      if (lower.isPresent() && !move(lower.get(), slope)) {
        return Ending.CUT_OFF;
      }
      if (crawl.looks(++iterations, x, f) && itinerary.judges() && crawl.isOver()) {
        negligible = crawl.gain();
      }
      ending = before - f > 4 * noise() ? Optional.empty() : reconsider();
    }
    return ending.get();
  }

  /** Shortens the quasi-Newton step until f falls, or until the slopes are not to be believed. */
  private Optional<Found> backtrack(double slope) {
    double share = sizes.shareOfPast(x, step);
    double t = Math.min(1, reach / share);
    for (int cuts = 0; -slope * t > noise() && t * sizes.shareMoved(x, step) > 1e-15; cuts++) {
      double value = values.along(x, t, step);
      if (value < f) {
        return Optional.of(new Found(t, value, cuts));
      }
      if (cuts > 3 && care == 0 && !Double.isNaN(value)) {
        break;
      }
      double minimum = -slope * t / (2 * (value - f - slope * t));
      t *= Double.isNaN(value) ? 0.3 : Math.max(0.1, Math.min(0.5, minimum));
    }
    return Optional.empty();
  }

  /** A slope costs n values, so a few more on this line are cheap. */
  private Found extend(Found found, double slope) {
    Found best = found;
    double longest = LONGEST_REACH / sizes.shareOfPast(x, step);
    for (int k = 0; k < 4 && found.cuts() == 0 && f - best.value() > 10 * noise(); k++) {
      double t = best.t();
      double bend = best.value() - f - slope * t;
      double factor =
          Math.min(bend > 0 ? -slope * t / (2 * bend) : 3, Math.min(3, Math.max(1, longest / t)));
      double next = Math.abs(factor - 1) > 0.2 ? values.along(x, t * factor, step) : Double.NaN;
      if (!(next < best.value())) {
        break;
      }
      best = new Found(t * factor, next, 0);
    }
    return best;
  }

  /** Moves, reports, and learns from the slopes at the new point. Returns whether to go on. */
  private boolean move(Found found, double slope) {
    double t = found.t();
    double share = Math.max(Double.MIN_NORMAL, t * sizes.shareOfPast(x, step));
    double gain = f - found.value();
    Trial trial =
        new Trial(
            Math.max(reach, share),
            Double.NaN,
            share,
            gain / (-slope * t * (1 - Math.min(1, t) / 2)),
            true,
            n,
            false);
    reach = Math.min(LONGEST_REACH, Math.max(found.cuts() == 0 ? reach : reach / 4, 2 * share));
    Vectors.combine(1, x, t, step, x);
    f = found.value();
    sizes.observe(x);
    if (!itinerary.report(x, f, null, trial)) {
      return false;
    }
    care = gain < 100 * noise() ? Math.max(care, 1) : gain > 1e6 * noise() ? 0 : Math.min(care, 1);
    double[] before = frame.slopes.clone();
    frame.forward(x, f, noise());
    frame.update(before, t);
    if (care > 0) {
      frame.central(x, f, noise());
    }
    return true;
  }

  /** Goes on with better slopes or from a lower point, or else ends the descent. */
  private Optional<Ending> reconsider() {
    if (Ending.overflows(x, f)) {
      return Optional.of(Ending.UNBOUNDED);
    }
    care++;
    if (care > 4) {
      return conclude();
    }
    if (care == 2) {
      values.measureNoise(x, f);
    } else if (care == 3) {
      frame.reset(x, f, noise(), curvatures);
    }
    if (care > 2 && n <= MOST_DIAGONALISED) {
      bends = frame.diagonalise(x, f, noise());
    } else {
      frame.central(x, f, noise());
    }
    return Optional.empty();
  }

  private Optional<Ending> conclude() {
    Survey survey = new Survey(search::value, sizes, search.random(), x.clone(), f, noise());
    Verdict verdict = new Verdict(search, sizes, survey, curvatures);
    verdict.tryVariables(true);
    for (int k = 0; k < bends.length && n > 1; k++) {
      verdict.noteValley(frame.column(k), bends[k], Verdict.VASTLY);
      verdict.tryDirection(frame.column(k), bends[k]);
    }
    Ending ending = verdict.ending(Vectors.dot(frame.slopes, frame.slopes), first, false);
    double least = Math.min(values.lowest(), survey.lowest());
    if (least < f) {
      double[] best = least == values.lowest() ? values.lowestPoint() : survey.lowestPoint();
      Vectors.combine(1, best, -1, x, step);
      Trial trial = Itinerary.jump(Math.max(Double.MIN_NORMAL, sizes.shareMoved(x, step)));
      Vectors.copy(best, x);
      f = least;
      if (!itinerary.report(x, f, null, trial)) {
        return Optional.of(Ending.CUT_OFF);
      }
    }
    if (!survey.foundLower() || resumed++ >= MOST_RESUMED) {
      return Optional.of(meetsTolerance(true) ? Ending.CUT_OFF : ending);
    }
    care = 0;
    reach = FIRST_REACH;
    sizes.observe(x);
    frame.reset(x, f, noise(), curvatures);
    return Optional.empty();
  }

  /** The gradient costs 2n values, so it is measured only when the frame's slopes allow it. */
  private boolean meetsTolerance(boolean anyway) {
    if (itinerary.judges()) {
      return false;
    }
    double atLeast = frame.steepest();
    if (!anyway && !(atLeast <= Math.min(search.gradientTolerance(), checkedBelow))) {
      return false;
    }
    checkedBelow = atLeast / 10;
    return itinerary.meets(frame.gradientBound(x, f, noise()));
  }

  private double noise() {
    return Math.max(negligible, values.noise(x, f, curvatures));
  }
}
