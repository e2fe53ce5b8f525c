package io.lambo.runner.problems.sif.fortran;

import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** What a node of a graph computes. Integers are whole doubles, and truth values are 1 and 0. */
enum Operation {
  INPUT,
  CONSTANT,
  /** The first operand where the third is true, and else the second. */
  SELECT,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  NEGATE,
  POWER,
  REMAINDER,
  SIGN,
  MAX,
  MIN,
  ATAN2,
  LESS,
  AT_MOST,
  EQUAL,
  ABS,
  TRUNCATE,
  ROUND,
  FLOOR,
  SQRT,
  EXP,
  LOG,
  LOG10,
  SIN,
  COS,
  TAN,
  ASIN,
  ACOS,
  ATAN,
  SINH,
  COSH,
  TANH,
  ASINH,
  ACOSH,
  ATANH,
  ERF,
  ERFC,
  ERFC_SCALED;

  /** Beyond this erf is ±1 to every digit, and the library's series need not converge. */
  private static final double ERF_LIMIT = 40;

  /**
   * Returns the function that this operation computes. A unary operation ignores the second
   * operand.
   */
  DoubleBinaryOperator function() {
    return switch (this) {
      case ADD -> (a, b) -> a + b;
      case SUBTRACT -> (a, b) -> a - b;
      case MULTIPLY -> (a, b) -> a * b;
      case DIVIDE -> (a, b) -> a / b;
      case NEGATE -> (a, b) -> -a;
      case POWER -> Operation::power;
      case REMAINDER -> (a, b) -> a % b;
      case SIGN -> StrictMath::copySign;
      case MAX -> Math::max;
      case MIN -> Math::min;
      case ATAN2 -> StrictMath::atan2;
      case LESS -> (a, b) -> a < b ? 1 : 0;
      case AT_MOST -> (a, b) -> a <= b ? 1 : 0;
      case EQUAL -> (a, b) -> a == b ? 1 : 0;
      case ABS -> (a, b) -> Math.abs(a);
      // Adding 0 turns −0 into 0, since Fortran's integers have no negative zero.
      case TRUNCATE -> (a, b) -> (a < 0 ? Math.ceil(a) : Math.floor(a)) + 0.0;
      case ROUND -> (a, b) -> Math.abs(a) < 0x1p52 ? Math.signum(a) * nearest(a) + 0.0 : a;
      case FLOOR -> (a, b) -> Math.floor(a);
      case SQRT -> (a, b) -> Math.sqrt(a);
      case EXP -> (a, b) -> StrictMath.exp(a);
      case LOG -> (a, b) -> StrictMath.log(a);
      case LOG10 -> (a, b) -> StrictMath.log10(a);
      case SIN -> (a, b) -> StrictMath.sin(a);
      case COS -> (a, b) -> StrictMath.cos(a);
      case TAN -> (a, b) -> StrictMath.tan(a);
      case ASIN -> (a, b) -> StrictMath.asin(a);
      case ACOS -> (a, b) -> StrictMath.acos(a);
      case ATAN -> (a, b) -> StrictMath.atan(a);
      case SINH -> (a, b) -> StrictMath.sinh(a);
      case COSH -> (a, b) -> StrictMath.cosh(a);
      case TANH -> (a, b) -> StrictMath.tanh(a);
      case ASINH -> (a, b) -> FastMath.asinh(a);
      case ACOSH -> (a, b) -> FastMath.acosh(a);
      case ATANH -> (a, b) -> FastMath.atanh(a);
      case ERF -> (a, b) -> Math.abs(a) < ERF_LIMIT ? Erf.erf(a) : Math.signum(a);
      case ERFC -> (a, b) -> Math.abs(a) < ERF_LIMIT ? Erf.erfc(a) : 1 - Math.signum(a);
      case ERFC_SCALED -> (a, b) -> scaledErfc(a);
      case INPUT, CONSTANT, SELECT -> (a, b) -> Double.NaN;
    };
  }

  /** Returns |a| rounded to the nearest integer, with halves rounded away from zero. */
  private static double nearest(double a) {
    return (double) Math.round(Math.abs(a));
  }

  /**
   * StrictMath's power allocates at each call. This is exp(b log |a|), corrected for the rounding
   * of the logarithm and of the product, so it errs by about what one more rounding of a would
   * cause.
   */
  private static double power(double a, double b) {
    double size = Math.abs(a);
    boolean whole = b == Math.rint(b);
    if (whole && Math.abs(b) <= Graph.LARGEST_PRODUCT) {
      double result = 1;
      double square = a;
      for (int bits = (int) Math.abs(b); bits > 0; bits >>= 1) {
        result *= (bits & 1) == 1 ? square : 1;
        square *= square;
      }
      return b < 0 ? 1 / result : result;
    }
    if (!(size > 1e-300 && size < 1e300 && Math.abs(b) < 1e6) || (a < 0 && !whole)) {
      return StrictMath.pow(a, b);
    }
    double log = StrictMath.log(size);
    double product = b * log;
    double rest = Math.fma(b, log, -product) + b * Math.fma(size, StrictMath.exp(-log), -1);
    double result = StrictMath.exp(product) * (1 + rest);
    return a < 0 && b % 2 != 0 ? -result : result;
  }

  /** Returns exp(a²) erfc(a); from 1 on by Laplace's continued fraction, which cannot overflow. */
  private static double scaledErfc(double a) {
    if (!(a >= 1)) {
      return StrictMath.exp(a * a) * (a > -ERF_LIMIT ? Erf.erfc(a) : 2);
    }
    double tail = a;
    for (int k = 12 + (int) (240 / (a * a)); k > 0; k--) {
      tail = a + k / 2.0 / tail;
    }
    return 1 / (Math.sqrt(Math.PI) * tail);
  }
}
