package io.lambo.runner.problems;

import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import io.lambo.solver.autodiff.Autodiff;
import io.lambo.solver.autodiff.ResidualSum;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Random;

/** A problem in one form. Noise touches values only; derivatives are those of the true value. */
public final class NoisyObjective implements Objective.WithHessian, Objective.Sampled {
  private static final double FIXED_LEVEL = 0.001;
  private static final double UNIFORM_WIDTH = Math.sqrt(3);

  private final ResidualSum exact;
  private final Form form;
  private final double level;
  private final Noise noise;

  /** Records the problem's formula at a valid size. */
  public NoisyObjective(Problem problem, int n, Form form, double level, Noise noise) {
    exact =
        form == Form.NONDIFF
            ? Autodiff.sumOfAbsolutes(n, problem::residuals)
            : Autodiff.sumOfSquares(n, problem::residuals);
    this.form = form;
    this.level = level;
    this.noise = noise;
  }

  /** Returns the noise-free value, and draws no noise. */
  public double trueValue(double[] x) {
    return exact.value(x);
  }

  @Override
  public double value(double[] x) {
    return switch (form) {
      case SMOOTH, NONDIFF -> trueValue(x);
      case ABSWILD -> trueValue(x) + oscillation(x);
      case WILD3 -> trueValue(x) * (1 + FIXED_LEVEL * oscillation(x));
      case RELWILD -> trueValue(x) * (1 + level * oscillation(x));
      case ABSNORMAL -> perturbed(x, false, true, level);
      case ABSUNIFORM -> perturbed(x, false, false, UNIFORM_WIDTH * level);
      case RELNORMAL -> perturbed(x, true, true, level);
      case RELUNIFORM -> perturbed(x, true, false, UNIFORM_WIDTH * level);
      case NOISY3 -> perturbed(x, true, false, FIXED_LEVEL);
    };
  }

  @Override
  public void gradient(double[] x, double[] out) {
    exact.gradient(x, out);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    exact.hessianProduct(x, v, out);
  }

  @Override
  public void sampledGradient(double[] x, double share, Random random, double[] out) {
    exact.sampledGradient(x, share, random, out);
  }

  private double perturbed(double[] x, boolean relative, boolean normal, double scale) {
    double sum = 0;
    for (double residual : exact.residuals(x)) {
      double z = scale * (normal ? noise.normal() : noise.uniform());
      double seen = relative ? residual * (1 + z) : residual + z;
      sum += seen * seen;
    }
    return sum;
  }

  private static double oscillation(double[] x) {
    double z =
        0.9 * StrictMath.sin(100 * Vectors.sumNorm(x)) * StrictMath.cos(100 * Vectors.maxNorm(x))
            + 0.1 * StrictMath.cos(Vectors.norm(x));
    return z * (4 * z * z - 3);
  }
}
