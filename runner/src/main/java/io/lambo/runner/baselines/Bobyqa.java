package io.lambo.runner.baselines;

import io.lambo.solver.Parameters;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import io.lambo.solver.internal.ValueBudget;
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
 */
record Bobyqa(ValueBudget budget, double radius, double minRadius)
    implements Solver, ValueBudget.Holder {

  static Bobyqa from(Parameters p) {
    return new Bobyqa(ValueBudget.from(p), p.positive("radius", 1), p.positive("min-radius", 1e-8));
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
    budget.apply(search, ValueBudget.USUAL);
    String reason = "the radius reached its least value";
    try {
      new BOBYQAOptimizer(2 * n + 1, radius, minRadius)
          .optimize(
              MaxEval.unlimited(),
              new ObjectiveFunction(x -> finiteValue(search, x)),
              GoalType.MINIMIZE,
              new InitialGuess(search.start()),
              SimpleBounds.unbounded(n));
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
