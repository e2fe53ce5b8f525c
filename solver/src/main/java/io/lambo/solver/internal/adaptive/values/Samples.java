package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.Trial;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.LeastSquaresOracle;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.adaptive.objective.Progress;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The points that a descent by regression has evaluated. Each is reported as an iteration, and the
 * iterate is kept at the lowest.
 */
final class Samples {
  /** To find the k nearest samples, only the latest k times this many are searched. */
  private static final int SEARCHED = 4;

  /** A sample further away than this many radii says nothing of the centre. */
  private static final double FARTHEST = 1e4;

  /**
   * Samples within this many radii serve equally well, so they are taken in the order they came.
   */
  private static final double WITHIN_REGION = 1.2;

  private final Oracle oracle;
  private final Progress progress;
  private final Iterate at;
  private final List<Sample> finite = new ArrayList<>();

  /** A point with its value, and with the residuals of a fit. */
  @SuppressWarnings("ArrayRecordComponent")
  record Sample(double[] x, double f, double[] residuals) {
    boolean isFinite() {
      return Double.isFinite(f);
    }

    boolean isBelow(Sample other) {
      return f < other.f && isFinite();
    }
  }

  /** A sample with its coordinates in the trust region. */
  @SuppressWarnings("ArrayRecordComponent")
  record Placed(Sample sample, double[] u, double distance) {}

  /** Begins with the iterate. */
  Samples(Oracle oracle, Progress progress, Iterate at) {
    this.oracle = oracle;
    this.progress = progress;
    this.at = at;
    finite.add(sample(at.x.clone(), at.f));
  }

  Sample lowest() {
    return finite.stream().min(Comparator.comparingDouble(Sample::f)).orElseThrow();
  }

  /** Evaluates a point within the bounds, and keeps the array. */
  Sample evaluate(double[] x) {
    return Vectors.isFinite(x)
        ? sample(x, oracle.value(x))
        : new Sample(x, Double.NaN, new double[0]);
  }

  /** Adds a sample to those that models are fitted to, and reports it as an iteration. */
  void add(Sample sample, double length, double ratio) {
    boolean lower = sample.f() < at.f && sample.isFinite();
    if (sample.isFinite()) {
      finite.add(sample);
    }
    if (lower) {
      Vectors.copy(sample.x(), at.x);
      at.f = sample.f();
      oracle.magnitudes().observe(at.x);
    }
    if (progress.goesOn()) {
      double shown = Math.max(Double.MIN_NORMAL, length);
      progress.report(
          oracle, at, new Trial(1, Double.NaN, shown, ratio, lower, at.x.length, false));
    }
  }

  /**
   * Returns at most this many samples that are near a centre.
   *
   * @param noisy whether the values are noisy, so that the nearest are not the most telling
   */
  List<Placed> near(Sample centre, Ellipsoid region, int most, boolean noisy) {
    Stream<Sample> latest = finite.stream().skip(Math.max(0, finite.size() - SEARCHED * most));
    return Stream.concat(Stream.of(centre), latest.filter(sample -> !sample.equals(centre)))
        .map(
            sample -> {
              double[] u = region.coordinates(centre.x(), sample.x());
              return new Placed(sample, u, Vectors.norm(u));
            })
        .filter(placed -> placed.distance() < FARTHEST)
        .sorted(
            Comparator.comparingDouble(
                placed -> Math.max(noisy ? WITHIN_REGION : 0, placed.distance())))
        .limit(most)
        .toList();
  }

  private Sample sample(double[] x, double f) {
    return new Sample(
        x, f, oracle instanceof LeastSquaresOracle fit ? fit.residualsAt(x) : new double[0]);
  }
}
