package io.lambo.solver.internal.adaptive;

import io.lambo.solver.Objective;
import io.lambo.solver.Search;
import io.lambo.solver.Trial;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** A trust-region descent with derivatives, or with residuals that can be differenced. */
final class ModelDescent {
  private static final double HUGE = 1e300;
  private static final int MOST_RESUMED = 12;
  private static final int MOST_IDLE = 50;

  private final Itinerary itinerary;
  private final Sizes sizes;
  private final Oracle oracle;
  private final NoiseEstimate noise;
  private final Trials trials;
  private final Strategy strategy;
  private final Point at;
  private final Move move;
  private final Crawl crawl;
  private final double first;
  private double radius;
  private double lastPredicted = Double.POSITIVE_INFINITY;
  private double promised;
  private double negligible;
  private int iterations;
  private int rejections;
  private int resumed;

  /** A score of the steps that rounding has hidden, which grows faster if they are rejected. */
  private int idle;

  private boolean stuck;

  private ModelDescent(Itinerary itinerary, Oracle oracle, Adaptive options, Point at) {
    this.itinerary = itinerary;
    this.oracle = oracle;
    this.at = at;
    sizes = oracle.sizes;
    noise = new NoiseEstimate(oracle);
    trials = new Trials(oracle, noise, at, options.descent() || !oracle.isExact());
    strategy = new Strategy(oracle, options, at);
    move = new Move(at.x.length);
    first = at.f;
    crawl = new Crawl(sizes, first);
    renew();
  }

  static Ending from(double[] start, Search search, Adaptive options, Itinerary itinerary) {
    Sizes sizes = new Sizes(start);
    boolean held =
        Fit.isOffered(search, Objective.WithJacobian.class)
            && (start.length <= Strategy.MOST_FITTED
                || !Fit.isOffered(search, Objective.WithGaussNewton.class));
    Oracle oracle =
        options.valuesOnly() || held
            ? new Fit(search, sizes, !options.valuesOnly())
            : new Oracle(search, sizes);
    Point at = new Point(start.clone());
    at.f = oracle.value(at.x);
    boolean slopeFirst = oracle.isExact() && Double.isFinite(at.f);
    if (slopeFirst) {
      oracle.gradient(at.x, at.g);
    }
    if (!itinerary.begin(at.x, at.f, slopeFirst ? at.g : null)) {
      return Ending.CUT_OFF;
    }
    if (!slopeFirst) {
      oracle.gradient(at.x, at.g);
    }
    return new ModelDescent(itinerary, oracle, options, at).descend();
  }

  private Ending descend() {
    Optional<Ending> ending = Optional.empty();
    while (ending.isEmpty()) {
      if (propose()) {
        trials.evaluate(move);
        trials.stretch(move);
        trials.correct(strategy.model(), move);
        trials.judge(strategy.model(), rejections > 0, move);
        ending = update() ? lookUp() : Optional.of(Ending.CUT_OFF);
      } else {
        ending = reconsider();
      }
    }
    return ending.get();
  }

  /** Finds the next step. Returns false if the model has none that is worth a value. */
  private boolean propose() {
    if (stuck) {
      return false;
    }
    if (rejections == 0 && strategy.adapt()) {
      renew();
    }
    strategy.model().solve(radius, move);
    if (move.length < 0.99 * radius) {
      sizes.observeStep(at.x, move.step);
    }
    promised = Double.isNaN(promised) ? move.predicted() : promised;
    move.place(at.x);
    return move.predicted() > 0
        && Double.isFinite(move.predicted())
        && Vectors.isFinite(move.point)
        && !Arrays.equals(at.x, move.point)
        && !isNegligible();
  }

  private void renew() {
    radius = Math.min(HUGE, strategy.model().firstRadius());
    promised = Double.NaN;
    rejections = 0;
    idle = 0;
    stuck = false;
  }

  /** A step is negligible if neither x nor f would show it. Fast convergence is let to finish. */
  private boolean isNegligible() {
    double predicted = move.predicted();
    boolean linear = predicted > 1e-6 * lastPredicted;
    lastPredicted = predicted;
    if (!isLate() || move.length > 0.99 * radius) {
      return false;
    }
    return predicted < negligible
        || (predicted < Math.ulp(at.f) + 1e-9 * noise.bound()
            && sizes.shareMoved(at.x, move.step) < 1e-8)
        || (linear && predicted < strategy.model().resolution());
  }

  /** Whether the step promises so little that the tests for the end are worth their time. */
  private boolean isLate() {
    return itinerary.judges()
        && move.predicted() <= 1e-10 * Math.max(Math.abs(at.f), first - at.f) + noise.bound();
  }

  /** Learns from the step, moves or stays, and reports. Returns whether to go on. */
  private boolean update() {
    double length = move.stretch * move.length;
    Trial trial =
        new Trial(
            Math.max(radius, length),
            Double.NaN,
            length,
            move.ratio,
            move.accepted,
            move.dimension,
            false);
    strategy.learn(move);
    stuck = isStuck();
    if (!move.accepted) {
      radius = shrinkage() * length;
      rejections++;
    } else {
      if (move.ratio >= 0.9) {
        double growth = Math.abs(move.ratio - 1) < 0.01 ? 8 : 2;
        radius = Math.min(HUGE, Math.max(radius, growth * length));
      } else if (move.ratio < 0.1) {
        radius = length / 2;
      }
      advance();
    }
    return report(trial);
  }

  private boolean isStuck() {
    boolean hidden =
        move.predicted() < 100 * Math.ulp(at.f)
            || (isLate() && move.predicted() < strategy.model().resolution());
    if (move.accepted) {
      boolean gains =
          hidden
              && (move.value < at.f - 4 * Math.ulp(at.f)
                  || Vectors.norm(move.gradient) < 0.9 * Vectors.norm(at.g));
      idle = hidden ? idle + (gains ? 0 : 1) : 0;
      return idle > (itinerary.judges() ? MOST_IDLE : 4 * MOST_IDLE);
    }
    double share = sizes.shareMoved(at.x, move.step);
    idle += hidden && itinerary.judges() ? 15 : 0;
    return share < 1e-13
        || move.predicted() < 1e-3 * strategy.model().resolution()
        || (itinerary.judges() && (idle > MOST_IDLE || (hidden && share < 1e-6)));
  }

  /** Returns the minimum of the parabola through both values and the first slope, within bounds. */
  private double shrinkage() {
    if (!Double.isFinite(move.value)) {
      return rejections > 1 ? 0.05 : 0.25;
    }
    double minimum = -move.slope / (2 * (move.value - at.f - move.slope));
    double least = minimum < 1e-6 && rejections > 0 ? 0.01 : 0.1;
    return noise.isNoisy() || !(minimum > 0) ? 0.5 : Math.max(least, Math.min(0.5, minimum));
  }

  private void advance() {
    at.advance(move);
    rejections = 0;
    noise.moveOn();
    if (at.x.length <= Verdict.MOST_TRIED || Integer.bitCount(iterations + 1) == 1) {
      sizes.observe(at.x);
    }
  }

  private boolean report(Trial trial) {
    iterations++;
    return oracle.isExact()
        ? itinerary.report(at.x, at.f, at.g, trial)
        : itinerary.report(at.x, at.f, null, trial) && !itinerary.meets(Vectors.norm(at.g));
  }

  /**
   * Now and then in a long descent, looks at what holds it up: a minimum so flat that the steps
   * never become negligible, a plateau, or an endless valley.
   */
  private Optional<Ending> lookUp() {
    if (!crawl.looks(iterations, at.x, at.f)) {
      return Optional.empty();
    }
    if (itinerary.judges() && crawl.isOver()) {
      negligible = crawl.gain();
      stuck = true;
    }
    if (stuck || noise.isNoisy() || !(strategy.model() instanceof WholeModel)) {
      return Optional.empty();
    }
    Examination look =
        new Examination(oracle, noise, at, strategy.model(), false, negligible, move);
    if (look.foundWayOn()) {
      return jump(look.survey(), true) ? Optional.empty() : Optional.of(Ending.CUT_OFF);
    }
    boolean runsOff = look.runOff().stream().anyMatch(crawl::grows);
    return runsOff ? Optional.of(look.ending(Double.POSITIVE_INFINITY, first)) : Optional.empty();
  }

  /** Goes on with a better model or from a lower point, or else ends the descent. */
  private Optional<Ending> reconsider() {
    if (Ending.overflows(at.x, at.f)) {
      return Optional.of(Ending.UNBOUNDED);
    }
    if (strategy.escalate(Math.max(negligible, noise.bound()))) {
      renew();
      return Optional.empty();
    }
    if (strategy.model() instanceof WholeModel whole) {
      promised = whole.eigenmodel().decrement();
    }
    Examination look = new Examination(oracle, noise, at, strategy.model(), true, negligible, move);
    if (look.refutesGradient(promised)) {
      return Optional.of(
          Ending.stalled(
              "the gradient disagrees with the values; DerivativeCheck can name the entry"));
    }
    Ending ending = look.ending(promised, first);
    boolean resumes = look.foundWayOn() && resumed++ < MOST_RESUMED;
    if (look.survey().lowest() < at.f && (resumes || !noise.isNoisy())) {
      if (!jump(look.survey(), resumes)) {
        return Optional.of(Ending.CUT_OFF);
      }
      if (resumes && move.accepted) {
        return Optional.empty();
      }
    }
    return Optional.of(ending);
  }

  /** Moves to the lowest point of a survey, if it has a gradient. Returns whether to go on. */
  private boolean jump(Survey survey, boolean resumes) {
    Vectors.copy(survey.lowestPoint(), move.point);
    Vectors.combine(1, move.point, -1, at.x, move.step);
    Trial trial = Itinerary.jump(sizes.shareMoved(at.x, move.step));
    move.value = survey.lowest();
    oracle.gradient(move.point, move.gradient);
    move.accepted = Double.isFinite(Vectors.norm(move.gradient));
    if (!move.accepted) {
      return true;
    }
    advance();
    if (resumes) {
      strategy.resume();
      renew();
    }
    return report(trial);
  }
}
