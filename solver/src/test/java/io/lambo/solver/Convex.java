package io.lambo.solver;

import io.lambo.solver.internal.adaptive.objective.Mechanism;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A seeded convex problem with a known least value: c + k·(Σ φ(zᵢ) + p·(x − x*)), with z = A(x −
 * x*). Each φ is least at 0. The pull p is 0 unless bounds or an obstacle push back against it at
 * x*.
 */
final class Convex implements Objective.WithHessian {
  /** The shapes of φ, with two derivatives. */
  enum Shape {
    SQUARE(z -> z * z, z -> 2 * z, z -> 2),
    QUARTIC(z -> z * z * z * z, z -> 4 * z * z * z, z -> 12 * z * z),
    HYPERBOLA(
        z -> z * z / (1 + Math.hypot(1, z)),
        z -> z / Math.hypot(1, z),
        z -> Math.pow(1 + z * z, -1.5)),
    HUBER(
        z -> Math.abs(z) < 0.1 ? 5 * z * z : Math.abs(z) - 0.05,
        z -> Math.max(-1, Math.min(1, 10 * z)),
        z -> Math.abs(z) < 0.1 ? 10 : 0),
    EXPONENTIAL(z -> Math.expm1(z) - z, Math::expm1, Math::exp),
    BARRIER(z -> z - Math.log1p(z), z -> z / (1 + z), z -> 1 / ((1 + z) * (1 + z))),
    ABSOLUTE(Math::abs, Math::signum, z -> 0),
    QUANTILE(z -> z > 0 ? 0.05 * z : -z, z -> z > 0 ? 0.05 : -1, z -> 0),
    /** Every other term is a square. */
    LASSO(Math::abs, Math::signum, z -> 0),
    /** The terms are joined by their maximum. */
    MAXIMUM(Math::abs, Math::signum, z -> 0),
    /** The terms are joined by the root of their sum. */
    NORM(z -> z * z, z -> 2 * z, z -> 0);

    private final DoubleUnaryOperator[] derivatives;

    Shape(DoubleUnaryOperator... derivatives) {
      this.derivatives = derivatives;
    }

    boolean isSmooth() {
      return compareTo(ABSOLUTE) < 0;
    }
  }

  /** What lies beyond some planes through x*. */
  enum Obstacle {
    NONE,
    BOUNDS,
    NAN,
    INFINITY,
    CONSTANT_WALL,
    RAISED_WALL,
    PENALTY
  }

  /** The ways to hand it to the library. */
  enum Way {
    PRODUCTS,
    GRADIENT,
    VALUES;

    Result minimize(Objective.WithHessian f, double[] start, Options options, Mechanism without) {
      Objective given =
          switch (this) {
            case PRODUCTS -> f;
            case GRADIENT -> Objective.of(f::value, f::gradient);
            case VALUES -> f::value;
          };
      return Convex.minimize(given, start, options, without);
    }
  }

  private static final double[] CONSTANTS = {0, 0, 1, -50, 1e4};

  final Shape shape;
  final Obstacle obstacle;
  final double[] start;
  final double[] lower;
  final double[] upper;
  private final double[] minimiser;
  private final double[][] rows;
  private final double[][] normals;
  private final double[] pull;
  private final double constant;
  private final double factor;

  Convex(Random random, Shape shape, Obstacle obstacle, int n) {
    this.shape = shape;
    this.obstacle = obstacle;
    double decades = random.nextInt(3) == 0 ? 3 : 0;
    double[] units = random.doubles(n, -1, 1).map(u -> Math.pow(10, decades * u)).toArray();
    double[] centre = Quadratic.vector(random, n, random.nextInt(6) == 0 ? 0 : 3);
    minimiser = times(units, centre);
    constant = CONSTANTS[random.nextInt(CONSTANTS.length)];
    factor = Math.pow(10, random.nextInt(5) - 2);
    // Some have fewer terms than variables, and so a level valley of minima.
    int terms = Math.max(1, n + (random.nextInt(5) == 0 ? -1 : random.nextInt(2) * n));
    double spread = random.nextInt(3);
    rows = new double[terms][];
    Arrays.setAll(
        rows,
        i ->
            over(
                Quadratic.vector(
                    random, n, Math.pow(10, -spread * random.nextDouble()) / Math.sqrt(n)),
                units));
    boolean far = shape != Shape.BARRIER && shape != Shape.EXPONENTIAL && random.nextInt(6) == 0;
    double[] offset = times(units, Quadratic.vector(random, n, far ? 1e5 : 2));
    pull = new double[n];
    lower = new double[n];
    upper = new double[n];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    normals =
        new double[obstacle.compareTo(Obstacle.BOUNDS) > 0 ? 1 + random.nextInt(Math.min(3, n)) : 0]
            [];
    for (int k = 0; k < normals.length; k++) {
      double[] normal = over(Quadratic.vector(random, n, 1), units);
      Vectors.scale(-Math.signum(Vectors.dot(normal, offset)), normal, normal);
      Vectors.add(-Math.pow(10, -3 * random.nextDouble()), normal, pull);
      normals[k] = normal;
    }
    for (int i = 0; obstacle == Obstacle.BOUNDS && i < n; i++) {
      addBounds(random, i, units[i]);
    }
    start = new double[n];
    for (double t = 1; t == 1 || !Double.isFinite(value(clippedStart())); t /= 2) {
      Vectors.combine(1, minimiser, t, offset, start);
    }
  }

  /** A bound is active, active without a pull, inactive or missing, or it fixes the variable. */
  private void addBounds(Random random, int i, double unit) {
    int kind = random.nextInt(8);
    lower[i] =
        kind < 3 || kind == 4
            ? minimiser[i]
            : kind < 7 ? minimiser[i] - unit * random.nextDouble() : lower[i];
    upper[i] =
        kind == 3 || kind == 4
            ? minimiser[i]
            : kind % 2 == 1 ? minimiser[i] + 3 * unit * random.nextDouble() : upper[i];
    pull[i] = (kind < 2 || kind == 4 ? 1 : kind == 3 ? -1 : 0) * random.nextDouble() / unit;
  }

  double[] clippedStart() {
    double[] clipped = start.clone();
    Bounds.of(lower, upper).clip(clipped);
    return clipped;
  }

  Result solve(Way way, Options options) {
    return way.minimize(this, start, options.withBounds(lower, upper), Mechanism.NONE);
  }

  /** Returns how far a result is above the least value, beside the size of that value or of f. */
  double error(Result result) {
    return (value(result.x()) - constant) / (Math.abs(constant) + factor);
  }

  @Override
  public double value(double[] x) {
    double[] z = terms(x);
    double sum = 0;
    for (int i = 0; i < z.length; i++) {
      double term = phi(0, i, z[i]);
      sum = shape == Shape.MAXIMUM ? Math.max(sum, term) : sum + term;
    }
    double f =
        constant
            + factor * ((shape == Shape.NORM ? Math.sqrt(sum) : sum) + Vectors.dot(pull, gap(x)));
    double beyond =
        Arrays.stream(normals).mapToDouble(a -> Math.max(0, Vectors.dot(a, gap(x)))).sum();
    return beyond == 0
        ? f
        : switch (obstacle) {
          case INFINITY -> Double.POSITIVE_INFINITY;
          case CONSTANT_WALL -> 1e30;
          case RAISED_WALL -> f + factor * 1e8 * (1 + beyond);
          case PENALTY -> f + factor * 1e4 * beyond;
          default -> Double.NaN;
        };
  }

  @Override
  public void gradient(double[] x, double[] out) {
    double[] z = terms(x);
    double[] slopes = new double[z.length];
    Arrays.setAll(slopes, i -> shape == Shape.MAXIMUM && i != largest(z) ? 0 : phi(1, i, z[i]));
    if (shape == Shape.NORM) {
      Vectors.normalize(z, slopes);
    }
    Vectors.combine(slopes, rows, out);
    Vectors.add(1, pull, out);
    double steepness =
        obstacle == Obstacle.PENALTY ? 1e4 : obstacle == Obstacle.RAISED_WALL ? 1e8 : 0;
    for (double[] normal : normals) {
      Vectors.add(Vectors.dot(normal, gap(x)) > 0 ? steepness : 0, normal, out);
    }
    Vectors.scale(factor, out, out);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    double[] z = terms(x);
    double[] bent = new double[z.length];
    Arrays.setAll(bent, i -> factor * phi(2, i, z[i]) * Vectors.dot(rows[i], v));
    Vectors.combine(bent, rows, out);
  }

  @Override
  public String toString() {
    return shape + " with " + obstacle + " in " + start.length + " variables, least " + constant;
  }

  private double phi(int derivative, int i, double z) {
    return (shape == Shape.LASSO && i % 2 == 1 ? Shape.SQUARE : shape)
        .derivatives[derivative].applyAsDouble(z);
  }

  /** Every call passes through here, so none can be made outside the bounds. */
  private double[] terms(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (!(x[i] >= lower[i] && x[i] <= upper[i])) {
        throw new AssertionError("x[" + i + "] = " + x[i] + " is outside its bounds");
      }
    }
    double[] z = new double[rows.length];
    Vectors.multiply(rows, gap(x), z);
    return z;
  }

  private double[] gap(double[] x) {
    double[] gap = new double[x.length];
    Vectors.combine(1, x, -1, minimiser, gap);
    return gap;
  }

  private static int largest(double[] z) {
    int largest = 0;
    for (int i = 0; i < z.length; i++) {
      largest = Math.abs(z[i]) > Math.abs(z[largest]) ? i : largest;
    }
    return largest;
  }

  private static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    Vectors.products(1, a, b, product);
    return product;
  }

  private static double[] over(double[] a, double[] b) {
    return times(a, Arrays.stream(b).map(each -> 1 / each).toArray());
  }

  static Result minimize(Objective f, double[] start, Options options, Mechanism without) {
    String derivatives = f instanceof Objective.WithGradient ? "exact" : "none";
    return Lambo.minimize(
        f,
        start,
        Lambo.solver("adaptive:derivatives=" + derivatives + ":without=" + without.label()),
        options);
  }
}
