package io.lambo.runner.problems.bbob;

import static io.lambo.runner.problems.bbob.Elementary.cos;
import static io.lambo.runner.problems.bbob.Elementary.cosOfTurns;
import static io.lambo.runner.problems.bbob.Elementary.power;
import static io.lambo.runner.problems.bbob.Elementary.sin;
import static io.lambo.runner.problems.bbob.Elementary.sinOfTurns;

/**
 * The formulas of Hansen, Finck, Ros and Auger (2009) before any transformation. The least value of
 * each is 0. Here i counts from 1, and tᵢ = (i − 1)/(n − 1).
 */
final class RawFormulas {
  /** Schwefel's formula is least where every variable is 100 times this. */
  static final double SCHWEFEL_ARGUMENT = 4.2096874637;

  /** The centre μ₀ of the deeper of Lunacek's two funnels. */
  static final double FIRST_FUNNEL = 2.5;

  private static final double SCHWEFEL_DEPTH = 418.9828872724339;
  private static final int WEIERSTRASS_TERMS = 12;
  private static final int KATSUURA_TERMS = 32;

  private RawFormulas() {}

  /** Returns Σ zᵢ². */
  static Formula sphere() {
    return (z, scratch) -> squares(z, 0, z.length);
  }

  /** Returns Σ zᵢ² with the weights condition^tᵢ. */
  static Formula ellipsoid(double condition, int n) {
    double[] weights = Transformations.powers(condition, n);
    return (z, scratch) -> {
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += weights[i] * z[i] * z[i];
      }
      return sum;
    };
  }

  /** Returns Σ zᵢ² with the weight 10⁶ on the first axes. */
  static Formula discus(int axes) {
    return (z, scratch) -> 1e6 * squares(z, 0, axes) + squares(z, axes, z.length);
  }

  /** Returns Σ zᵢ² with the weight 10⁶ on all but the first axes. */
  static Formula cigar(int axes) {
    return (z, scratch) -> squares(z, 0, axes) + 1e6 * squares(z, axes, z.length);
  }

  /** Returns Σ zᵢ² over the first axes, plus 100 times the norm of the other variables. */
  static Formula sharpRidge(int axes) {
    return (z, scratch) -> squares(z, 0, axes) + 100 * Math.sqrt(squares(z, axes, z.length));
  }

  /** Returns Σ 10^tᵢ |zᵢ| over the variables whose sign is not that of the corner. */
  static Formula slope(double[] corner) {
    double[] weights = Transformations.powers(10, corner.length);
    return (z, scratch) -> {
      double sum = 0;
      for (int i = 0; i < z.length; i++) {
        sum += weights[i] * Math.max(0, corner[i] > 0 ? -z[i] : z[i]);
      }
      return sum;
    };
  }

  /** Returns Σ zᵢ² with the weight 10⁴ where zᵢ has the sign of the direction. */
  static Formula sector(double[] direction) {
    return (z, scratch) -> {
      double sum = 0;
      for (int i = 0; i < z.length; i++) {
        sum += (z[i] * direction[i] > 0 ? 1e4 : 1) * z[i] * z[i];
      }
      return sum;
    };
  }

  /** Returns the root of Σ |zᵢ|^(2 + 4tᵢ). */
  static Formula differentPowers(int n) {
    double[] exponents = Transformations.ramp(2, 6, n);
    return (z, scratch) -> {
      double sum = 0;
      for (int i = 0; i < n; i++) {
        sum += power(Math.abs(z[i]), exponents[i]);
      }
      return Math.sqrt(sum);
    };
  }

  /** Returns Σ sᵢ, where sᵢ = 100 (zᵢ² − zᵢ₊₁)² + (zᵢ − 1)². */
  static Formula rosenbrock() {
    return (z, scratch) -> {
      double sum = 0;
      for (int i = 0; i + 1 < z.length; i++) {
        sum += valley(z[i], z[i + 1]);
      }
      return sum;
    };
  }

  /** Returns 10 times the mean of sᵢ/4000 − cos sᵢ + 1, over the terms sᵢ of Rosenbrock's sum. */
  static Formula griewankRosenbrock() {
    return (z, scratch) -> {
      double sum = 0;
      for (int i = 0; i + 1 < z.length; i++) {
        double s = valley(z[i], z[i + 1]);
        sum += s / 4000 + (1 - cos(s));
      }
      return 10 * sum / (z.length - 1);
    };
  }

  /** Returns Σ zᵢ² + 10 Σ (1 − cos 2πzᵢ). */
  static Formula rastrigin() {
    return (z, scratch) -> {
      double bowl = squares(z, 0, z.length);
      return Double.isInfinite(bowl) ? bowl : bowl + ripples(z);
    };
  }

  /** Returns 10 Σ (1 − cos 2πzᵢ). */
  static double ripples(double[] z) {
    double sum = 0;
    for (double each : z) {
      sum += 1 - cosOfTurns(each);
    }
    return 10 * sum;
  }

  /**
   * Returns the lower of Lunacek's funnels, Σ zᵢ² and n + s Σ (zᵢ + μ₀ − μ₁)², plus another
   * formula. The origin is the centre of the first funnel.
   */
  static Formula funnelsPlus(Formula other, int n) {
    double s = 1 - 1 / (2 * Math.sqrt(n + 20.0) - 8.2);
    double gap = FIRST_FUNNEL + Math.sqrt((FIRST_FUNNEL * FIRST_FUNNEL - 1) / s);
    return (z, scratch) -> {
      double second = 0;
      for (double each : z) {
        second += (each + gap) * (each + gap);
      }
      double lower = Math.min(squares(z, 0, n), n + s * second);
      return lower + other.at(z, scratch);
    };
  }

  /** Returns 10 times the cube of the mean over i of Σₖ 2⁻ᵏ (1 − cos 2π3ᵏzᵢ), k from 0 to 11. */
  static Formula weierstrass() {
    return (z, scratch) -> {
      double sum = 0;
      for (double each : z) {
        double cosine = cosOfTurns(each);
        double sine = sinOfTurns(each);
        double weight = 1;
        for (int k = 0; k < WEIERSTRASS_TERMS; k++) {
          sum += weight * (1 - cosine);
          weight *= 0.5;
          // Cubing cos + i sin triples the angle. The cosine's own recurrence is unstable near ±1.
          double cc = cosine * cosine;
          double ss = sine * sine;
          cosine *= cc - 3 * ss;
          sine *= 3 * cc - ss;
        }
      }
      double mean = sum / z.length;
      return 10 * mean * mean * mean;
    };
  }

  /** Returns the squared mean of √sᵢ (1 + sin² 50sᵢ^0.2), where sᵢ² = zᵢ² + zᵢ₊₁². */
  static Formula schaffer() {
    return (z, scratch) -> {
      double sum = 0;
      for (int i = 0; i + 1 < z.length; i++) {
        double squared = z[i] * z[i] + z[i + 1] * z[i + 1];
        if (Double.isInfinite(squared)) {
          return squared;
        }
        double wave = sin(50 * power(squared, 0.1));
        sum += Math.sqrt(Math.sqrt(squared)) * (1 + wave * wave);
      }
      double mean = sum / (z.length - 1);
      return mean * mean;
    };
  }

  /** Returns a hundredth of 418.98… − the mean of zᵢ sin √|zᵢ| + the penalty beyond ±500. */
  static Formula schwefel() {
    return (z, scratch) -> {
      double sum = 0;
      for (double each : z) {
        sum += each * sin(Math.sqrt(Math.abs(each)));
      }
      return (SCHWEFEL_DEPTH - sum / z.length + penalty(z, 500)) / 100;
    };
  }

  /**
   * Returns 10/n² (Π (1 + i dᵢ)^(10/n^1.2) − 1), where dᵢ sums the distances from zᵢ to the nearest
   * multiples of 2⁻¹, …, 2⁻³².
   */
  static Formula katsuura(int n) {
    double exponent = 10 / StrictMath.pow(n, 1.2);
    return (z, scratch) -> {
      double logarithm = 0;
      for (int i = 0; i < n; i++) {
        double distances = 0;
        double multiple = z[i];
        double spacing = 1;
        for (int j = 0; j < KATSUURA_TERMS; j++) {
          multiple *= 2;
          spacing *= 0.5;
          distances += spacing * Math.abs(multiple - Math.rint(multiple));
        }
        logarithm += StrictMath.log(1 + (i + 1) * distances);
      }
      return 10.0 / n / n * (StrictMath.exp(exponent * logarithm) - 1);
    };
  }

  /** Returns Σ max(0, |zᵢ| − bound)². */
  static double penalty(double[] z, double bound) {
    double sum = 0;
    for (double each : z) {
      double excess = Math.abs(each) - bound;
      if (excess > 0) {
        sum += excess * excess;
      }
    }
    return sum;
  }

  private static double valley(double z, double next) {
    double across = z * z - next;
    return 100 * across * across + (z - 1) * (z - 1);
  }

  private static double squares(double[] z, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += z[i] * z[i];
    }
    return sum;
  }
}
