package io.lambo.solver.internal.adaptive.objective;

/** What double precision can and cannot tell apart. */
public final class Rounding {
  /** Long sums lose a few hundred rounding errors, so no finer share of a number is resolved. */
  public static final double LEAST_SHARE = 1e-13;

  /** Terms that cancel can explain an error up to this share of f, and it hides little. */
  public static final double HARMLESS_SHARE = 1e-10;

  /** A difference is significant if it exceeds this many errors, of rounding or of noise. */
  public static final double SIGNIFICANT = 4;

  /** An objective's own arithmetic disturbs x by about this many rounding errors. */
  public static final double ULPS_OF_X = 8;

  /** The share of x over which a difference of second order errs least, which is near ε^⅓. */
  public static final double DIFFERENCE_STEP = 5e-6;

  /** Below this, numbers lose their digits, and above its inverse they soon overflow. */
  public static final double UNDERFLOW = 1e-290;

  /** A model's gain can be compared with that of f if it is this many rounding errors. */
  private static final double VISIBLE_ULPS = 100;

  private Rounding() {}

  /** Returns the least gain from the value f that says something of a model. */
  public static double visibleGain(double f) {
    return VISIBLE_ULPS * Math.ulp(f);
  }
}
