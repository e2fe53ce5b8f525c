package io.lambo.solver.autodiff;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * A function of one variable with its first two derivatives, each of which may use what came before
 * it. {@link StrictMath} and {@link Series} give the same bits on every JVM and processor; {@link
 * Math} does not.
 */
record Elementary(DoubleUnaryOperator valueAt, DoubleBinaryOperator slopeAt, Bend bendAt) {
  static final Elementary EXP = new Elementary(StrictMath::exp, (x, y) -> y, (x, y, d) -> y);
  static final Elementary LOG = new Elementary(Series::log, (x, y) -> 1 / x, (x, y, d) -> -d * d);
  static final Elementary ABS = new Elementary(Math::abs, (x, y) -> Math.signum(x), (x, y, d) -> 0);
  static final Elementary SQRT =
      new Elementary(Math::sqrt, (x, y) -> 0.5 / y, (x, y, d) -> -0.5 * d / x);
  static final Elementary SIN =
      new Elementary(Series::sin, (x, y) -> Series.cos(x), (x, y, d) -> -y);
  static final Elementary COS =
      new Elementary(Series::cos, (x, y) -> -Series.sin(x), (x, y, d) -> -y);
  static final Elementary ATAN =
      new Elementary(StrictMath::atan, (x, y) -> 1 / (1 + x * x), (x, y, d) -> -2 * x * d * d);
  static final Elementary TANH =
      new Elementary(StrictMath::tanh, (x, y) -> 1 - y * y, (x, y, d) -> -2 * y * d);
  static final Elementary RECIPROCAL =
      new Elementary(x -> 1 / x, (x, y) -> -y * y, (x, y, d) -> -2 * y * d);
  static final Elementary SOFTPLUS =
      new Elementary(
          x -> Math.max(x, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(x))),
          (x, y) -> 1 / (1 + StrictMath.exp(-x)),
          (x, y, d) -> d / (1 + StrictMath.exp(x)));

  /** The second derivative from x, the value y and the first derivative d. */
  @FunctionalInterface
  interface Bend {
    double at(double x, double y, double d);
  }

  static Elementary power(double p) {
    return new Elementary(
        x -> StrictMath.pow(x, p),
        (x, y) -> p == 0 ? 0 : p * StrictMath.pow(x, p - 1),
        (x, y, d) -> p == 0 || p == 1 ? 0 : p * (p - 1) * StrictMath.pow(x, p - 2));
  }

  double value(double x) {
    return valueAt.applyAsDouble(x);
  }

  double slope(double x, double y) {
    return slopeAt.applyAsDouble(x, y);
  }

  double bend(double x, double y, double d) {
    return bendAt.at(x, y, d);
  }
}
