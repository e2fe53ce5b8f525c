package io.lambo.solver.autodiff;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A symbolic vector in a formula. Operations record a result and compute nothing. Indices count
 * from 0, operations act entry by entry unless they say otherwise, and a vector of one entry
 * stretches to match a longer one. Arrays passed in are copied.
 */
public final class Vec {
  private final Terms terms;

  private Vec(Terms terms) {
    this.terms = terms;
  }

  static Vec of(Node node) {
    return new Vec(Terms.of(node));
  }

  /** Returns fixed numbers. */
  public static Vec constant(double... values) {
    return of(new Node.Leaf(values.clone(), false));
  }

  /** Returns the parts one after another. */
  public static Vec concat(Vec... parts) {
    int[] offsets = new int[parts.length];
    for (int k = 1; k < parts.length; k++) {
      offsets[k] = offsets[k - 1] + parts[k - 1].size();
    }
    return join(parts, offsets, 1);
  }

  /** Returns the first entry of each part, then the second of each, and so on. */
  public static Vec interleave(Vec... parts) {
    for (Vec part : parts) {
      part.requireSize(parts[0].size());
    }
    return join(parts, IntStream.range(0, parts.length).toArray(), parts.length);
  }

  /** Returns the number of entries. */
  public int size() {
    return terms.size();
  }

  /** Returns entry i, as a vector of one entry. */
  public Vec at(int i) {
    return slice(i, i + 1);
  }

  /** Returns the entries from {@code from} up to but not including {@code to}. */
  public Vec slice(int from, int to) {
    return slice(from, to, 1);
  }

  /** Returns every step-th entry of that range. */
  public Vec slice(int from, int to, int step) {
    if (from < 0 || from > to || to > size() || step < 1) {
      throw new IllegalArgumentException(
          "cannot slice " + from + " to " + to + " by " + step + " from " + size() + " entries");
    }
    int length = (to - from + step - 1) / step;
    return view(length, from, step, 0, 1, length);
  }

  /** Returns the vector whose entry i is this one's entry i + k, or 0 outside. */
  public Vec shift(int k) {
    return view(size(), Math.max(k, 0), 1, Math.max(-k, 0), 1, Math.max(0, size() - Math.abs(k)));
  }

  /** Returns the entries at these indices; the index −1 gives 0. */
  public Vec pick(int... indices) {
    if (Arrays.stream(indices).anyMatch(i -> i < -1 || i >= size())) {
      throw new IllegalArgumentException("an index lies outside the " + size() + " entries");
    }
    return of(Linear.pick(node(), indices.clone()));
  }

  /** Returns this + other. */
  public Vec plus(Vec other) {
    int size = sizeWith(other);
    return new Vec(stretched(size).terms.plus(other.stretched(size).terms));
  }

  /** Returns this + c. */
  public Vec plus(double c) {
    return plus(new Vec(Terms.filled(size(), c)));
  }

  /** Returns this + c. */
  public Vec plus(double[] c) {
    return plus(constant(c));
  }

  /** Returns this − other. */
  public Vec minus(Vec other) {
    return plus(other.times(-1));
  }

  /** Returns this − c. */
  public Vec minus(double c) {
    return plus(-c);
  }

  /** Returns this − c. */
  public Vec minus(double[] c) {
    return minus(constant(c));
  }

  /** Returns this · other. */
  public Vec times(Vec other) {
    int size = sizeWith(other);
    return of(Bilinear.entrywise(stretched(size).node(), other.stretched(size).node()));
  }

  /** Returns this · c. */
  public Vec times(double c) {
    return new Vec(terms.times(c));
  }

  /** Returns this · c. */
  public Vec times(double[] c) {
    return of(Linear.diagonal(stretched(c.length).node(), c.clone()));
  }

  /** Returns this / other. */
  public Vec dividedBy(Vec other) {
    return times(other.through(Elementary.RECIPROCAL));
  }

  /** Returns the squares. */
  public Vec square() {
    return of(new Square(node()));
  }

  /** Returns the cubes. */
  public Vec cube() {
    return square().times(this);
  }

  /** Returns the powers. */
  public Vec pow(double exponent) {
    return through(Elementary.power(exponent));
  }

  /** Returns the square roots. */
  public Vec sqrt() {
    return through(Elementary.SQRT);
  }

  /** Returns the absolute values. The slope at 0 is taken to be 0. */
  public Vec abs() {
    return through(Elementary.ABS);
  }

  /** Returns the larger of this and other. A tie has the slope of this. */
  public Vec max(Vec other) {
    int size = sizeWith(other);
    return of(new Maximum(concat(stretched(size), other.stretched(size)).node(), size));
  }

  /** Returns the larger of this and c. */
  public Vec max(double c) {
    return max(constant(c));
  }

  /** Returns the largest entry, as a vector of one entry. */
  public Vec max() {
    if (size() == 0) {
      throw new IllegalArgumentException("a vector without entries has no largest one");
    }
    return of(new Maximum(node(), 1));
  }

  /** Returns the exponentials. */
  public Vec exp() {
    return through(Elementary.EXP);
  }

  /** Returns the natural logarithms. */
  public Vec log() {
    return through(Elementary.LOG);
  }

  /** Returns log(1 + eˣ), without overflow. */
  public Vec softplus() {
    return through(Elementary.SOFTPLUS);
  }

  /** Returns the sines. */
  public Vec sin() {
    return through(Elementary.SIN);
  }

  /** Returns the cosines. */
  public Vec cos() {
    return through(Elementary.COS);
  }

  /** Returns the arctangents. */
  public Vec atan() {
    return through(Elementary.ATAN);
  }

  /** Returns the hyperbolic tangents. */
  public Vec tanh() {
    return through(Elementary.TANH);
  }

  /** Applies a function of your own. It must depend on nothing but its arguments. */
  public Vec map(Jet.Function function) {
    return of(Entrywise.of(node(), function));
  }

  /** Returns the sum of all entries, as a vector of one entry. */
  public Vec sum() {
    return view(1, 0, 1, 0, 0, size());
  }

  /** Returns the vector whose entry i is the sum of entries 0 to i. */
  public Vec runningSum() {
    return of(Linear.runningSum(node()));
  }

  /** Returns the product of all entries, as a vector of one entry. */
  public Vec product() {
    if (size() <= 1) {
      return size() == 1 ? this : constant(1);
    }
    // Multiplying the two halves recursively keeps division out of the derivatives, so they hold
    // where an entry is 0.
    int half = size() / 2;
    return concat(slice(0, half).times(slice(half, 2 * half)), slice(2 * half, size())).product();
  }

  /** Returns A·this, for a fixed matrix A given by its rows. */
  public Vec multipliedBy(double[][] rows) {
    double[][] copy = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    for (double[] row : copy) {
      requireSize(row.length);
    }
    return of(Linear.matrix(node(), copy));
  }

  /**
   * Returns the matrix product of this vector, read as a matrix with {@code inner} columns, and
   * {@code other}. All three matrices are stored by rows.
   */
  public Vec matrixTimes(Vec other, int inner) {
    if (inner < 1 || size() % inner != 0 || other.size() % inner != 0) {
      throw new IllegalArgumentException(
          "matrices of "
              + size()
              + " and "
              + other.size()
              + " entries cannot share a side of "
              + inner);
    }
    return of(new MatrixProduct(node(), other.node(), inner));
  }

  Node node() {
    return terms.node();
  }

  private static Vec join(Vec[] parts, int[] offsets, int step) {
    return new Vec(
        Terms.joined(Arrays.stream(parts).map(part -> part.terms).toList(), offsets, step));
  }

  private Vec view(int size, int from, int fromStep, int to, int toStep, int length) {
    return new Vec(Terms.single(size, new Term(node(), from, fromStep, to, toStep, length, 1)));
  }

  private Vec through(Elementary function) {
    return of(Entrywise.of(node(), function));
  }

  private int sizeWith(Vec other) {
    return size() == 1 ? other.size() : size();
  }

  private Vec stretched(int size) {
    if (size() == 1 && size != 1) {
      return view(size, 0, 0, 0, 1, size);
    }
    requireSize(size);
    return this;
  }

  private void requireSize(int size) {
    if (size() != size) {
      throw new IllegalArgumentException(
          "vectors of " + size + " and " + size() + " entries do not match");
    }
  }
}
