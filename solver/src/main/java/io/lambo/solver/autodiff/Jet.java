package io.lambo.solver.autodiff;

/**
 * A number with its first two derivatives in one variable, for {@link Vec#map}. Use it where each
 * entry has a long formula of its own, or build one directly to bring in a function we lack.
 *
 * @param value the number
 * @param slope its first derivative
 * @param bend its second derivative
 */
public record Jet(double value, double slope, double bend) {

  /** A function of one entry, which may differ from entry to entry. */
  @FunctionalInterface
  public interface Function {
    /** Returns the result for the entry z at this index, counted from 0. */
    Jet apply(int index, Jet z);
  }

  /** Returns this + c. */
  public Jet plus(double c) {
    return new Jet(value + c, slope, bend);
  }

  /** Returns this + other. */
  public Jet plus(Jet other) {
    return new Jet(value + other.value, slope + other.slope, bend + other.bend);
  }

  /** Returns this · c. */
  public Jet times(double c) {
    return new Jet(value * c, slope * c, bend * c);
  }

  /** Returns this · other. */
  public Jet times(Jet other) {
    return new Jet(
        value * other.value,
        slope * other.value + value * other.slope,
        bend * other.value + 2 * slope * other.slope + value * other.bend);
  }

  /** Returns the square. */
  public Jet square() {
    return times(this);
  }

  /** Returns the square root. */
  public Jet sqrt() {
    return through(Elementary.SQRT);
  }

  /** Returns the exponential. */
  public Jet exp() {
    return through(Elementary.EXP);
  }

  /** Returns the natural logarithm. */
  public Jet log() {
    return through(Elementary.LOG);
  }

  /** Returns the sine. */
  public Jet sin() {
    return through(Elementary.SIN);
  }

  /** Returns the cosine. */
  public Jet cos() {
    return through(Elementary.COS);
  }

  private Jet through(Elementary function) {
    double y = function.value(value);
    double d = function.slope(value, y);
    return new Jet(y, d * slope, function.bend(value, y, d) * slope * slope + d * bend);
  }
}
