package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.LinearRows;
import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.internal.Box;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The constraints lower ≤ c(x) ≤ upper of one run. Calls of the constraints are counted and limited
 * like the calls made through the run's {@link Search}. If there are no constraints, the values and
 * the Jacobian are empty and cost no call.
 */
public final class ConstraintCalls {
  private static final Constraints NONE =
      new Constraints(x -> new double[0], Bounds.none(0), row -> true);

  private final Search search;
  private final Objective objective;
  private final Constraints constraints;
  private final Meter meter;
  private final Box box;
  private final boolean knowsLinearRows;

  ConstraintCalls(Search search, Formulation problem, Meter meter) {
    this.search = search;
    this.meter = meter;
    box = new Box(problem.bounds());
    objective = problem.objective();
    constraints = Objects.requireNonNullElse(problem.constraints(), NONE);
    knowsLinearRows = constraints.knowsLinearRows();
  }

  /** Returns the number of constraints. */
  public int size() {
    return constraints.size();
  }

  /** Returns the bounds on c, which are equal for an equality. */
  public Bounds bounds() {
    return constraints.bounds();
  }

  /** Whether a row of c is linear in x, and so is among the {@link #linearRows}. */
  public boolean isLinear(int row) {
    return knowsLinearRows && constraints.linear().test(row);
  }

  /** Returns the linear rows of c, in order. They are part of the problem, and cost no call. */
  public LinearRows linearRows() {
    if (IntStream.range(0, size()).noneMatch(this::isLinear)) {
      return new LinearRows(new CsrMatrix.Builder(0, search.size()).build(), new double[0]);
    }
    synchronized (search) {
      return constraints.linearRowsAt(search.start()).orElseThrow();
    }
  }

  /** Returns c(x) in a new array. */
  public double[] values(double[] x) {
    if (size() == 0) {
      return new double[0];
    }
    synchronized (search) {
      search.tellReferee(judge -> judge.beforeConstraints(x));
      meter.beforeCall();
      double[] values = constraints.values(x).clone();
      search.tellReferee(judge -> judge.onConstraints(x));
      return values;
    }
  }

  /** Whether {@link #jacobian} can be called. */
  public boolean hasJacobian() {
    return constraints.function() instanceof VectorFunction.WithJacobian;
  }

  /** Returns the Jacobian of c, with its entries in the same places at every x. */
  public CsrMatrix jacobian(double[] x) {
    if (size() == 0) {
      return new CsrMatrix.Builder(0, x.length).build();
    }
    if (!(constraints.function() instanceof VectorFunction.WithJacobian smooth)) {
      throw lacking("the Jacobian of the constraints");
    }
    synchronized (search) {
      meter.beforeCall();
      CsrMatrix jacobian = smooth.jacobian(x);
      search.tellReferee(judge -> judge.onDerivative(Call.CONSTRAINT_JACOBIAN, x, null));
      return jacobian;
    }
  }

  /**
   * Writes (σ∇²f + Σ yᵢ∇²cᵢ)·v over {@code out}, where σ is the weight and y the multipliers. If f
   * or c has only first derivatives, its product is approximated by a finite difference of them.
   */
  public void lagrangianProduct(
      double[] x, double weight, double[] multipliers, double[] v, double[] out) {
    check(multipliers);
    synchronized (search) {
      meter.beforeCall();
      if (constraints.function() instanceof VectorFunction.WithHessians twice) {
        twice.hessianProduct(x, multipliers, v, out);
      } else if (constraints.isLinear()) {
        Arrays.fill(out, 0);
      } else {
        differences(multipliers).product(x, v, out);
      }
      if (weight != 0) {
        double[] own = new double[x.length];
        if (objective instanceof Objective.WithHessian twice) {
          twice.hessianProduct(x, v, own);
        } else if (objective instanceof Objective.WithGradient once) {
          new GradientDifferences(x.length, box, once::gradient).product(x, v, own);
        } else {
          throw lacking("derivatives of the objective");
        }
        Vectors.add(weight, own, out);
      }
      search.tellReferee(judge -> judge.onProduct(Call.LAGRANGIAN_PRODUCT));
    }
  }

  /**
   * Returns σ∇²f + Σ yᵢ∇²cᵢ, both triangles, with its entries in the same places at every x, σ and
   * y. It is one call, and costs gradients only as {@link Search#hessian} does.
   */
  public CsrMatrix lagrangianHessian(double[] x, double weight, double[] multipliers) {
    check(multipliers);
    synchronized (search) {
      meter.beforeCall();
      CsrMatrix sum = hessian(x, multipliers).plus(weight, search.objectiveHessian(x));
      search.tellReferee(judge -> judge.onProduct(Call.LAGRANGIAN_HESSIAN));
      return Hessians.symmetric(sum);
    }
  }

  boolean hasHessian() {
    return constraints.isLinear()
        || (constraints.function() instanceof VectorFunction.WithHessians twice
            && (twice.assemblesHessian() || search.size() <= Hessians.MOST_DENSE));
  }

  private CsrMatrix hessian(double[] x, double[] multipliers) {
    if (constraints.isLinear()) {
      return new CsrMatrix.Builder(x.length, x.length).build();
    } else if (constraints.function() instanceof VectorFunction.WithHessians twice) {
      return twice.sparseHessian(x, multipliers);
    }
    GradientDifferences differences = differences(multipliers);
    return Hessians.byProducts(x.length, (v, out) -> differences.product(x, v, out));
  }

  private GradientDifferences differences(double[] multipliers) {
    if (!(constraints.function() instanceof VectorFunction.WithJacobian once)) {
      throw lacking("derivatives of the constraints");
    }
    return new GradientDifferences(
        search.size(),
        box,
        (at, sum) ->
            System.arraycopy(once.jacobian(at).transposeTimes(multipliers), 0, sum, 0, sum.length));
  }

  private void check(double[] multipliers) {
    if (multipliers.length != size()) {
      throw new IllegalArgumentException(
          "there are " + multipliers.length + " multipliers for " + size() + " constraints");
    }
  }

  private static IllegalArgumentException lacking(String what) {
    return new IllegalArgumentException("this solver needs " + what + ", and the problem has none");
  }
}
