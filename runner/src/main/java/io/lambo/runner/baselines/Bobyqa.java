package io.lambo.runner.baselines;

import io.lambo.solver.Parameters;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * Powell's BOBYQA from commons-math3, with 2n + 1 interpolation points.
 *
 * <p>It has no iteration callback and spends one value on each step. So that a limit on iterations
 * does not cut it off long before its peers, an iteration here is a simplex gradient's worth of
 * values: the best point is reported after each n + 1 of them, and at the end.
 */
record Bobyqa(int budget, double radius, double minRadius) implements Solver {

  static Bobyqa from(Parameters p) {
    return new Bobyqa(
        p.integer("budget", 100, 1, 1_000_000),
        p.positive("radius", 1),
        p.positive("min-radius", 1e-8));
  }

  @Override
  public String name() {
    return "bobyqa";
  }

  @Override
  public String description() {
    return "Powell's BOBYQA from commons-math3, on values alone";
  }

  @Override
  public Solver configure(Parameters parameters) {
    return from(parameters);
  }

  /** Its matrices take O(n²) memory, and each of its steps O(n²) time. */
  @Override
  public int maxSize() {
    return 2_000;
  }

  @Override
  public void minimize(Search search) {
    int n = search.size();
    search.limitValues(budget * (n + 1L));
    Best best = new Best(search);
    String reason = "the radius reached its least value";
    try {
      new BOBYQAOptimizer(2 * n + 1, radius, minRadius)
          .optimize(
              MaxEval.unlimited(),
              new ObjectiveFunction(best::value),
              GoalType.MINIMIZE,
              new InitialGuess(search.start()),
              SimpleBounds.unbounded(n));
    } catch (MathIllegalStateException e) {
      reason = "BOBYQA gave up: " + e.getMessage();
    }
    best.report();
    search.end(Status.STALLED, reason);
  }

  /** The best point so far. BOBYQA's first value is that of the start. */
  private static final class Best {
    private final Search search;
    private double[] x = {};
    private double least = Double.NaN;
    private long values;
    private long reported;

    Best(Search search) {
      this.search = search;
    }

    double value(double[] point) {
      double value = search.value(point);
      if (values++ == 0 || (value < least && Double.isFinite(value))) {
        x = point.clone();
        least = value;
      }
      if (values == 1 || values % (point.length + 1) == 0) {
        report();
      }
      if (!Double.isFinite(value)) {
        report();
        search.end(Status.NON_FINITE, "a value was " + value + ", which BOBYQA cannot interpolate");
      }
      return value;
    }

    void report() {
      if (reported < values) {
        reported = values;
        search.report(x, least);
      }
    }
  }
}
