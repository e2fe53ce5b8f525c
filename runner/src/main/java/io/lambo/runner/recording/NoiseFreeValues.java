package io.lambo.runner.recording;

import io.lambo.runner.feasibility.Stationarity;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.solver.Constraints;
import io.lambo.solver.Objective;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.Vectors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works out what the solver must not see or did not ask for. An objective remembers its last point,
 * so work that the solver has yet to pay for is done on a second one.
 */
final class NoiseFreeValues {
  private final NoisyObjective solvers;
  private final Supplier<NoisyObjective> maker;
  private @Nullable NoisyObjective spare;

  NoiseFreeValues(NoisyObjective solvers, Supplier<NoisyObjective> maker) {
    this.solvers = solvers;
    this.maker = maker;
  }

  boolean hasGradient() {
    Constraints constraints = solvers.constraints();
    return solvers.truth() instanceof Objective.WithGradient
        && (constraints == null || constraints.function() instanceof VectorFunction.WithJacobian);
  }

  /** Whether a point can be infeasible. */
  boolean isConstrained() {
    return !solvers.bounds().isNone() || solvers.constraints() != null;
  }

  double violation(double[] x) {
    return isConstrained() ? (solvers.constraints() == null ? solvers : spare()).violation(x) : 0;
  }

  /** Returns the norm of f's whole gradient at the start, or NaN if there is none. */
  double gradientNormAtStart() {
    return hasGradient() ? Vectors.norm(gradient(solvers.start())) : Double.NaN;
  }

  /** Fills in the value and the violation at the point of the solver's last call. */
  void addValueAfterCall(double[] x, Evaluation evaluation) {
    if (Double.isNaN(evaluation.trueValue)) {
      evaluation.trueValue = solvers.trueValue(x);
    }
    addViolation(x, evaluation);
  }

  /** Fills in the value and the violation at any point. */
  void addValue(double[] x, Evaluation evaluation) {
    if (Double.isNaN(evaluation.trueValue)) {
      evaluation.trueValue = spare().trueValue(x);
    }
    addViolation(x, evaluation);
  }

  /**
   * Fills in the gradient norm from the exact gradient, which is worked out if it is null. Under
   * general constraints that would take a fit of the multipliers, and is left to the final point.
   */
  void addGradientNorm(double[] x, double @Nullable [] gradient, Evaluation evaluation) {
    if (solvers.constraints() == null
        && (gradient != null || (Double.isNaN(evaluation.gradientNorm) && hasGradient()))) {
      evaluation.gradientNorm =
          Stationarity.USUAL.withBounds(
              x, gradient == null ? gradient(x) : gradient, solvers.bounds());
    }
  }

  /** Fills in the gradient norm at the point where a run has ended. */
  void addFinalGradientNorm(double[] x, Evaluation evaluation) {
    addGradientNorm(x, null, evaluation);
    if (solvers.constraints() != null && hasGradient()) {
      evaluation.gradientNorm = measure(Stationarity.USUAL, x);
    }
  }

  /** Returns a measure of stationarity, on a problem that {@link #hasGradient}. */
  double measure(Stationarity measure, double[] x) {
    Constraints constraints = spare().constraints();
    return constraints != null
            && constraints.function() instanceof VectorFunction.WithJacobian smooth
        ? measure.withConstraints(
            x,
            gradient(x),
            solvers.bounds(),
            smooth.values(x).clone(),
            smooth.jacobian(x),
            constraints.bounds())
        : measure.withBounds(x, gradient(x), solvers.bounds());
  }

  private void addViolation(double[] x, Evaluation evaluation) {
    if (Double.isNaN(evaluation.violation)) {
      evaluation.violation = violation(x);
    }
  }

  private double[] gradient(double[] x) {
    double[] gradient = new double[x.length];
    ((Objective.WithGradient) spare().truth()).gradient(x, gradient);
    return gradient;
  }

  private NoisyObjective spare() {
    if (spare == null) {
      spare = maker.get();
    }
    return spare;
  }
}
