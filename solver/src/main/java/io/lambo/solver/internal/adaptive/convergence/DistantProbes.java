package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Looks for lower points where no local model would: at 0, further on, along a valley, and beyond a
 * plateau.
 */
final class DistantProbes {
  /**
   * A path counts as level for ever if f is still unchanged at this multiple of the path's length.
   */
  private static final double FOR_EVER = 1e3;

  /** A path shorter than this share of x says nothing of where f is heading. */
  private static final double SHORT_PATH = 0.1;

  /**
   * Variables without effect on f are multiplied by 2^±(a·k + b·k²) for k up to this, which reaches
   * 2^±36. The next two constants are a and b.
   */
  private static final int FACTORS = 24;

  private static final double LINEAR_EXPONENT = 0.3;
  private static final double QUADRATIC_EXPONENT = 0.05;

  /** A straight line has kept to the floor of a valley if f has risen by less than this share. */
  private static final double SAME_LEVEL = 1e-4;

  /**
   * How many directions of least curvature are searched at a far point. One of them is the valley
   * itself, so a second is needed to find a way down.
   */
  private static final int WALKED_AT_LEAD = 2;

  private static final int MOST_TRIED_ALONE = 10;

  private DistantProbes() {}

  /** Sets the vanishing variables to 0, which steps that shrink with them would never reach. */
  static void tryZero(Neighbourhood around) {
    Oracle oracle = around.oracle();
    double[] x = around.centre().x;
    double[] point = new double[x.length];
    Arrays.setAll(
        point, i -> oracle.magnitudes().hasVanished(i, x[i]) ? oracle.box().clip(i, 0) : x[i]);
    if (!Arrays.equals(point, x)) {
      around.changeAt(point);
    }
  }

  /**
   * Probes further along the line from the start through x, and returns whether f stays level on
   * it.
   */
  static boolean levelsOff(Neighbourhood around) {
    double[] x = around.centre().x;
    double[] path = new double[x.length];
    Vectors.combine(1, x, -1, around.oracle().magnitudes().start(), path);
    boolean hasFallen =
        around.oracle().firstValue() - around.centre().f > around.precision().rise();
    if (!hasFallen
        || around.sizeAlong(path) > 1 / SHORT_PATH
        || around.oracle().box().longestStep(x, path) < FOR_EVER) {
      return false;
    }
    double tolerance = around.precision().tolerance();
    double change = around.change(path, 1);
    double before = 0;
    for (double t = 4; change < before - tolerance && t < FOR_EVER; t *= 4) {
      before = change;
      change = around.change(path, t);
    }
    return !around.foundLower()
        && Math.abs(change) <= tolerance
        && Math.abs(around.change(path, FOR_EVER)) <= tolerance;
  }

  /**
   * Looks for a way down from a point far along a level valley, where it may have become a ridge.
   */
  static void alongValley(Neighbourhood around, double[] point) {
    Oracle oracle = around.oracle();
    Iterate there = new Iterate(point);
    double change = around.changeAt(point);
    there.f = around.centre().f + change;
    if (around.foundLower() || !(change <= SAME_LEVEL * Math.abs(there.f))) {
      return;
    }
    if (oracle.hasGradient()) {
      oracle.gradient(point, there.g);
    }
    Neighbourhood beside = new Neighbourhood(oracle, there, around.precision());
    LocalModel model = LocalModel.of(beside);
    NewtonAnalysis.of(model, 1).soft().stream()
        .limit(WALKED_AT_LEAD)
        .map(soft -> model.direction(soft.direction()))
        .forEach(d -> beside.walkLine(d, 1 / Math.sqrt(model.resolution()), beside.sizeAlong(d)));
    Iterate lower = beside.lower();
    if (lower != null) {
      around.changeAt(lower.x);
    }
  }

  /** Tries variables without effect at multiples of their values, alone and then all together. */
  static void beyondPlateau(Neighbourhood around, List<Integer> idle) {
    idle.stream().limit(MOST_TRIED_ALONE).forEach(i -> tryMultiples(around, List.of(i)));
    if (idle.size() > 1) {
      tryMultiples(around, idle);
    }
  }

  private static void tryMultiples(Neighbourhood around, List<Integer> variables) {
    Oracle oracle = around.oracle();
    double[] x = around.centre().x;
    double[] point = x.clone();
    for (int k = 1; k <= FACTORS && !around.foundLower(); k++) {
      double grown = StrictMath.pow(2, k * (LINEAR_EXPONENT + QUADRATIC_EXPONENT * k));
      for (double factor : new double[] {1 / grown, grown, -1 / grown, -grown}) {
        for (int i : variables) {
          point[i] =
              oracle.box().clip(i, factor * (x[i] == 0 ? oracle.magnitudes().of(i, 0) : x[i]));
        }
        around.changeAt(point);
      }
      Iterate lower = around.lower();
      if (lower != null) {
        Vectors.combine(1, lower.x, -1, x, point);
        around.walk(point, 1, 1);
      }
    }
  }
}
