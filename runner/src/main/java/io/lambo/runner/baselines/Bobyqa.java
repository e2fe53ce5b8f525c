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
 * <p>It has no iteration callback and spends one value on each step. An iteration here is a new
 * best point. So that a limit on iterations does not cut it off before its budget, those are
 * reported at least 1% of the calls apart.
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
  public boolean needsGradient() {
    return false;
  }

  @Override
  public void minimize(Search search) {
    int n = search.size();
    long limit = budget * (n + 1L);
    search.limitValues(limit);
    Best best = new Best(search, limit);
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
    private final long limit;
    private double[] x = {};
    private double least = Double.NaN;
    private long values;
    private long reported;
    private boolean improved;

    Best(Search search, long limit) {
      this.limit = limit;
      this.search = search;
    }

    double value(double[] point) {
      double value = search.value(point);
      if (values++ == 0 || (value < least && Double.isFinite(value))) {
        x = point.clone();
        least = value;
        improved = true;
      }
      if (values >= 1.01 * reported || values == limit) {
        report();
      }
      if (!Double.isFinite(value)) {
        report();
        search.end(Status.NON_FINITE, "a value was " + value + ", which BOBYQA cannot interpolate");
      }
      return value;
    }

    void report() {
      if (improved) {
        improved = false;
        reported = values;
        search.report(x, least);
      }
    }
  }
}
