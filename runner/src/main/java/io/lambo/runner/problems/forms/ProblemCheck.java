package io.lambo.runner.problems.forms;

import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import io.lambo.solver.DerivativeCheck;
import io.lambo.solver.JacobianCheck;
import io.lambo.solver.Objective;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares all the derivatives of a problem with finite differences, near its start. */
public final class ProblemCheck {
  /**
   * The checked point stays this share of its magnitude away from each bound, beyond which f may be
   * undefined.
   */
  private static final double MARGIN = 0.02;

  private final List<String> lines = new ArrayList<>();
  private final int columns;
  private boolean agrees = true;

  /** Checks a problem, which must have a gradient. */
  public ProblemCheck(NoisyObjective problem) {
    double[] x = inside(problem.start(), problem.bounds());
    DerivativeCheck check = new DerivativeCheck((Objective.WithGradient) problem.truth(), x);
    columns = check.columns();
    add("gradient[" + check.gradient().column() + "]", check.gradient());
    check.hessian().ifPresent(entry -> addMatrix("hessian", entry));
    if (problem.truth() instanceof Objective.WithHessian twice) {
      addWhole("hessian", twice, x);
    }
    problem
        .trueResiduals()
        .ifPresent(residuals -> addMatrix("jacobian", JacobianCheck.worstEntry(residuals, x)));
    Objective.FiniteSum batches = problem.statedMean();
    if (batches != null) {
      DerivativeCheck.Entry worst = new DerivativeCheck(new ByHalves(batches), x).gradient();
      add("batch_gradient[" + worst.column() + "]", worst);
    }
    Constraints constraints = problem.constraints();
    VectorFunction function = constraints == null ? null : constraints.function();
    if (function instanceof VectorFunction.WithJacobian once) {
      addMatrix("constraint_jacobian", JacobianCheck.worstEntry(once, x));
    }
    if (function instanceof VectorFunction.WithHessians twice) {
      WeightedSum sum = new WeightedSum(twice, weights(twice.jacobian(x)));
      new DerivativeCheck(sum, x)
          .hessian()
          .ifPresent(entry -> addMatrix("lagrangian_hessian", entry));
      addWhole("lagrangian_hessian", sum, x);
    }
    lines.add(agrees ? "The derivatives agree." : "The derivatives do NOT agree.");
  }

  /** Returns how many variables were perturbed for finite differences. */
  public int columns() {
    return columns;
  }

  public boolean agrees() {
    return agrees;
  }

  /** Names the worst entry of each derivative, and gives the verdict. */
  public List<String> lines() {
    return lines;
  }

  /** Checks a Hessian that has code of its own, beside that of its products. */
  private void addWhole(String name, Objective.WithHessian function, double[] x) {
    if (function.assemblesHessian()) {
      new DerivativeCheck(new ByMatrix(function), x)
          .hessian()
          .ifPresent(entry -> addMatrix("whole " + name, entry));
    }
  }

  private void addMatrix(String name, DerivativeCheck.Entry entry) {
    add(name + "[" + entry.row() + ", " + entry.column() + "]", entry);
  }

  private void add(String place, DerivativeCheck.Entry entry) {
    lines.add("worst " + place + ": " + entry);
    agrees &= entry.agrees();
  }

  private static double[] inside(double[] x, Bounds bounds) {
    for (int j = 0; j < x.length; j++) {
      double width = bounds.upper(j) - bounds.lower(j);
      double margin = Math.min(width / 2, MARGIN * (x[j] == 0 ? 1 : Math.abs(x[j])));
      x[j] = Math.max(bounds.lower(j) + margin, Math.min(bounds.upper(j) - margin, x[j]));
    }
    return x;
  }

  /**
   * Returns multipliers that scale the constraints to similar slopes, so that none hides an error
   * in another.
   */
  private static double[] weights(CsrMatrix jacobian) {
    double[] weights = new double[jacobian.rowCount()];
    for (int i = 0; i < weights.length; i++) {
      double largest =
          Arrays.stream(jacobian.values(), jacobian.rowStarts()[i], jacobian.rowStarts()[i + 1])
              .map(Math::abs)
              .max()
              .orElse(0);
      weights[i] = (2 + StrictMath.cos(i)) / (largest > 0 ? largest : 1);
    }
    return weights;
  }

  /** A mean whose gradient is put together from two batches. */
  private record ByHalves(Objective.FiniteSum sum) implements Objective.WithGradient {
    @Override
    public double value(double[] x) {
      return sum.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.fill(out, 0);
      double[] part = new double[x.length];
      for (int half = 0; half < Math.min(2, sum.samples()); half++) {
        int[] rows = IntStream.iterate(half, i -> i < sum.samples(), i -> i + 2).toArray();
        sum.batchGradient(x, rows, part);
        Vectors.add((double) rows.length / sum.samples(), part, out);
      }
    }
  }

  /** The constraints' part of a Lagrangian. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record WeightedSum(VectorFunction.WithHessians function, double[] weights)
      implements Objective.WithHessian {
    @Override
    public double value(double[] x) {
      return Vectors.dot(weights, function.values(x));
    }

    @Override
    public void gradient(double[] x, double[] out) {
      System.arraycopy(function.jacobian(x).transposeTimes(weights), 0, out, 0, out.length);
    }

    @Override
    public void hessianProduct(double[] x, double[] v, double[] out) {
      function.hessianProduct(x, weights, v, out);
    }

    @Override
    public CsrMatrix sparseHessian(double[] x) {
      return function.sparseHessian(x, weights);
    }

    @Override
    public boolean assemblesHessian() {
      return function.assemblesHessian();
    }
  }

  /** A function whose products are those of its whole Hessian, which is made once at each point. */
  private static final class ByMatrix implements Objective.WithHessian {
    private final Objective.WithHessian function;
    private double[] point = {};
    private @Nullable CsrMatrix hessian;

    ByMatrix(Objective.WithHessian function) {
      this.function = function;
    }

    @Override
    public double value(double[] x) {
      return function.value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      function.gradient(x, out);
    }

    @Override
    public void hessianProduct(double[] x, double[] v, double[] out) {
      if (hessian == null || !Arrays.equals(x, point)) {
        hessian = function.sparseHessian(x);
        point = x.clone();
      }
      System.arraycopy(hessian.times(v), 0, out, 0, out.length);
    }
  }
}
