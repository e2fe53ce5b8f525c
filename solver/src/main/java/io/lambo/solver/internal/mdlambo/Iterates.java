package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.Search;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/** The current iterate, the trial point and the two accepted iterates before, in reused arrays. */
public final class Iterates {
  private Iterate current;
  private Iterate trial;
  private Iterate previous;
  private Iterate older;
  private int accepted;

  /** A point with its value and gradient. */
  public static final class Iterate {
    private final double[] x;
    private final double[] gradient;
    private double value;

    Iterate(double[] x) {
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
    current = new Iterate(start);
    trial = new Iterate(new double[start.length]);
    previous = new Iterate(new double[start.length]);
    older = new Iterate(new double[start.length]);
  }

  Iterate current() {
    return current;
  }

  Iterate trial() {
    return trial;
  }

  /** Returns up to two earlier iterates, older first. */
  List<Iterate> past() {
    return accepted == 0 ? List.of() : accepted == 1 ? List.of(previous) : List.of(older, previous);
  }

  /** Puts the trial point at x + step, and returns whether that differs from x. */
  boolean propose(double[] step) {
    Vectors.combine(1, current.x, 1, step, trial.x);
    return !Arrays.equals(current.x, trial.x);
  }

  void accept() {
    Iterate free = older;
    older = previous;
    previous = current;
    current = trial;
    trial = free;
    accepted++;
  }
}
