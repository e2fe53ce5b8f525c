package io.lambo.solver.internal.step;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.algebra.Householder;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;

/**
 * A trust-region step within bounds, for a small dense model in any coordinates. It heads for the
 * minimiser within the radius, holds the first variable that meets a bound, and solves again in the
 * directions that are left, as Powell's BOBYQA (2009) does with conjugate gradients.
 */
public final class BoxStep {
  /**
   * A variable counts as held already if the remaining free directions move it by less than this
   * share of what all directions do.
   */
  private static final double DEPENDENT = 1e-12;

  private final DenseModel model;
  private final double[][] columns;
  private final Box box;
  private final double[] x;
  private final boolean[] held;

  /** An orthonormal basis of the coordinates that move no held variable. */
  private double[][] free;

  private BoxStep(DenseModel model, double[][] columns, Box box, double[] x) {
    this.model = model;
    this.columns = columns;
    this.box = box;
    this.x = x;
    held = new boolean[x.length];
    free = new double[columns.length][columns.length];
    for (int j = 0; j < free.length; j++) {
      free[j][j] = 1;
    }
  }

  /**
   * A step.
   *
   * @param coordinates y, of at most the radius in length
   * @param move Σ yⱼ·columns[j], in which a held variable ends exactly on its bound
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Solution(double[] coordinates, double[] move) {}

  /** Returns a step from x that ends within the box. */
  public static Solution of(
      DenseModel model, double[][] columns, Box box, double[] x, double radius) {
    return new BoxStep(model, columns, box, x).solve(radius);
  }

  private Solution solve(double radius) {
    double[] y = new double[columns.length];
    double[] moved = new double[x.length];
    double[] move = new double[x.length];
    Solution best = new Solution(y.clone(), moved.clone());
    while (free.length > 0) {
      double[] way = minimiserOnFace(y, radius);
      Vectors.add(-1, y, way);
      Vectors.combine(way, columns, move);
      double share = 1;
      int blocking = -1;
      for (int i = 0; i < x.length; i++) {
        move[i] = held[i] ? 0 : move[i];
        double room = Math.max(0, box.room(i, x[i] + moved[i], move[i]));
        if (room < share * Math.abs(move[i])) {
          share = room / Math.abs(move[i]);
          blocking = i;
        }
      }
      Vectors.add(share, way, y);
      Vectors.add(share, move, moved);
      if (blocking >= 0) {
        moved[blocking] =
            Math.signum(move[blocking]) * box.room(blocking, x[blocking], move[blocking]);
      }
      best =
          model.at(y) <= model.at(best.coordinates())
              ? new Solution(y.clone(), moved.clone())
              : best;
      if (blocking < 0) {
        break;
      }
      hold(blocking);
    }
    return best;
  }

  private void hold(int i) {
    held[i] = true;
    double[] normal = Arrays.stream(columns).mapToDouble(column -> column[i]).toArray();
    double[] rates = new double[free.length];
    Vectors.multiply(free, normal, rates);
    if (Vectors.norm(rates) > DEPENDENT * Vectors.norm(normal)) {
      Householder.isolate(free, rates);
      free = Arrays.copyOf(free, free.length - 1);
    }
  }

  /** Minimises over the points within the radius that leave the held variables as y has them. */
  private double[] minimiserOnFace(double[] y, double radius) {
    double[] origin = y.clone();
    for (double[] direction : free) {
      Vectors.add(-Vectors.dot(direction, y), direction, origin);
    }
    double used = Vectors.norm(origin);
    if (!(used < radius)) {
      return y.clone();
    }
    double[] work = new double[y.length];
    double[] gradient = new double[free.length];
    double[][] hessian = new double[free.length][free.length];
    for (int j = 0; j < free.length; j++) {
      model.times(free[j], work);
      Vectors.multiply(free, work, hessian[j]);
      gradient[j] = Vectors.dot(model.gradient(), free[j]) + Vectors.dot(work, origin);
    }
    double left = Math.sqrt(radius - used) * Math.sqrt(radius + used);
    Vectors.combine(
        new GlobalMinimum(new DenseModel(gradient, hessian)).withinRadius(left), free, work);
    Vectors.add(1, origin, work);
    return work;
  }
}
