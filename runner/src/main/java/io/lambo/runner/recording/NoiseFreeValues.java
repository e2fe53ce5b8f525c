package io.lambo.runner.recording;

import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.solver.Objective;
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
    return solvers.truth() instanceof Objective.WithGradient;
  }

  /** Fills in the value at the point of the solver's last call. */
  void addValueAfterCall(double[] x, Evaluation evaluation) {
    if (Double.isNaN(evaluation.trueValue)) {
      evaluation.trueValue = solvers.trueValue(x);
    }
  }

  /** Fills in the value at any point. */
  void addValue(double[] x, Evaluation evaluation) {
    if (Double.isNaN(evaluation.trueValue)) {
      evaluation.trueValue = spare().trueValue(x);
    }
  }

  /** Fills in the gradient norm, if the problem has a gradient. */
  void addGradientNorm(double[] x, Evaluation evaluation) {
    if (Double.isNaN(evaluation.gradientNorm) && hasGradient()) {
      double[] gradient = new double[x.length];
      ((Objective.WithGradient) spare().truth()).gradient(x, gradient);
      evaluation.gradientNorm = Vectors.norm(gradient);
    }
  }

  private NoisyObjective spare() {
    if (spare == null) {
      spare = maker.get();
    }
    return spare;
  }
}
