package io.lambo.runner.solvers.scripts;

import io.lambo.runner.problems.Rounding;
import io.lambo.runner.problems.WithSamples;
import io.lambo.runner.solvers.scripts.process.Channel;
import io.lambo.runner.solvers.scripts.process.Script;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.LinearRows;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A problem that is written in Python. It has one size. */
public final class ScriptProblem implements Problem.General, Scripted, WithSamples {
  private final ProblemDefinition definition;
  private final ProblemCalls calls;

  ScriptProblem(ProblemDefinition definition) {
    this.definition = definition;
    calls = new ProblemCalls(definition.script(), definition.index(), definition.name());
  }

  @Override
  public String name() {
    return definition.name();
  }

  @Override
  public Problem configure(Parameters parameters) {
    return new ScriptProblem(definition);
  }

  @Override
  public int validSize(int atLeast) {
    return definition.start().length;
  }

  @Override
  public double[] start(int n) {
    return definition.start().clone();
  }

  @Override
  public Bounds bounds(int n) {
    return definition.bounds();
  }

  @Override
  public OptionalDouble bestValue(int n) {
    return Double.isNaN(definition.bestValue())
        ? OptionalDouble.empty()
        : OptionalDouble.of(definition.bestValue());
  }

  @Override
  public Objective objective(int n) {
    if (has("product")) {
      return has("jacobian")
          ? new JacobianAndHessian()
          : has("residuals") ? new ResidualsAndHessian() : new WithHessian();
    } else if (has("jacobian")) {
      return new WithJacobian();
    } else if (has("residuals")) {
      return has("gradient") ? new ResidualsWithGradient() : new Residuals();
    }
    return has("gradient") ? Objective.of(this::value, this::gradient) : this::value;
  }

  @Override
  public @Nullable ScriptBatches finiteSum() {
    return definition.samples() == 0 ? null : new ScriptBatches(calls, definition.samples());
  }

  @Override
  public Optional<Objective> trueObjective(int n) {
    return has("true-value")
        ? Optional.of(x -> calls.numbers(Channel.TRUE_VALUE, x)[0])
        : Optional.empty();
  }

  @Override
  public Optional<Constraints> constraints(int n) {
    return definition.rows() == 0
        ? Optional.empty()
        : Optional.of(
            new Constraints(
                has("lagrangian-product")
                    ? new RowsWithHessians()
                    : has("constraint-jacobian") ? new RowsWithJacobian() : new Rows(),
                definition.constraintBounds(),
                definition::isLinear));
  }

  @Override
  public Script script() {
    return definition.script();
  }

  @Override
  public String code() {
    return definition.code().isEmpty() ? script().description().code() : definition.code();
  }

  @Override
  public String source() {
    return script().title();
  }

  @Override
  public void reserve(int problemSeed) {
    calls.begin(problemSeed, true);
  }

  /**
   * Evaluates the problem twice at its start, which reveals noise. Returns nothing if an evaluation
   * fails, since the problem's runs will report that failure.
   */
  Optional<StartValues> evaluateTwice() {
    double[] x = start(0);
    definition.bounds().clip(x);
    int kind = has("true-value") ? Channel.TRUE_VALUE : Channel.VALUE;
    try {
      calls.begin(0, false);
      double first = calls.numbers(kind, x)[0];
      boolean isNoisy = !Rounding.explains(first, calls.numbers(kind, x)[0], 0);
      boolean hasNoisyRows =
          definition.rows() > 0
              && !Rounding.explains(
                  calls.numbers(Channel.CONSTRAINTS, x), calls.numbers(Channel.CONSTRAINTS, x));
      ScriptBatches batches = has("true-value") || isNoisy ? null : finiteSum();
      boolean hasWrongBatches = batches != null && !batches.takesMeans(x, has("batch-value"));
      return Optional.of(
          new StartValues(first, isNoisy, hasNoisyRows, hasWrongBatches, calls.begin(0, false)));
    } catch (ScriptFailure e) {
      return Optional.empty();
    } finally {
      release();
    }
  }

  @Override
  public Map<String, String> used() {
    return calls.lease().used();
  }

  @Override
  public void release() {
    calls.lease().release();
  }

  private boolean has(String function) {
    return definition.functions().contains(function);
  }

  private double value(double[] x) {
    return calls.numbers(Channel.VALUE, x)[0];
  }

  private void gradient(double[] x, double[] out) {
    System.arraycopy(calls.numbers(Channel.GRADIENT, x), 0, out, 0, out.length);
  }

  private class Rows implements VectorFunction {

    @Override
    public double[] values(double[] x) {
      return calls.numbers(Channel.CONSTRAINTS, x);
    }

    @Override
    public Optional<LinearRows> linearRows() {
      double[] x = definition.start();
      // The linear rows come first.
      return definition.isLinear(0)
          ? Optional.of(
              new LinearRows(
                  calls.matrix(Channel.LINEAR_MATRIX, x),
                  calls.numbers(Channel.LINEAR_CONSTANTS, x)))
          : Optional.empty();
    }
  }

  private class RowsWithJacobian extends Rows implements VectorFunction.WithJacobian {

    @Override
    public CsrMatrix jacobian(double[] x) {
      return calls.matrix(Channel.CONSTRAINT_JACOBIAN, x);
    }
  }

  private class Residuals implements Objective.Residuals {
    @Override
    public double[] residuals(double[] x) {
      return calls.numbers(Channel.RESIDUALS, x);
    }

    @Override
    public double value(double[] x) {
      return ScriptProblem.this.value(x);
    }
  }

  private class ResidualsWithGradient extends Residuals implements Objective.WithGradient {
    @Override
    public void gradient(double[] x, double[] out) {
      ScriptProblem.this.gradient(x, out);
    }
  }

  private class WithJacobian extends ResidualsWithGradient implements Objective.WithJacobian {
    @Override
    public CsrMatrix sparseJacobian(double[] x) {
      return calls.matrix(Channel.JACOBIAN, x);
    }

    @Override
    public void jacobian(double[] x, double[][] out) {
      CsrMatrix jacobian = sparseJacobian(x);
      for (int i = 0; i < out.length; i++) {
        jacobian.addRow(i, out[i]);
      }
    }
  }

  private final class RowsWithHessians extends RowsWithJacobian
      implements VectorFunction.WithHessians {
    @Override
    public void hessianProduct(double[] x, double[] weights, double[] v, double[] out) {
      calls.product(Channel.LAGRANGIAN_PRODUCT, x, v, weights, out);
    }

    @Override
    public CsrMatrix sparseHessian(double[] x, double[] weights) {
      return assemblesHessian()
          ? calls.matrix(Channel.LAGRANGIAN_HESSIAN, x, weights)
          : VectorFunction.WithHessians.super.sparseHessian(x, weights);
    }

    @Override
    public boolean assemblesHessian() {
      return has("lagrangian-hessian");
    }
  }

  /** The second derivatives of any of these objectives. */
  private interface Twice extends Objective.WithHessian {
    ScriptProblem problem();

    @Override
    default void hessianProduct(double[] x, double[] v, double[] out) {
      problem().calls.product(Channel.PRODUCT, x, v, new double[0], out);
    }

    @Override
    default CsrMatrix sparseHessian(double[] x) {
      return assemblesHessian()
          ? problem().calls.matrix(Channel.HESSIAN, x)
          : Objective.WithHessian.super.sparseHessian(x);
    }

    @Override
    default boolean assemblesHessian() {
      return problem().has("hessian");
    }
  }

  private final class WithHessian implements Twice {
    @Override
    public double value(double[] x) {
      return problem().value(x);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      problem().gradient(x, out);
    }

    @Override
    public ScriptProblem problem() {
      return ScriptProblem.this;
    }
  }

  private final class ResidualsAndHessian extends ResidualsWithGradient implements Twice {
    @Override
    public ScriptProblem problem() {
      return ScriptProblem.this;
    }
  }

  private final class JacobianAndHessian extends WithJacobian implements Twice {
    @Override
    public ScriptProblem problem() {
      return ScriptProblem.this;
    }
  }
}
