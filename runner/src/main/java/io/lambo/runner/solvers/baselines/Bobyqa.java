package io.lambo.runner.solvers.baselines;

import io.lambo.solver.Bounds;
import io.lambo.solver.Parameters;
import io.lambo.solver.ProblemType;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import java.util.Arrays;
import java.util.Set;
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
 * <p>It has no iteration callback, so it reports nothing.
 *
 * @param budget its limit on values in units of n + 1, or 0 if that option was not given
 */
record Bobyqa(int budget, double radius, double minRadius) implements Solver {
  /**
   * The default budget that {@code list} shows. The run's referee enforces it, as for every solver.
   */
  private static final int USUAL_BUDGET = 1000;

  private static final int LARGEST_BUDGET = 1_000_000;

  static Bobyqa from(Parameters p) {
    boolean given = !p.word("budget", "").isEmpty();
    int budget = p.integer("budget", USUAL_BUDGET, 1, LARGEST_BUDGET);
    return new Bobyqa(given ? budget : 0, p.positive("radius", 1), p.positive("min-radius", 1e-8));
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

  /** Limits n, because BOBYQA takes O(n²) memory, and O(n²) time for each step. */
  @Override
  public int maxSize() {
    return 2_000;
  }

  @Override
  public boolean needsGradient() {
    return false;
  }

  @Override
  public Set<ProblemType> takes() {
    return Set.of(ProblemType.BOUNDS);
  }

  @Override
  public void minimize(Search search) {
    int n = search.size();
    if (budget > 0) {
      search.limitValues(budget * (n + 1L));
    }
    String reason = "the radius reached its least value";
    // BOBYQA needs two variables, so a problem of one gets a second that has no effect.
    int padded = Math.max(2, n);
    Bounds bounds = search.bounds();
    double[] lower = Arrays.copyOf(bounds.lower(), padded);
    double[] upper = Arrays.copyOf(bounds.upper(), padded);
    Arrays.fill(lower, n, padded, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, n, padded, Double.POSITIVE_INFINITY);
    try {
      new BOBYQAOptimizer(2 * padded + 1, radius, minRadius)
          .optimize(
              MaxEval.unlimited(),
              new ObjectiveFunction(x -> finiteValue(search, Arrays.copyOf(x, n))),
              GoalType.MINIMIZE,
              new InitialGuess(Arrays.copyOf(search.start(), padded)),
              new SimpleBounds(lower, upper));
    } catch (MathIllegalStateException e) {
      reason = "BOBYQA gave up: " + e.getMessage();
    }
    search.end(Status.STALLED, reason);
  }

  private static double finiteValue(Search search, double[] x) {
    double value = search.value(x);
    if (!Double.isFinite(value)) {
      search.end(Status.NON_FINITE, "a value was " + value + ", which BOBYQA cannot interpolate");
    }
    return value;
  }
}
