package io.lambo.runner.problems.forms;

import io.lambo.solver.Bounds;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Passes between a solver's variables y and the problem's own x. Where x = My, the chain rule gives
 * the gradient Mᵀ∇f, the products Mᵀ∇²f M v and the Jacobian JM.
 */
final class Coordinates {
  private final @Nullable VariableChange change;
  private final double[] ownStart;
  private final Bounds ownBounds;
  private final double[] start;
  private final Bounds bounds;
  private final double[] point;
  private final double[] direction;
  private final double[] result;

  Coordinates(double[] ownStart, Bounds ownBounds, @Nullable VariableChange change) {
    this.change = change;
    this.ownStart = ownStart;
    this.ownBounds = ownBounds;
    int n = change == null ? 0 : ownStart.length;
    point = new double[n];
    direction = new double[n];
    result = new double[n];
    start = inverted(ownStart);
    bounds =
        ownBounds.isNone()
            ? ownBounds
            : Bounds.of(inverted(ownBounds.lower()), inverted(ownBounds.upper()));
  }

  double[] start() {
    return start;
  }

  Bounds bounds() {
    return bounds;
  }

  /** Returns how far a point is outside the bounds, in the problem's own units. */
  double boundViolation(double[] y) {
    return ownBounds.isNone() ? 0 : ownBounds.violation(at(y));
  }

  /**
   * Returns x. The start maps back exactly, so that every form of a problem begins at the same
   * value, and rounding takes no point across a bound.
   */
  double[] at(double[] y) {
    if (change == null) {
      return y;
    }
    if (Arrays.equals(y, start)) {
      return ownStart;
    }
    change.apply(y, point);
    if (bounds.violation(y) == 0) {
      ownBounds.clip(point);
    }
    return point;
  }

  /** Returns Mv. */
  double[] along(double[] v) {
    if (change == null) {
      return v;
    }
    change.apply(v, direction);
    return direction;
  }

  /** Has a gradient or product written in the problem's variables, and writes Mᵀ times it. */
  void pullBack(Consumer<double[]> writer, double[] out) {
    writer.accept(change == null ? out : result);
    if (change != null) {
      change.transpose(result, out);
    }
  }

  CsrMatrix pullBack(CsrMatrix jacobian) {
    return change == null ? jacobian : change.pullBack(jacobian);
  }

  private double[] inverted(double[] x) {
    if (change == null) {
      return x;
    }
    double[] y = new double[x.length];
    change.invert(x, y);
    return y;
  }
}
