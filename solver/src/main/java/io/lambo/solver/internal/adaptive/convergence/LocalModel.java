package io.lambo.solver.internal.adaptive.convergence;

import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.adaptive.objective.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A quadratic model of f in the variables that are free to move. Each has a unit uᵢ over which f
 * rises by about the precision's rise R, so that
 *
 * <pre>f(x + Σ yᵢuᵢeᵢ) ≈ f(x) + 2R·(b·y + ½ yᵀAy)</pre>
 *
 * <p>with a diagonal of about 1 in A, whatever the user's units are.
 */
abstract sealed class LocalModel permits GradientModel, ValueModel {
  /** A variable has no effect if f stays level up to this multiple of its size, or of 1. */
  private static final double FOR_EVER = 1e24;

  /** With an exact gradient, at most this many variables, and as many directions, are walked. */
  static final int MOST_WALKED = 12;

  /** A model may cost this many products with a gradient, and half as many on values alone. */
  static final int LEAST_PRODUCTS = 60;

  final Neighbourhood around;
  final Oracle oracle;
  final Iterate at;

  /** The calls that the run had made before this model, which limit what it may spend. */
  final long callsBefore;

  /** The unit of each variable, with a sign, and 0 for those that are not in the model. */
  final double[] units;

  private final List<Integer> idle = new ArrayList<>();
  private boolean onPlateau;
  private int @Nullable [] variables;

  LocalModel(Neighbourhood around) {
    this.around = around;
    oracle = around.oracle();
    at = around.centre();
    callsBefore = oracle.calls();
    units = new double[at.x.length];
  }

  static LocalModel of(Neighbourhood around) {
    return around.oracle().hasGradient() ? new GradientModel(around) : new ValueModel(around);
  }

  /** Returns b. */
  abstract double[] slopes();

  /**
   * Whether to form the whole matrix A, which is affordable if the run has already made about as
   * many calls as that takes.
   */
  abstract boolean isDense();

  /** Returns A. */
  abstract double[][] matrix();

  /** Returns Av. */
  abstract double[] times(double[] v);

  /** Returns Av, or a positive semidefinite estimate of it if that costs no call. */
  double[] cheapTimes(double[] v) {
    return times(v);
  }

  /** Returns an approximation of A⁻¹ that costs no call. */
  UnaryOperator<double[]> preconditioner() {
    return UnaryOperator.identity();
  }

  /** Returns how many products it is reasonable to spend. */
  abstract int productsAllowed();

  /**
   * Returns the smallest curvature, in units of A's diagonal, that the model's errors cannot hide.
   */
  abstract double resolution();

  /** Returns the variables without effect on f, in one direction at least. */
  final List<Integer> idle() {
    return idle;
  }

  /**
   * Whether f stays level without limit along a variable that has no effect. A level stretch that
   * ends at a bound is a flat minimum, not a plateau.
   */
  final boolean isOnPlateau() {
    return onPlateau;
  }

  /** Returns the variables of the model. */
  final int[] variables() {
    if (variables == null) {
      variables = IntStream.range(0, units.length).filter(i -> units[i] != 0).toArray();
    }
    return variables;
  }

  /**
   * Returns what the model leaves open. A variable that has only ever been near 0 has no size of
   * its own, so the move that would change f by its own size stands in.
   */
  final Doubt doubt(List<NewtonAnalysis.Soft> soft) {
    int[] open =
        Arrays.stream(oracle.box().movable())
            .filter(i -> units[i] == 0 ? !isPressed(i) : around.isFlat() && soft.isEmpty())
            .toArray();
    if (soft.isEmpty() && open.length == 0) {
      return Doubt.NONE;
    }
    double ownSize = Math.sqrt(Math.abs(at.f) / around.precision().rise());
    double[] sizes = new double[units.length];
    for (int i = 0; i < sizes.length; i++) {
      double effective = units[i] == 0 ? 1 : Math.min(1, Math.abs(units[i]) * ownSize);
      sizes[i] = Math.max(oracle.magnitudes().near(i, at.x[i]), effective);
    }
    return new Doubt(
        soft.stream().map(each -> direction(each.direction())).toList(),
        open,
        sizes,
        around.precision().tolerance());
  }

  /** Whether a clear slope presses a variable that is not in the model against its bound. */
  abstract boolean isPressed(int i);

  /** Returns the move in x that y stands for. */
  final double[] direction(double[] y) {
    double[] d = new double[units.length];
    for (int k = 0; k < y.length; k++) {
      d[variables()[k]] = y[k] * units[variables()[k]];
    }
    return d;
  }

  /** Walks up and down along one variable, and notes if it has no effect. */
  final List<Ray> walkAxis(int i, double guess) {
    double[] d = new double[units.length];
    d[i] = 1;
    List<Ray> rays = around.walkLine(d, guess, FOR_EVER * Math.max(1, around.sizeAlong(d)));
    if (rays.stream().anyMatch(ray -> ray.is(Ray.Shape.LEVEL))) {
      idle.add(i);
      onPlateau |= isEndless(rays.get(0), i, 1) || isEndless(rays.get(1), i, -1);
    }
    return rays;
  }

  private boolean isEndless(Ray ray, int i, double sign) {
    return ray.is(Ray.Shape.LEVEL) && ray.length() < oracle.box().room(i, at.x[i], sign);
  }
}
