package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.Traits;
import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import io.lambo.solver.ProblemType;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.LinearRows;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The constraints as a solver sees them in a form that changes their values. The linear rows are
 * part of the problem's statement, and stay as they are.
 */
class SeenConstraints implements VectorFunction {
  /** No solver can meet an equality exactly. This tolerance is OptiProfiler's. */
  private static final double EQUALITY_SLACK = 1e-6;

  final Constraints truth;
  private final RowChange change;
  private final double[] start;

  /** Gives what a solver sees of one constraint. */
  private interface RowChange {
    double of(int row, double value);
  }

  private SeenConstraints(Constraints truth, RowChange change, double[] start) {
    this.truth = truth;
    this.change = change;
    this.start = start;
  }

  static Constraints of(
      Constraints truth, FormChoice choice, Disturbance disturbance, double[] start) {
    if (Traits.type(Bounds.none(start.length), truth) == ProblemType.LINEAR) {
      return truth;
    } else if (choice.form() == Form.NONQUANTIFIABLE) {
      return verdicts(truth, start);
    } else if (!choice.disturbsConstraints()) {
      return truth;
    }
    VectorFunction noisy =
        truth.function() instanceof VectorFunction.WithHessians
            ? new NoisyTwice(truth, disturbance, start)
            : truth.function() instanceof VectorFunction.WithJacobian
                ? new NoisyOnce(truth, disturbance, start)
                : new SeenConstraints(truth, (row, value) -> disturbance.noisy(value), start);
    return new Constraints(noisy, truth.bounds(), truth.linear());
  }

  /** Whether x fails any constraint that is not an equality. */
  static boolean breaksInequality(Constraints truth, double[] x) {
    Bounds sides = truth.bounds();
    if (Traits.equalities(sides) == truth.size()) {
      return false;
    }
    double[] values = truth.function().values(x);
    return IntStream.range(0, truth.size())
        .anyMatch(i -> !isEquality(sides, i) && !holds(sides, i, values[i]));
  }

  @Override
  public double[] values(double[] x) {
    double[] values = truth.function().values(x).clone();
    Arrays.setAll(values, i -> truth.linear().test(i) ? values[i] : change.of(i, values[i]));
    return values;
  }

  @Override
  public Optional<LinearRows> linearRows() {
    return truth.linearRowsAt(start);
  }

  /** Returns constraints whose nonlinear rows are 0 where they hold, and otherwise 1. */
  private static Constraints verdicts(Constraints truth, double[] start) {
    Bounds sides = truth.bounds();
    double[] lower = sides.lower();
    double[] upper = sides.upper();
    for (int i = 0; i < lower.length; i++) {
      if (!truth.linear().test(i)) {
        lower[i] = isEquality(sides, i) ? 0 : Double.NEGATIVE_INFINITY;
        upper[i] = 0;
      }
    }
    return new Constraints(
        new SeenConstraints(truth, (row, value) -> holds(sides, row, value) ? 0 : 1, start),
        Bounds.of(lower, upper),
        truth.linear());
  }

  private static boolean isEquality(Bounds sides, int row) {
    return sides.lower(row) == sides.upper(row);
  }

  private static boolean holds(Bounds sides, int row, double value) {
    double slack = isEquality(sides, row) ? EQUALITY_SLACK : 0;
    return value >= sides.lower(row) - slack && value <= sides.upper(row) + slack;
  }

  private static class NoisyOnce extends SeenConstraints implements VectorFunction.WithJacobian {
    final Disturbance disturbance;

    NoisyOnce(Constraints truth, Disturbance disturbance, double[] start) {
      super(truth, (row, value) -> disturbance.noisy(value), start);
      this.disturbance = disturbance;
    }

    @Override
    public CsrMatrix jacobian(double[] x) {
      CsrMatrix exact = ((VectorFunction.WithJacobian) truth.function()).jacobian(x);
      CsrMatrix seen = disturbance.blurred(exact);
      int[] starts = exact.rowStarts();
      for (int i = 0; i < exact.rowCount(); i++) {
        if (truth.linear().test(i)) {
          System.arraycopy(
              exact.values(), starts[i], seen.values(), starts[i], starts[i + 1] - starts[i]);
        }
      }
      return seen;
    }
  }

  private static final class NoisyTwice extends NoisyOnce implements VectorFunction.WithHessians {
    private final VectorFunction.WithHessians twice;

    NoisyTwice(Constraints truth, Disturbance disturbance, double[] start) {
      super(truth, disturbance, start);
      twice = (VectorFunction.WithHessians) truth.function();
    }

    @Override
    public void hessianProduct(double[] x, double[] weights, double[] v, double[] out) {
      twice.hessianProduct(x, weights, v, out);
      disturbance.blur(out, Vectors.maxNorm(v));
    }

    @Override
    public CsrMatrix sparseHessian(double[] x, double[] weights) {
      return disturbance.blurred(twice.sparseHessian(x, weights));
    }

    @Override
    public boolean assemblesHessian() {
      return twice.assemblesHessian();
    }
  }
}
