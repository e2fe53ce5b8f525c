package io.lambo.runner.recording;

import io.lambo.runner.grid.feasibility.Stationarity;
import io.lambo.runner.problems.Rounding;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.forms.LastAnswers;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.recording.points.Evaluation;
import io.lambo.solver.Call;
import io.lambo.solver.Constraints;
import io.lambo.solver.Objective;
import io.lambo.solver.ProblemType;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works out what the solver must not see or did not ask for. An objective remembers its last point,
 * so work that the solver has yet to pay for is done on a spare objective.
 *
 * <p>A user's functions may be costly, and may not exist everywhere. Between a run's start and end
 * they are therefore spared: what is known of them comes from the solver's own calls. The exception
 * is a function's value at a point where the solver has taken only its derivative, without which
 * the point could not be scored. A call that throws leaves its number unknown.
 */
final class NoiseFreeValues {

  private final NoisyObjective solvers;
  private final Supplier<NoisyObjective> maker;
  private final boolean sparing;
  private final boolean hasNonlinearRows;
  private final double @Nullable [] startRows;
  private final double startViolation;
  private @Nullable NoisyObjective spare;
  private double @Nullable [] startGradient;
  private @Nullable String failure;

  /** Prepares for one run, and spares the problem's functions if they are a user's own. */
  NoiseFreeValues(NoisyObjective solvers, Supplier<NoisyObjective> maker, boolean sparing) {
    this.solvers = solvers;
    this.maker = maker;
    this.sparing = sparing;
    Constraints constraints = solvers.constraints();
    hasNonlinearRows =
        constraints != null && Traits.type(solvers.bounds(), constraints) != ProblemType.LINEAR;
    if (sparing) {
      solvers.answers().startKeeping();
    }
    double[] start = solvers.start();
    startRows = hasNonlinearRows ? attempt(() -> rows(start)).orElse(null) : null;
    startViolation = startRows == null ? violation(start) : solvers.violation(start, startRows);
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

  boolean isUsers() {
    return sparing;
  }

  boolean hasNonlinearRows() {
    return hasNonlinearRows;
  }

  double startViolation() {
    return startViolation;
  }

  /** Returns the norm of f's whole gradient at the start, or NaN if there is none. */
  double gradientNormAtStart() {
    return hasGradient()
        ? attempt(() -> Vectors.norm(startGradient())).orElse(Double.NaN)
        : Double.NaN;
  }

  /** Whether the solver has asked for enough at a point that it can be scored. */
  boolean canScore(Evaluation evaluation) {
    return !sparing
        || ((evaluation.wasAskedForValue() || evaluation.wasAskedForGradient())
            && (!hasNonlinearRows
                || solvers.isUnrelaxable()
                || evaluation.wasAsked(Call.CONSTRAINTS)
                || evaluation.wasAsked(Call.CONSTRAINT_JACOBIAN)));
  }

  /** Whether the solver's latest answers tell how stationary a point is. */
  boolean canJudge(double[] x, Evaluation evaluation) {
    LastAnswers answers = solvers.answers();
    return !sparing
        || (answers.gradient(x) != null
            && (solvers.constraints() == null || evaluation.valued)
            && (!hasNonlinearRows
                || (answers.vector(Call.CONSTRAINTS, x) != null
                    && answers.matrix(Call.CONSTRAINT_JACOBIAN, x) != null)));
  }

  /** Keeps the noise-free value behind the value or the residuals that the solver was given. */
  void afterValue(double[] x, Evaluation evaluation) {
    OptionalDouble known = solvers.lastTrueValue();
    double[] residuals = solvers.answers().vector(Call.RESIDUALS, x);
    if (known.isPresent()) {
      evaluation.setTrueValue(known.getAsDouble());
    } else if (residuals != null && !Arrays.equals(x, solvers.start())) {
      evaluation.setTrueValue(Vectors.dot(residuals, residuals));
    }
  }

  /** Keeps the violation behind the constraints that the solver was given. */
  void afterConstraints(double[] x, Evaluation evaluation) {
    double[] values = solvers.answers().vector(Call.CONSTRAINTS, x);
    if (values != null) {
      evaluation.violation = solvers.violation(x, values);
    }
  }

  /**
   * Fills in the value and the violation at the point of the solver's last call. For a user's
   * problem that waits until the solver has moved on, since it may yet ask for them.
   */
  void addValueAfterCall(double[] x, Evaluation evaluation) {
    if (!sparing && !evaluation.valued) {
      evaluation.setTrueValue(solvers.trueValue(x));
    }
    if (!sparing || !hasNonlinearRows) {
      addViolation(x, evaluation);
    }
  }

  /** Fills in the value and the violation at any point. */
  void addValue(double[] x, Evaluation evaluation) {
    if (!evaluation.valued) {
      Optional<Double> value = attempt(() -> spare().trueValue(x));
      evaluation.setTrueValue(value.orElse(Double.NaN));
      evaluation.valueFailed = value.isEmpty();
    }
    addViolation(x, evaluation);
  }

  /**
   * Fills in the gradient norm from the exact gradient. If that is null it is worked out, unless
   * the problem is spared. Under general constraints that would take a fit of the multipliers, and
   * is left to the final point.
   */
  void addGradientNorm(double[] x, double @Nullable [] gradient, Evaluation evaluation) {
    if (solvers.constraints() != null) {
      return;
    }
    if (gradient != null) {
      evaluation.gradientNorm = Stationarity.USUAL.withBounds(x, gradient, solvers.bounds());
    } else if (Double.isNaN(evaluation.gradientNorm)
        && hasGradient()
        && (canJudge(x, evaluation) || Arrays.equals(x, solvers.start()))) {
      evaluation.gradientNorm = measure(Stationarity.USUAL, x);
    }
  }

  /** Fills in the gradient norm at the point where a run has ended, and says whether it could. */
  boolean addFinalGradientNorm(double[] x, Evaluation evaluation) {
    if (hasGradient() && (solvers.constraints() != null || Double.isNaN(evaluation.gradientNorm))) {
      Optional<Double> norm = attempt(() -> measured(Stationarity.USUAL, x));
      evaluation.gradientNorm = norm.orElse(Double.NaN);
      return norm.isPresent();
    }
    return hasGradient();
  }

  /** Returns a measure of stationarity, on a problem that {@link #hasGradient}. */
  double measure(Stationarity measure, double[] x) {
    return attempt(() -> measured(measure, x)).orElse(Double.NaN);
  }

  /**
   * Whether a user's problem fails to give its value at a point again, or its constraints at the
   * start.
   */
  boolean isNoisy(double[] x, Evaluation evaluation, double startValue) {
    return sparing
        && (attempt(() -> givesOtherValue(x, evaluation, startValue)).orElse(false)
            || (hasNonlinearRows
                && startRows != null
                && attempt(this::givesOtherRows).orElse(false)));
  }

  private boolean givesOtherValue(double[] x, Evaluation evaluation, double startValue) {
    if (evaluation.knownValue() == null) {
      return false;
    }
    // A sum of the solver's residuals may be rounded otherwise than the problem's own value.
    double before =
        evaluation.wasAsked(Call.RESIDUALS) ? spare().trueValue(x) : evaluation.trueValue;
    return !Rounding.explains(before, spare().trueValue(x), startValue);
  }

  private boolean givesOtherRows() {
    return !Rounding.explains(Objects.requireNonNull(startRows), rows(solvers.start()));
  }

  private double[] rows(double[] x) {
    return Objects.requireNonNull(spare().constraints()).function().values(x).clone();
  }

  /** Returns what a run's message must add if a number is unknown. */
  String remark() {
    return failure == null ? "" : "; in a call of lambo's own, " + failure;
  }

  private double measured(Stationarity measure, double[] x) {
    Constraints constraints = spare().constraints();
    if (constraints == null) {
      return measure.withBounds(x, gradient(x), solvers.bounds());
    }
    VectorFunction.WithJacobian smooth = (VectorFunction.WithJacobian) constraints.function();
    LastAnswers answers = solvers.answers();
    return measure.withConstraints(
        x,
        gradient(x),
        solvers.bounds(),
        Objects.requireNonNullElseGet(
            answers.vector(Call.CONSTRAINTS, x), () -> smooth.values(x).clone()),
        Objects.requireNonNullElseGet(
            answers.matrix(Call.CONSTRAINT_JACOBIAN, x), () -> smooth.jacobian(x)),
        constraints.bounds());
  }

  private void addViolation(double[] x, Evaluation evaluation) {
    if (Double.isNaN(evaluation.violation)) {
      evaluation.violation = violation(x);
    }
  }

  /** Constraints that throw are as far from holding as those that give NaN. */
  private double violation(double[] x) {
    if (solvers.constraints() == null) {
      return isConstrained() ? solvers.violation(x) : 0;
    }
    return attempt(() -> spare().violation(x)).orElse(Double.POSITIVE_INFINITY);
  }

  private double[] gradient(double[] x) {
    double[] known = solvers.answers().gradient(x);
    if (known != null) {
      return known;
    }
    return sparing && Arrays.equals(x, solvers.start()) ? startGradient() : newGradient(x);
  }

  private double[] startGradient() {
    if (startGradient == null) {
      startGradient = newGradient(solvers.start());
    }
    return startGradient;
  }

  private double[] newGradient(double[] x) {
    double[] gradient = new double[x.length];
    ((Objective.WithGradient) spare().truth()).gradient(x, gradient);
    return gradient;
  }

  /**
   * Makes a call that the solver did not ask for. One that is cut off at the timeout has not failed
   * by itself, and ends the run.
   */
  <T> Optional<T> attempt(Supplier<T> call) {
    try {
      return Optional.of(call.get());
    } catch (RuntimeException e) {
      if (!sparing || Thread.currentThread().isInterrupted()) {
        throw e;
      }
      failure = failure == null ? Messages.of(e) : failure;
      return Optional.empty();
    }
  }

  private NoisyObjective spare() {
    if (spare == null) {
      spare = maker.get();
    }
    return spare;
  }
}
