package io.lambo.runner.problems.forms;

import io.lambo.runner.problems.Noise;
import io.lambo.runner.problems.variables.Coordinates;
import io.lambo.solver.Objective;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/** What a form does to the values, residuals and derivatives of a problem. */
final class Disturbance {
  private static final double FIXED_LEVEL = 0.001;
  private static final double UNIFORM_WIDTH = Math.sqrt(3);

  /** Rounding to these digits first keeps 0.3, which is stored as 0.2999…, from losing its 3. */
  private static final MathContext RELIABLE = new MathContext(15);

  private final FormChoice choice;
  private final NoisyObjective.Streams streams;
  private final Coordinates coordinates;
  private final double[] rounded;

  Disturbance(FormChoice choice, NoisyObjective.Streams streams, Coordinates coordinates) {
    this.choice = choice;
    this.streams = streams;
    this.coordinates = coordinates;
    rounded = new double[choice.form() == Form.QUANTIZED ? coordinates.start().length : 0];
  }

  /** Returns what a solver sees of a function at x, in a form that does not act on residuals. */
  double value(double[] x, Objective function) {
    return switch (choice.form()) {
      case ABSWILD -> function.value(x) + oscillation(x);
      case WILD3 -> function.value(x) * (1 + FIXED_LEVEL * oscillation(x));
      case RELWILD -> function.value(x) * (1 + choice.amount() * oscillation(x));
      case NOISY -> noisy(function.value(x));
      case TRUNCATED -> truncated(function.value(x));
      case RANDOM_NAN -> failsAt(x) ? Double.NaN : function.value(x);
      default -> function.value(point(x));
    };
  }

  /** Returns the point that is evaluated when a solver asks at x. */
  double[] point(double[] x) {
    return choice.form() == Form.QUANTIZED ? onMesh(x) : x;
  }

  /** Puts the form's noise on residuals, and returns them. */
  double[] residuals(double[] residuals) {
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

  /** Adds the noise of the form "noisy" to a value. */
  double noisy(double f) {
    return noisy(f, 1, streams.values());
  }

  /** Returns a matrix of derivatives with the form's noise. */
  CsrMatrix blurred(CsrMatrix exact) {
    double[] values = exact.values().clone();
    blur(values);
    return exact.withValues(values);
  }

  void blur(double[] derivative) {
    blur(derivative, 1);
  }

  /**
   * Adds the form's noise to a derivative. For a Hessian product, {@code unit} is the size of the
   * vector, since the product grows with that vector and so must its noise.
   */
  void blur(double[] derivative, double unit) {
    for (int i = 0; !choice.hasExactDerivatives() && i < derivative.length; i++) {
      derivative[i] =
          choice.disturbsDerivatives()
              ? noisy(derivative[i], unit, streams.derivatives())
              : derivative[i] * (1 + choice.gradientNoise() * streams.derivatives().normal());
    }
  }

  private double[] perturbed(double[] residuals, boolean relative, boolean normal, double scale) {
    Noise noise = streams.values();
    for (int i = 0; i < residuals.length; i++) {
      double z = scale * (normal ? noise.normal() : noise.uniform());
      residuals[i] = relative ? residuals[i] * (1 + z) : residuals[i] + z;
    }
    return residuals;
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
    if (coordinates.bounds().violation(x) == 0) {
      coordinates.bounds().clip(rounded);
    }
    return rounded;
  }

  private boolean failsAt(double[] x) {
    double chance = (streams.values().uniform() + 1) / 2;
    return chance < choice.amount() && !Arrays.equals(x, coordinates.start());
  }

  private static double oscillation(double[] x) {
    double z =
        0.9 * StrictMath.sin(100 * Vectors.sumNorm(x)) * StrictMath.cos(100 * Vectors.maxNorm(x))
            + 0.1 * StrictMath.cos(Vectors.norm(x));
    return z * (4 * z * z - 3);
  }
}
