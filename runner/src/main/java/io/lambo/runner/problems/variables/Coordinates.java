package io.lambo.runner.problems.variables;

import io.lambo.runner.problems.FreeVariables;
import io.lambo.solver.Bounds;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.LinearRows;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Passes between a solver's variables y and the problem's own x. Where the free part of x is My,
 * the chain rule gives the gradient Mᵀ∇f, the products Mᵀ∇²f M v and the Jacobian JM.
 */
public final class Coordinates {

  private final @Nullable VariableChange change;

  /** Selects the variables that the bounds do not fix, or is null if no variable is fixed. */
  private final @Nullable FreeVariables free;

  private final double[] freeStart;
  private final Bounds freeBounds;
  private final double[] start;
  private final Bounds bounds;
  private final double[] point;
  private final double[] direction;
  private final double[] result;

  /**
   * Sets up the map between the two sets of variables.
   *
   * @param changes gives the change of variables, if there is one, for a number of free variables
   */
  public Coordinates(
      double[] ownStart, Bounds ownBounds, IntFunction<Optional<VariableChange>> changes) {
    free = FreeVariables.areFewerThanAll(ownBounds) ? new FreeVariables(ownBounds) : null;
    freeStart = free == null ? ownStart : free.select(ownStart);
    freeBounds = free == null ? ownBounds : free.bounds();
    change = changes.apply(freeStart.length).orElse(null);
    point = new double[change == null ? 0 : freeStart.length];
    direction = new double[point.length];
    result = new double[change == null && free == null ? 0 : ownStart.length];
    start = inverted(freeStart);
    bounds =
        freeBounds.isNone()
            ? freeBounds
            : Bounds.of(inverted(freeBounds.lower()), inverted(freeBounds.upper()));
  }

  public double[] start() {
    return start;
  }

  public Bounds bounds() {
    return bounds;
  }

  /** Returns how far a point is outside the bounds, in the problem's own units. */
  public double boundViolation(double[] y) {
    return freeBounds.isNone() ? 0 : freeBounds.violation(freePart(y));
  }

  /** Returns the problem's point x for the solver's point y. */
  public double[] at(double[] y) {
    return withFixed(freePart(y));
  }

  public double[] withFixed(double[] values) {
    return free == null ? values : free.point(values);
  }

  /** Returns the direction in the problem's variables for the solver's direction v. */
  public double[] along(double[] v) {
    double[] changed = v;
    if (change != null) {
      change.apply(v, direction);
      changed = direction;
    }
    return free == null ? changed : free.direction(changed);
  }

  /**
   * Lets {@code writer} compute a gradient or product in the problem's variables, and writes Mᵀ
   * times that vector to {@code out}.
   */
  public void pullBack(Consumer<double[]> writer, double[] out) {
    if (change == null && free == null) {
      writer.accept(out);
      return;
    }
    writer.accept(result);
    double[] selected = free == null ? result : free.select(result);
    if (change == null) {
      System.arraycopy(selected, 0, out, 0, out.length);
    } else {
      change.transpose(selected, out);
    }
  }

  public CsrMatrix pullBack(CsrMatrix jacobian) {
    CsrMatrix selected = free == null ? jacobian : free.select(jacobian);
    return change == null ? selected : change.pullBack(selected);
  }

  /** Returns MᵀHM. */
  public CsrMatrix pullBackHessian(CsrMatrix hessian) {
    return change == null && free == null
        ? hessian
        : pullBack(pullBack(hessian).transposed()).transposed();
  }

  /** Whether a sparse matrix stays sparse in the solver's variables. */
  public boolean keepsSparsity() {
    return !(change instanceof Rotation);
  }

  public LinearRows pullBack(LinearRows own) {
    double[] constants = own.constants().clone();
    Vectors.add(1, own.matrix().times(withFixed(new double[start.length])), constants);
    return new LinearRows(pullBack(own.matrix()), constants);
  }

  /**
   * Returns the free part of x for the solver's point y. The start maps back exactly, so that every
   * form of a problem begins at the same value, and rounding takes no point across a bound.
   */
  private double[] freePart(double[] y) {
    if (change == null) {
      return y;
    }
    if (Arrays.equals(y, start)) {
      return freeStart;
    }
    change.apply(y, point);
    if (bounds.violation(y) == 0) {
      freeBounds.clip(point);
    }
    return point;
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
