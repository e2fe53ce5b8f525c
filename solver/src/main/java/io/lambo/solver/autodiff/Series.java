package io.lambo.solver.autodiff;

/**
 * Sine, cosine and logarithm by their series, within a few units in the last place. Like {@link
 * StrictMath} they give the same bits everywhere, but on JDK 17 those three are calls into C that
 * cannot be inlined. Very large angles and unusual arguments of the logarithm are passed to {@link
 * StrictMath}.
 */
final class Series {
  /** π/2 in three parts. The first two are short, so their multiples up to 2²⁰ are exact. */
  private static final double HALF_PI_HIGH = 0x1.921fb544p0;

  private static final double HALF_PI_MIDDLE = 0x1.0b4611a6p-34;
  private static final double HALF_PI_LOW = 0x1.3198a2e037073p-69;
  private static final double LARGEST_ANGLE = 1e5;
  private static final double LOG_TWO = 0x1.62e42fefa39efp-1;
  private static final long ROOT_HALF_BITS = Double.doubleToLongBits(Math.sqrt(0.5));

  private Series() {}

  static double sin(double x) {
    return Math.abs(x) < LARGEST_ANGLE ? turned(x, 0) : StrictMath.sin(x);
  }

  static double cos(double x) {
    return Math.abs(x) < LARGEST_ANGLE ? turned(x, 1) : StrictMath.cos(x);
  }

  /** Splits x as 2ᵉ·m with m between √½ and √2, where log m = 2 artanh((m − 1)/(m + 1)). */
  static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - ROOT_HALF_BITS) >> 52;
    double m = Double.longBitsToDouble(bits - (exponent << 52));
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double w = z * z;
    double odd = 1.0 / 3 + w * (1.0 / 7 + w * (1.0 / 11 + w * (1.0 / 15 + w * (1.0 / 19))));
    double even = 1.0 / 5 + w * (1.0 / 9 + w * (1.0 / 13 + w * (1.0 / 17 + w * (1.0 / 21))));
    return (int) exponent * LOG_TWO + (2 * s + 2 * s * (z * odd + w * even));
  }

  /** Returns sin(x + quarters·π/2), from Taylor's series within π/4 of a multiple of π/2. */
  private static double turned(double x, int quarters) {
    double k = Math.rint(x * (2 / Math.PI));
    double r = x - k * HALF_PI_HIGH - k * HALF_PI_MIDDLE - k * HALF_PI_LOW;
    int quadrant = (int) k + quarters;
    double value = (quadrant & 1) == 0 ? smallSin(r) : smallCos(r);
    return (quadrant & 2) == 0 ? value : -value;
  }

  private static double smallSin(double r) {
    double z = r * r;
    double w = z * z;
    double minus = 1 / 6.0 + w * (1 / 5040.0 + w * (1 / 39916800.0 + w * (1 / 1307674368000.0)));
    double plus =
        1 / 120.0 + w * (1 / 362880.0 + w * (1 / 6227020800.0 + w * (1 / 355687428096000.0)));
    return r + r * (w * plus - z * minus);
  }

  private static double smallCos(double r) {
    double z = r * r;
    double w = z * z;
    double minus = 1 / 2.0 + w * (1 / 720.0 + w * (1 / 3628800.0 + w * (1 / 87178291200.0)));
    double plus = 1 / 24.0 + w * (1 / 40320.0 + w * (1 / 479001600.0 + w * (1 / 20922789888000.0)));
    return 1 + (w * plus - z * minus);
  }
}
