package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Magnitudes;
import io.lambo.solver.internal.adaptive.objective.StagnationDetector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The directions in which some variables make up for each other: f hardly bends along them, though
 * it does along each variable. If one of the variables has grown vastly, the valley has no end.
 */
final class Valleys {
  /**
   * A variable takes part in a valley if its relative move along the valley exceeds this share of
   * the largest.
   */
  private static final double TAKES_PART = 0.1;

  // Thresholds on a valley's curvature, as shares of the least curvature that one of its variables
  // has alone.
  private static final double SOFT = 1e-7;
  private static final double LEVEL = 1e-9;

  /** A far point lies this many times as far as the point where a variable changes its sign. */
  private static final double PAST_SIGN_CHANGE = 1.1;

  /** A variable at rest that has grown this many times along a valley is taken to grow for ever. */
  private static final double VAST_GROWTH = 1e4;

  /** A valley in which f rises within this share of x has a minimum, however narrow it is. */
  private static final double DETERMINED = 1e-4;

  private static final int MOST_FAR_POINTS = 2;

  private final boolean descending;
  private final Set<Integer> runaways = new TreeSet<>();
  private final List<double[]> farPoints = new ArrayList<>();
  private boolean level;

  /**
   * Starts with no valleys.
   *
   * @param descending whether the descent could go on, and has paused only on suspicion of a
   *     plateau or an endless valley
   */
  Valleys(boolean descending) {
    this.descending = descending;
  }

  /**
   * Records a direction if it is a valley.
   *
   * @param y a direction of unit length, in the model's units
   * @param curvature the model's curvature along y
   */
  void note(LocalModel model, double[] y, double curvature) {
    double[] x = model.at.x;
    double[] d = model.direction(y);
    Magnitudes sizes = model.oracle.magnitudes();
    double share = sizes.shareMoved(x, d);
    int[] moved =
        IntStream.range(0, x.length)
            .filter(i -> Math.abs(d[i]) > TAKES_PART * share * sizes.of(i, x[i]))
            .toArray();
    double weakest =
        Arrays.stream(moved).mapToDouble(i -> Math.abs(x[i] / model.units[i])).min().orElse(0);

    boolean determined = !descending && share < DETERMINED * Math.sqrt(curvature);
    if (moved.length < 2 || determined || !(weakest > 0)) {
      return;
    }
    double softness = curvature / (share * weakest) / (share * weakest);
    if (softness < SOFT) {
      double vastGrowth = descending ? StagnationDetector.RUNAWAY_GROWTH : VAST_GROWTH;
      Arrays.stream(moved).filter(i -> sizes.growth(i, x[i]) > vastGrowth).forEach(runaways::add);
    }
    level |= softness < LEVEL;
    for (int sign = -1;
        softness < LEVEL && sign <= 1 && farPoints.size() < MOST_FAR_POINTS;
        sign += 2) {
      addFarPoint(model, d, sign, moved);
    }
  }

  boolean isLevel() {
    return level;
  }

  Set<Integer> runaways() {
    return runaways;
  }

  /** Returns points far along the level valleys, near which f may be lower. */
  List<double[]> farPoints() {
    return farPoints;
  }

  /**
   * Adds a point just past the first sign change of a variable along the valley, since a level
   * valley may turn into a ridge there.
   */
  private void addFarPoint(LocalModel model, double[] d, int sign, int[] moved) {
    double[] x = model.at.x;
    Arrays.stream(moved)
        .mapToDouble(i -> -x[i] / (sign * d[i]))
        .filter(t -> t > 0)
        .min()
        .ifPresent(
            t -> {
              double[] point = new double[x.length];
              model.oracle.box().move(x, PAST_SIGN_CHANGE * sign * t, d, point);
              farPoints.add(point);
            });
  }
}
