package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.Noise;
import io.lambo.runner.problems.ProblemSet;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.WithSamples;
import io.lambo.runner.problems.variables.ChangedSum;
import io.lambo.runner.problems.variables.Coordinates;
import io.lambo.solver.Bounds;
import io.lambo.solver.Call;
import io.lambo.solver.Constraints;
import io.lambo.solver.Formulation;
import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import io.lambo.solver.ProblemType;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.ResidualSum;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A problem in one form. Derivatives are those of the true value, unless the form asks for noise on
 * them too.
 */
public final class NoisyObjective implements Derivatives.Whole {

  private final Objective stated;
  private final TrueObjective exact;

  /** The objective without its own noise, if the problem says that it has some. */
  private final @Nullable Objective declaredTruth;

  private final LastAnswers answers = new LastAnswers();
  private final Coordinates coordinates;
  private final @Nullable Constraints constraints;
  private final ProblemType type;
  private final FormChoice choice;
  private final Disturbance disturbance;

  /** The problem's own mean over samples, or null if only its residuals could make one. */
  private final Objective.@Nullable FiniteSum mean;

  private final Objective noting = this::noted;
  private OptionalDouble lastTrueValue = OptionalDouble.empty();

  /** The random numbers for values, for derivatives, and for a change of variables. */
  public record Streams(Noise values, Noise derivatives, Noise variables) {}

  /**
   * Puts a problem into a form.
   *
   * @param start in the problem's own variables, of a valid size and within the bounds
   */
  public NoisyObjective(Problem problem, double[] start, FormChoice choice, Streams streams) {
    int n = start.length;
    coordinates =
        new Coordinates(
            start, problem.bounds(n), free -> choice.variableChange(free, streams.variables()));
    declaredTruth = choice.form() == Form.NONDIFF ? null : problem.trueObjective(n).orElse(null);
    stated = stated(problem, n, choice.form());
    boolean sumsAbsolutes = choice.form() == Form.NONDIFF && problem instanceof Problem.General;
    exact =
        new TrueObjective(
            sumsAbsolutes ? SumOfAbsolutes.of((Objective.Residuals) stated) : stated, coordinates);
    constraints =
        problem
            .constraints(n)
            .filter(own -> own.size() > 0)
            .map(
                own ->
                    new Constraints(
                        ChangedFunction.of(own.function(), coordinates, answers),
                        own.bounds(),
                        own.linear()))
            .orElse(null);
    type =
        problem instanceof Traits.Known known
            ? known.traits(n).type()
            : Traits.type(coordinates.bounds(), constraints);
    this.choice = choice;
    disturbance = new Disturbance(choice, streams, coordinates);
    mean =
        exact.own() instanceof Objective.FiniteSum sum
            ? sum
            : choice.form() == Form.NONDIFF ? null : WithSamples.of(problem);
  }

  /**
   * Puts a problem into a form at the problem's own start, with one stream for all random numbers.
   */
  public NoisyObjective(Problem problem, int n, Form form, double level, Noise noise) {
    this(
        problem,
        problem.start(n),
        new FormChoice(form, level, "mixed", 0, false, false),
        new Streams(noise, noise, noise));
  }

  /** Returns a new copy of the start, in the solver's variables. */
  public double[] start() {
    return coordinates.start().clone();
  }

  /** Returns a solver's point with the fixed variables put back. */
  public double[] withFixed(double[] x) {
    return coordinates.withFixed(x);
  }

  public LastAnswers answers() {
    return answers;
  }

  /** Returns all that a solver is told, under the problem's name in the tables. */
  public Formulation formulation(String name) {
    Objective.Residuals squares = null;
    if (choice.form().showsResiduals() && exact.own() instanceof Objective.Residuals own) {
      squares =
          own instanceof Objective.WithJacobian smooth
              ? new SeenResiduals(this::residuals, smooth, coordinates, answers, disturbance::blur)
              : this::residuals;
    }
    return new Formulation(
        name,
        type,
        offered(),
        squares,
        batches(),
        start(),
        bounds(),
        constraints == null ? null : SeenConstraints.of(constraints, choice, disturbance, start()));
  }

  /** Returns the residuals free of noise, if the problem gives them with their Jacobian. */
  Optional<VectorFunction.WithJacobian> trueResiduals() {
    if (!(exact.own() instanceof Objective.WithJacobian own)) {
      return Optional.empty();
    }
    return Optional.of(
        new VectorFunction.WithJacobian() {
          @Override
          public double[] values(double[] x) {
            return own.residuals(coordinates.at(x));
          }

          @Override
          public CsrMatrix jacobian(double[] x) {
            return coordinates.pullBack(own.sparseJacobian(coordinates.at(x)));
          }
        });
  }

  /** Returns the bounds on the solver's variables. */
  public Bounds bounds() {
    return coordinates.bounds();
  }

  /** Whether the problem is given as a mean over samples, and is not merely a sum of terms. */
  public boolean isStatedAsMean() {
    return mean != null && !(mean instanceof ResidualSum);
  }

  /** Returns that mean free of noise, in the solver's variables, or null. */
  Objective.@Nullable FiniteSum statedMean() {
    return mean != null && isStatedAsMean() ? new ChangedSum(mean, coordinates) : null;
  }

  /** Whether a solver gets other values each time that it asks for the constraints at a point. */
  public boolean hasNoisyConstraints() {
    return choice.disturbsConstraints();
  }

  /** Whether each value tells the solver if the inequalities hold. */
  public boolean isUnrelaxable() {
    return choice.form() == Form.UNRELAXABLE;
  }

  /** Whether the form gives an infinite value at x, which is outside the bounds or inequalities. */
  public boolean refuses(double[] x) {
    return isUnrelaxable()
        && (coordinates.boundViolation(x) != 0
            || (constraints != null && SeenConstraints.breaksInequality(constraints, x)));
  }

  /** Returns the true constraints. */
  public @Nullable Constraints constraints() {
    return constraints;
  }

  /** Returns the largest violation of a bound or a constraint. */
  public double violation(double[] x) {
    return Math.max(
        coordinates.boundViolation(x), constraints == null ? 0 : constraints.violation(x));
  }

  /**
   * Returns the largest violation of a bound or a constraint, given the constraints' values at x.
   */
  public double violation(double[] x, double[] values) {
    return Math.max(
        coordinates.boundViolation(x),
        Objects.requireNonNull(constraints).bounds().violation(values));
  }

  /**
   * Returns this objective as a solver may see it: with only the derivatives that the problem
   * gives.
   */
  public Objective offered() {
    return Derivatives.of(exact.own()).offeredBy(this);
  }

  /**
   * Returns the noise-free objective, with the derivatives that the problem gives. It has none if
   * the problem declares noise of its own.
   */
  public Objective truth() {
    return declaredTruth == null ? Derivatives.of(exact.own()).offeredBy(exact) : this::trueValue;
  }

  /** Whether the gradients that a solver sees are the true ones. */
  public boolean hasExactGradient() {
    return choice.hasExactDerivatives() && declaredTruth == null;
  }

  /** Returns the noise-free value, and draws no noise. */
  public double trueValue(double[] x) {
    return declaredTruth == null ? exact.value(x) : declaredTruth.value(coordinates.at(x));
  }

  /** Returns the noise-free value behind the last {@link #value}, if its form worked that out. */
  public OptionalDouble lastTrueValue() {
    return lastTrueValue;
  }

  @Override
  public double value(double[] x) {
    lastTrueValue = OptionalDouble.empty();
    if (refuses(x)) {
      return Double.POSITIVE_INFINITY;
    }
    return choice.form().disturbsResiduals()
        ? sumOfSquares(residuals(x))
        : disturbance.value(x, choice.form() == Form.QUANTIZED ? exact : noting);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    exact.gradient(x, out);
    disturbance.blur(answers.keep(Call.GRADIENT, x, out));
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    exact.hessianProduct(x, v, out);
    disturbance.blur(out, Vectors.maxNorm(v));
  }

  @Override
  public CsrMatrix sparseHessian(double[] x) {
    return disturbance.blurred(exact.sparseHessian(x));
  }

  @Override
  public boolean assemblesHessian() {
    return exact.assemblesHessian();
  }

  /** Returns the batches that a solver sees, or null if the problem has no samples. */
  Objective.@Nullable FiniteSum batches() {
    Objective.FiniteSum samples =
        mean != null || !(stated instanceof Objective.Residuals squares)
            ? mean
            : new ResidualBatches(squares, choice.form() == Form.NONDIFF, coordinates.at(start()));
    if (samples == null) {
      return null;
    }
    Objective.Residuals noisy = this::residuals;
    return new SeenBatches(
        this,
        new ChangedSum(samples, coordinates),
        choice.form().disturbsResiduals() ? new ResidualBatches(noisy, false, start()) : null,
        disturbance);
  }

  private static Objective stated(Problem problem, int n, Form form) {
    if (problem instanceof Problem.General general) {
      Objective own = Objects.requireNonNull(general.objective(n), "objective returned null");
      if (form.needsResiduals() && !(own instanceof Objective.Residuals)) {
        throw new IllegalArgumentException(
            "the form " + form.label() + " needs residuals, and " + problem.name() + " has none");
      }
      return own;
    }
    if (form != Form.NONDIFF) {
      return Autodiff.sumOfSquares(n, problem::residuals);
    }
    return Autodiff.sumOfAbsolutes(
        n,
        problem instanceof ProblemSet.WithNondiff listed
            ? listed::nondiffResiduals
            : problem::residuals);
  }

  private double noted(double[] x) {
    double value = exact.value(x);
    lastTrueValue = declaredTruth == null ? OptionalDouble.of(value) : OptionalDouble.empty();
    return value;
  }

  /** Returns the residuals that a solver sees, in a new array. */
  private double[] residuals(double[] x) {
    lastTrueValue = OptionalDouble.empty();
    Objective.Residuals squares = (Objective.Residuals) exact.own();
    if (refuses(x)) {
      double[] refused = new double[squares.residuals(coordinates.at(start())).length];
      Arrays.fill(refused, Double.POSITIVE_INFINITY);
      return refused;
    }
    double[] residuals = squares.residuals(coordinates.at(disturbance.point(x))).clone();
    if (choice.form() != Form.QUANTIZED && declaredTruth == null) {
      answers.keep(Call.RESIDUALS, x, residuals);
    }
    return disturbance.residuals(residuals);
  }

  private static double sumOfSquares(double[] residuals) {
    double sum = 0;
    for (double residual : residuals) {
      sum += residual * residual;
    }
    return sum;
  }
}
