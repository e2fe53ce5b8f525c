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
    double y = Math.sqrt(value);
    double d = 0.5 / y;
    return through(y, d, -0.5 * d / value);
  }

  /** Returns the exponential. */
  public Jet exp() {
    double y = StrictMath.exp(value);
    return through(y, y, y);
  }

  /** Returns the natural logarithm. */
  public Jet log() {
    double d = 1 / value;
    return through(Series.log(value), d, -d * d);
  }

  /** Returns the sine. */
  public Jet sin() {
    double y = Series.sin(value);
    return through(y, Series.cos(value), -y);
  }

  /** Returns the cosine. */
  public Jet cos() {
    double y = Series.cos(value);
    return through(y, -Series.sin(value), -y);
  }

  /** The chain rule, for a function with this value and first two derivatives. */
  private Jet through(double y, double first, double second) {
    return new Jet(y, first * slope, second * slope * slope + first * bend);
  }
}
