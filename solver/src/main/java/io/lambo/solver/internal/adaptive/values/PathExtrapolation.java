package io.lambo.solver.internal.adaptive.values;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import io.lambo.solver.internal.algebra.Vectors;

/**
 * Follows a curved valley faster than straight steps can, along the parabola through three
 * iterates. The iterates lie well apart, so that their own distance from the valley's floor hardly
 * bends it.
 */
final class PathExtrapolation {
  /** The iterations between the three iterates. */
  private static final int SPACING = 10;

  /** The extrapolation is tried once in this many iterations. */
  private static final int INTERVAL = 3;

  /** The first trial goes on by at least this share of the distance between two of the iterates. */
  private static final double LEAST_REACH = 0.2;

  private static final int MOST_DOUBLINGS = 5;

  private final Oracle oracle;
  private final Evaluator values;
  private final Iterate at;

  /** The last iterates, each at its number modulo their count. */
  private final double[][] path = new double[2 * SPACING + 1][0];

  private int iterations;
  private double reach = 2 * LEAST_REACH;

  PathExtrapolation(Oracle oracle, Evaluator values, Iterate at) {
    this.oracle = oracle;
    this.values = values;
    this.at = at;
  }

  /** Records a new iterate, and returns whether extrapolation has moved it to a lower point. */
  boolean extend() {
    boolean moved = iterations >= 2 * SPACING && iterations % INTERVAL == 0 && followParabola();
    path[iterations++ % path.length] = at.x.clone();
    return moved;
  }

  /**
   * Moves the iterate along the parabola while f falls, and returns whether it moved. The parabola
   * is in Newton's form, with the distance along the path as its parameter.
   */
  private boolean followParabola() {
    double[] middle = path[(iterations - SPACING) % path.length];
    double[] earlier = new double[middle.length];
    double[] later = new double[middle.length];
    Vectors.combine(1, middle, -1, path[(iterations - 2 * SPACING) % path.length], earlier);
    Vectors.combine(1, at.x, -1, middle, later);
    double first = oracle.magnitudes().shareMoved(at.x, earlier);
    double second = oracle.magnitudes().shareMoved(at.x, later);
    double[] best = {};
    double t = reach;
    for (int k = 0; k < MOST_DOUBLINGS && first > 0 && second > 0; k++, t *= 2) {
      double bend = t * (1 + t) * second / (first + second);
      double[] move = new double[middle.length];
      Vectors.combine(t + bend, later, -bend * second / first, earlier, move);
      double value = values.along(at.x, 1, move);
      if (!(value < at.f)) {
        break;
      }
      at.f = value;
      best = move;
      reach = t;
    }
    if (best.length == 0) {
      reach = Math.max(LEAST_REACH, reach / 2);
      return false;
    }
    oracle.box().move(at.x, 1, best, at.x);
    return true;
  }
}
