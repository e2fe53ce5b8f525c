package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.ProblemSet;
import io.lambo.runner.problems.Traits;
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
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * A problem in one form. Derivatives are those of the true value, unless the form asks for noise on
 * them too. Bounds and constraints have no noise.
 */
public final class NoisyObjective implements Derivatives.Whole {
  private static final double FIXED_LEVEL = 0.001;
  private static final double UNIFORM_WIDTH = Math.sqrt(3);

  /** Rounding to these digits first keeps 0.3, which is stored as 0.2999…, from losing its 3. */
  private static final MathContext RELIABLE = new MathContext(15);

  private final TrueObjective exact;

  /** The objective without its own noise, if the problem says that it has some. */
  private final @Nullable Objective declaredTruth;

  private final LastAnswers answers = new LastAnswers();
  private final Coordinates coordinates;
  private final @Nullable Constraints constraints;
  private final ProblemType type;
  private final FormChoice choice;
  private final Streams streams;
  private final double[] rounded;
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
            start, problem.bounds(n), free -> VariableChange.of(choice, free, streams.variables()));
    declaredTruth = choice.form() == Form.NONDIFF ? null : problem.trueObjective(n).orElse(null);
    exact = new TrueObjective(own(problem, n, choice.form()), coordinates);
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
    this.streams = streams;
    rounded = new double[choice.form() == Form.QUANTIZED ? coordinates.start().length : 0];
  }

  /**
   * Puts a problem into a form at the problem's own start, with one stream for all random numbers.
   */
  public NoisyObjective(Problem problem, int n, Form form, double level, Noise noise) {
    this(
        problem,
        problem.start(n),
        new FormChoice(form, level, "mixed", 0, false),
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
              ? new SeenResiduals(this::residuals, smooth, coordinates, answers, this::blur)
              : this::residuals;
    }
    return new Formulation(name, type, offered(), squares, start(), bounds(), constraints);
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
    double level = choice.amount();
    return switch (choice.form()) {
      case SMOOTH, NONDIFF, PERMUTED, ROTATED, RESCALED -> noted(x);
      case ABSWILD -> noted(x) + oscillation(x);
      case WILD3 -> noted(x) * (1 + FIXED_LEVEL * oscillation(x));
      case RELWILD -> noted(x) * (1 + level * oscillation(x));
      case ABSNORMAL, ABSUNIFORM, RELNORMAL, RELUNIFORM, NOISY3 -> sumOfSquares(residuals(x));
      case NOISY -> noisy(noted(x), 1, streams.values());
      case TRUNCATED -> truncated(noted(x));
      case QUANTIZED -> exact.value(onMesh(x));
      case RANDOM_NAN -> failsAt(x) ? Double.NaN : noted(x);
    };
  }

  @Override
  public void gradient(double[] x, double[] out) {
    exact.gradient(x, out);
    blur(answers.keep(Call.GRADIENT, x, out));
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    exact.hessianProduct(x, v, out);
    blur(out, Vectors.maxNorm(v));
  }

  @Override
  public CsrMatrix sparseHessian(double[] x) {
    CsrMatrix hessian = exact.sparseHessian(x);
    double[] values = hessian.values().clone();
    blur(values);
    return hessian.withValues(values);
  }

  @Override
  public boolean assemblesHessian() {
    return exact.assemblesHessian();
  }

  @Override
  public void sampledGradient(double[] x, double share, Random random, double[] out) {
    exact.sampledGradient(x, share, random, out);
    blur(out);
  }

  private static Objective own(Problem problem, int n, Form form) {
    if (problem instanceof Problem.General general) {
      Objective own = Objects.requireNonNull(general.objective(n), "objective returned null");
      if (form.needsResiduals() && !(own instanceof Objective.Residuals)) {
        throw new IllegalArgumentException(
            "the form " + form.label() + " needs residuals, and " + problem.name() + " has none");
      }
      return form == Form.NONDIFF ? SumOfAbsolutes.of((Objective.Residuals) own) : own;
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
    double[] at = coordinates.at(choice.form() == Form.QUANTIZED ? onMesh(x) : x);
    double[] residuals = ((Objective.Residuals) exact.own()).residuals(at).clone();
    if (choice.form() != Form.QUANTIZED && declaredTruth == null) {
      answers.keep(Call.RESIDUALS, x, residuals);
    }
    double level = choice.amount();
    return switch (choice.form()) {
      case ABSNORMAL -> perturbed(residuals, false, true, level);
      case ABSUNIFORM -> perturbed(residuals, false, false, UNIFORM_WIDTH * level);
      case RELNORMAL -> perturbed(residuals, true, true, level);
      case RELUNIFORM -> perturbed(residuals, true, false, UNIFORM_WIDTH * level);
      case NOISY3 -> perturbed(residuals, true, false, FIXED_LEVEL);
      default -> residuals;
    };
  }

  private double[] perturbed(double[] residuals, boolean relative, boolean normal, double scale) {
    Noise noise = streams.values();
    for (int i = 0; i < residuals.length; i++) {
      double z = scale * (normal ? noise.normal() : noise.uniform());
      residuals[i] = relative ? residuals[i] * (1 + z) : residuals[i] + z;
    }
    return residuals;
  }

  private static double sumOfSquares(double[] residuals) {
    double sum = 0;
    for (double residual : residuals) {
      sum += residual * residual;
    }
    return sum;
  }

  /** Adds the noise of the form "noisy" to f. Absolute noise is scaled by {@code unit}. */
  private double noisy(double f, double unit, Noise noise) {
    double z = choice.amount() * noise.normal();
    double size =
        switch (choice.type()) {
          case "absolute" -> unit;
          case "relative" -> Math.abs(f);
          default -> Math.max(unit, Math.abs(f));
        };
    return Double.isFinite(f) ? f + z * size : f;
  }

  private double truncated(double f) {
    MathContext kept = new MathContext((int) choice.amount(), RoundingMode.DOWN);
    return Double.isFinite(f) ? new BigDecimal(f, RELIABLE).round(kept).doubleValue() : f;
  }

  private double[] onMesh(double[] x) {
    double mesh = choice.amount();
    for (int i = 0; i < x.length; i++) {
      double steps = Math.rint(x[i] / mesh);
      rounded[i] = Double.isFinite(steps) ? steps * mesh : x[i];
    }
    if (bounds().violation(x) == 0) {
      bounds().clip(rounded);
    }
    return rounded;
  }

  private boolean failsAt(double[] x) {
    double chance = (streams.values().uniform() + 1) / 2;
    return chance < choice.amount() && !Arrays.equals(x, coordinates.start());
  }

  private void blur(double[] derivative) {
    blur(derivative, 1);
  }

  /**
   * Adds the form's noise to a derivative. For a Hessian product, {@code unit} is the size of the
   * vector, since the product grows with that vector and so must its noise.
   */
  private void blur(double[] derivative, double unit) {
    for (int i = 0; !choice.hasExactDerivatives() && i < derivative.length; i++) {
      derivative[i] =
          choice.disturbsDerivatives()
              ? noisy(derivative[i], unit, streams.derivatives())
              : derivative[i] * (1 + choice.gradientNoise() * streams.derivatives().normal());
    }
  }

  private static double oscillation(double[] x) {
    double z =
        0.9 * StrictMath.sin(100 * Vectors.sumNorm(x)) * StrictMath.cos(100 * Vectors.maxNorm(x))
            + 0.1 * StrictMath.cos(Vectors.norm(x));
    return z * (4 * z * z - 3);
  }
}
