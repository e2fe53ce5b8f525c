package io.lambo.runner.problems.bbob;

/**
 * Sines and powers that are the same on every processor and allocate nothing. They give up the last
 * bits for speed: with StrictMath's sines an evaluation takes up to half as long again.
 */
final class Elementary {
  private static final double TURN = 2 * Math.PI;
  private static final int TERMS = 11;

  /** The coefficients (−1)ᵏ/(2k + 1)! of the sine's series. */
  private static final double[] SINE = new double[TERMS];

  static {
    SINE[0] = 1;
    for (int k = 1; k < TERMS; k++) {
      SINE[k] = -SINE[k - 1] / (2 * k * (2 * k + 1));
    }
  }

  private Elementary() {}

  /**
   * Returns cos 2πt as 1 − 2 sin² a, which is never above 1. The half angle a is within ±π/2, where
   * Taylor's series up to a²¹ is exact to rounding. Its terms are paired to shorten the chain of
   * dependent operations.
   */
  static double cosOfTurns(double t) {
    double a = Math.PI * (t - Math.rint(t));
    double square = a * a;
    double fourth = square * square;
    double tail = 0;
    for (int k = TERMS - 2; k > 0; k -= 2) {
      tail = tail * fourth + (SINE[k] + SINE[k + 1] * square);
    }
    double sine = a + a * square * tail;
    return 1 - 2 * sine * sine;
  }

  /** Returns sin 2πt. */
  static double sinOfTurns(double t) {
    return cosOfTurns(t - 0.25);
  }

  static double cos(double angle) {
    return cosOfTurns(angle * (1 / TURN));
  }

  static double sin(double angle) {
    return sinOfTurns(angle * (1 / TURN));
  }

  /** Returns a power with a positive exponent of a base that is not negative. */
  static double power(double base, double exponent) {
    return StrictMath.exp(exponent * StrictMath.log(base));
  }
}
