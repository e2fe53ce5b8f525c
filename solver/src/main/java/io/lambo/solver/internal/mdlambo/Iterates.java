package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/** The current iterate, the trial point and the two accepted iterates before, in reused arrays. */
public final class Iterates {
  private Point current;
  private Point trial;
  private Point previous;
  private Point older;
  private int accepted;

  /** A point with its value and gradient. */
  public static final class Point {
    private final double[] x;
    private final double[] gradient;
    private double value;

    Point(double[] x) {
      this.x = x;
      gradient = new double[x.length];
    }

    public double[] x() {
      return x;
    }

    public double[] gradient() {
      return gradient;
    }

    public double value() {
      return value;
    }

    /** Calls the objective here and keeps the value, which is never drawn again. */
    void evaluate(Search search) {
      value = Vectors.isFinite(x) ? search.value(x) : Double.NaN;
    }
  }

  Iterates(double[] start) {
    current = new Point(start);
    trial = new Point(new double[start.length]);
    previous = new Point(new double[start.length]);
    older = new Point(new double[start.length]);
  }

  Point current() {
    return current;
  }

  Point trial() {
    return trial;
  }

  /** Returns up to two earlier iterates, older first. */
  List<Point> past() {
    return accepted == 0 ? List.of() : accepted == 1 ? List.of(previous) : List.of(older, previous);
  }

  /** Puts the trial point at x + step, and returns whether that differs from x. */
  boolean propose(double[] step) {
    Vectors.combine(1, current.x, 1, step, trial.x);
    return !Arrays.equals(current.x, trial.x);
  }

  void accept() {
    Point free = older;
    older = previous;
    previous = current;
    current = trial;
    trial = free;
    accepted++;
  }
}
