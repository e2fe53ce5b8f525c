package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.morewild.MoreWild;
import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.ResidualSum;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;

/**
 * A problem in one form. Derivatives are those of the true value, unless the form asks for noise on
 * them too.
 */
public final class NoisyObjective implements Derivatives.Whole {
  private static final double FIXED_LEVEL = 0.001;
  private static final double UNIFORM_WIDTH = Math.sqrt(3);

  /** Rounding to these digits first keeps 0.3, which is stored as 0.2999…, from losing its 3. */
  private static final MathContext RELIABLE = new MathContext(15);

  private final TrueObjective exact;
  private final FormChoice choice;
  private final Streams streams;
  private final double[] rounded;
  private OptionalDouble lastTrueValue = OptionalDouble.empty();

  /** The random numbers for values, for derivatives, and for a change of variables. */
  public record Streams(Noise values, Noise derivatives, Noise variables) {}

  /** Takes a start in the problem's own variables, of a valid size. */
  public NoisyObjective(Problem problem, double[] start, FormChoice choice, Streams streams) {
    int n = start.length;
    exact =
        new TrueObjective(
            own(problem, n, choice.form()),
            start,
            VariableChange.of(choice, n, streams.variables()).orElse(null));
    this.choice = choice;
    this.streams = streams;
    rounded = new double[choice.form() == Form.QUANTIZED ? n : 0];
  }

  /** Makes it at the problem's own start, with one stream for all that is random. */
  public NoisyObjective(Problem problem, int n, Form form, double level, Noise noise) {
    this(
        problem,
        problem.start(n),
        new FormChoice(form, level, "mixed", 0),
        new Streams(noise, noise, noise));
  }

  /** Returns a new copy of the start, in the solver's variables. */
  public double[] start() {
    return exact.start().clone();
  }

  /** Returns it as a solver may see it: with only the derivatives that the problem gives. */
  public Objective offered() {
    return Derivatives.of(exact.own()).offeredBy(this);
  }

  /** Returns it free of noise, with the derivatives that the problem gives. */
  public Objective truth() {
    return Derivatives.of(exact.own()).offeredBy(exact);
  }

  /** Whether the gradients that a solver sees are the true ones. */
  public boolean hasExactGradient() {
    return choice.gradientNoise() == 0;
  }

  /** Returns the noise-free value, and draws no noise. */
  public double trueValue(double[] x) {
    return exact.value(x);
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
      case ABSNORMAL -> perturbed(x, false, true, level);
      case ABSUNIFORM -> perturbed(x, false, false, UNIFORM_WIDTH * level);
      case RELNORMAL -> perturbed(x, true, true, level);
      case RELUNIFORM -> perturbed(x, true, false, UNIFORM_WIDTH * level);
      case NOISY3 -> perturbed(x, true, false, FIXED_LEVEL);
      case NOISY -> noisy(noted(x));
      case TRUNCATED -> truncated(noted(x));
      case QUANTIZED -> trueValue(onMesh(x));
      case RANDOM_NAN -> failsAt(x) ? Double.NaN : noted(x);
    };
  }

  @Override
  public void gradient(double[] x, double[] out) {
    exact.gradient(x, out);
    blur(out);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    exact.hessianProduct(x, v, out);
    blur(out);
  }

  @Override
  public void sampledGradient(double[] x, double share, Random random, double[] out) {
    exact.sampledGradient(x, share, random, out);
    blur(out);
  }

  private static Objective own(Problem problem, int n, Form form) {
    if (problem instanceof Problem.General general) {
      if (form.needsResiduals()) {
        throw new IllegalArgumentException(
            "the form " + form.label() + " needs residuals, and " + problem.name() + " has none");
      }
      return Objects.requireNonNull(general.objective(n), "objective returned null");
    }
    if (form != Form.NONDIFF) {
      return Autodiff.sumOfSquares(n, problem::residuals);
    }
    return Autodiff.sumOfAbsolutes(
        n, problem instanceof MoreWild listed ? listed::nondiffResiduals : problem::residuals);
  }

  private double noted(double[] x) {
    double value = trueValue(x);
    lastTrueValue = OptionalDouble.of(value);
    return value;
  }

  private double perturbed(double[] x, boolean relative, boolean normal, double scale) {
    Noise noise = streams.values();
    double sum = 0;
    for (double residual : ((ResidualSum) exact.own()).residuals(x)) {
      double z = scale * (normal ? noise.normal() : noise.uniform());
      double seen = relative ? residual * (1 + z) : residual + z;
      sum += seen * seen;
    }
    return sum;
  }

  private double noisy(double f) {
    double z = choice.amount() * streams.values().normal();
    double size =
        switch (choice.type()) {
          case "absolute" -> 1;
          case "relative" -> Math.abs(f);
          default -> Math.max(1, Math.abs(f));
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
    return rounded;
  }

  private boolean failsAt(double[] x) {
    double chance = (streams.values().uniform() + 1) / 2;
    return chance < choice.amount() && !Arrays.equals(x, exact.start());
  }

  private void blur(double[] derivative) {
    for (int i = 0; !hasExactGradient() && i < derivative.length; i++) {
      derivative[i] *= 1 + choice.gradientNoise() * streams.derivatives().normal();
    }
  }

  private static double oscillation(double[] x) {
    double z =
        0.9 * StrictMath.sin(100 * Vectors.sumNorm(x)) * StrictMath.cos(100 * Vectors.maxNorm(x))
            + 0.1 * StrictMath.cos(Vectors.norm(x));
    return z * (4 * z * z - 3);
  }
}
