package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.adaptive.objective.Descent;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.adaptive.objective.Rounding;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.step.BoxStep;
import io.lambo.solver.internal.step.DenseModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/**
 * A trust-region descent on values alone, whose models are fitted to the points that have been paid
 * for already. An iteration costs one value: at the model's minimiser, or where the model is least
 * certain. Under noise the region stays wide enough for f's variation to stand out.
 *
 * <p>Without noise it pauses once it is near a minimum, where differences finish the work sooner.
 */
public final class RegressionDescent implements Descent {
  /** The first region is this multiple of the first steps. */
  private static final double FIRST_RADIUS = 2;

  // Without noise, the descent is done when the region is this share of the variables, when f
  // varies over the region by a harmless share of itself, or after {@code MOST_VALUES} times n + 1
  // iterations.
  private static final double FINAL_SHARE = 1e-6;
  private static final int MOST_VALUES = 40;

  /** Nor may the iterations times n + 1 exceed this, since a fit takes longer as n grows. */
  private static final int MOST_WORK = 16_000;

  /**
   * Under noise, the descent is done when it has gained nothing for this many times n + 1
   * iterations, and for half of all its iterations.
   */
  private static final int NOISY_PATIENCE = 60;

  // A step is small if it has this length, or promises this many deviations of the noise.
  private static final double SMALL_LENGTH = 0.1;
  private static final double SMALL_PROMISE = 2;

  /**
   * A slope whose deviation exceeds this, in units of the quadratic term's, needs another sample.
   */
  private static final double UNCERTAIN = 0.7;

  /**
   * A sample taken to improve the model lies at this share of the radius, or under noise on the
   * region's edge.
   */
  private static final double EXPLORATION_LENGTH = 0.5;

  /**
   * Under noise, such a sample's direction gets a random part of this length, so that all
   * directions are explored.
   */
  private static final double RANDOM_PART = 0.5;

  /**
   * If the bounds cut a move to less than this share of the opposite move, the opposite move is
   * taken.
   */
  private static final double CUT_SHORT = 0.7;

  /** Near a noisy minimum, one value in this many is at the model's minimiser. */
  private static final int MINIMISER_INTERVAL = 3;

  private final Oracle oracle;
  private final Progress progress;
  private final Samples samples;
  private final RepeatedValues noise;
  private final Ellipsoid region;
  private final SurrogateFitter fitter;
  private final boolean hasBothSides;
  private Samples.Sample centre;
  private boolean failed;
  private int iterations;
  private double lastGainTo = Double.POSITIVE_INFINITY;
  private int lastGainAt;

  /** Takes the first samples around an iterate, with steps of this multiple of the usual length. */
  public RegressionDescent(Oracle oracle, double caution, Progress progress, Iterate at) {
    this.oracle = oracle;
    this.progress = progress;
    samples = new Samples(oracle, progress, at);
    noise = new RepeatedValues(oracle, samples, at.f);
    FirstSamples first = new FirstSamples(oracle, samples, progress, caution);
    hasBothSides = first.hasBothSides();
    centre = samples.lowest();
    region = new Ellipsoid(Arrays.stream(first.steps()).map(h -> FIRST_RADIUS * h).toArray());
    fitter = new SurrogateFitter(oracle, samples, region, FIRST_RADIUS * first.variation());
  }

  /** Whether the descent has found noise, in which case finite differences cannot take over. */
  public boolean isNoisy() {
    return noise.deviation() > 0;
  }

  @Override
  public void resume() {
    lastGainAt = iterations;
  }

  @Override
  public Pause descend() {
    if (!(fitter.variation() > 0)) {
      return Pause.NO_PROGRESS;
    }
    Surrogate model = fitter.fit(centre, noise.deviation());
    while (progress.goesOn()) {
      iterations++;
      DenseModel quadratic = model.quadratic();
      double here = model.at(new double[region.dimension()]);
      if (!Double.isFinite(quadratic.meanCurvature() + Vectors.norm(quadratic.gradient()))
          || isDone(here)) {
        return Pause.NO_PROGRESS;
      }
      BoxStep.Solution minimiser =
          BoxStep.of(quadratic, region.axes(), oracle.box(), centre.x(), 1);
      Optional<double[]> exploration = exploration(model, minimiser.coordinates(), here);
      double[] point = pointAt(exploration.orElse(minimiser.move()));
      double[] u = region.coordinates(centre.x(), point);
      double predicted = here - model.at(u);
      if (exploration.isEmpty() && !(predicted > 0)) {
        failed = true;
        fitter.reshape(quadratic, RegionUpdate.WITHOUT_STEP, centre.x(), noise.deviation());
        model = fitter.fit(centre, noise.deviation());
      } else {
        Samples.Sample sample = samples.evaluate(point);
        RegionUpdate update =
            new RegionUpdate(
                Vectors.norm(u),
                predicted,
                here - sample.f(),
                exploration.isPresent(),
                noise.deviation());
        model = learn(sample, update, quadratic);
      }
    }
    return Pause.CUT_OFF;
  }

  private boolean isDone(double here) {
    int unit = region.dimension() + 1;
    if (!isNoisy()) {
      boolean done =
          iterations > Math.min(MOST_VALUES * unit, MOST_WORK / unit)
              || fitter.variation() < Rounding.HARMLESS_SHARE * Math.abs(centre.f())
              || Arrays.stream(region.axes())
                  .allMatch(
                      axis -> oracle.magnitudes().shareOfPeak(centre.x(), axis) < FINAL_SHARE);
      if (done) {
        noise.update(centre, region, fitter.variation());
      }
      return done && !isNoisy();
    }
    if (here < lastGainTo - noise.deviation()) {
      lastGainTo = here;
      lastGainAt = iterations;
    }
    return iterations - lastGainAt > Math.max(NOISY_PATIENCE * unit, lastGainAt);
  }

  /** Returns a move that improves the model, if the model may be why its step fails or is small. */
  private Optional<double[]> exploration(Surrogate model, double[] minimiser, double here) {
    boolean small =
        Vectors.norm(minimiser) < SMALL_LENGTH
            || here - model.at(minimiser) < SMALL_PROMISE * noise.deviation();
    if ((!failed && !small)
        || (hasBothSides && !isNoisy())
        || !oracle.uses(Mechanism.EXPLORATION)) {
      return Optional.empty();
    }
    double[] u = model.regression().leastCertainSlope();
    boolean averages = isNoisy() && small;
    if (!(Vectors.normalize(u, u) > UNCERTAIN
        || (averages && iterations % MINIMISER_INTERVAL != 0))) {
      return Optional.empty();
    }
    Random random = oracle.search().random();
    for (int j = 0; isNoisy() && j < u.length; j++) {
      u[j] += RANDOM_PART * random.nextGaussian() / Math.sqrt(u.length);
    }
    Vectors.scale((isNoisy() ? 1 : EXPLORATION_LENGTH) / Vectors.norm(u), u, u);
    double[] ahead = region.move(u);
    double[] behind = Arrays.stream(ahead).map(each -> -each).toArray();
    double[] a = region.coordinates(centre.x(), pointAt(ahead));
    double[] b = region.coordinates(centre.x(), pointAt(behind));
    double ratio = Vectors.norm(a) / Vectors.norm(b);
    boolean eitherFits = ratio > CUT_SHORT && ratio < 1 / CUT_SHORT;
    boolean forward =
        !eitherFits ? ratio > 1 : averages ? random.nextBoolean() : model.at(a) < model.at(b);
    return Optional.of(forward ? ahead : behind);
  }

  /** Takes in a sample, updates the region and the centre, and returns the next model. */
  private Surrogate learn(Samples.Sample sample, RegionUpdate update, DenseModel quadratic) {
    samples.add(sample, update.length(), update.ratio());
    failed = update.hasFailed();
    if (failed && progress.goesOn()) {
      noise.update(centre, region, fitter.variation());
    }
    fitter.reshape(quadratic, update.factor(), centre.x(), noise.deviation());
    if (isNoisy() ? update.isClearGain() : sample.isBelow(centre)) {
      centre = sample;
    }
    Surrogate model = fitter.fit(centre, noise.deviation());
    // One noisy value cannot tell which of two points is lower, but the model has many.
    double[] u = region.coordinates(centre.x(), sample.x());
    if (isNoisy() && sample.isFinite() && model.at(u) < model.at(new double[u.length])) {
      centre = sample;
      return fitter.fit(centre, noise.deviation());
    }
    return model;
  }

  private double[] pointAt(double[] move) {
    double[] point = new double[move.length];
    oracle.box().move(centre.x(), 1, move, point);
    return point;
  }
}
