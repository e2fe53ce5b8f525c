package io.lambo.solver.internal.adaptive.objective;

import io.lambo.solver.Objective;
import io.lambo.solver.Search;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.DifferenceJacobian;
import io.lambo.solver.internal.algebra.NormalEquations;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sum of squares whose Jacobian is held: the objective's own, or one by differences. */
public final class LeastSquaresOracle extends Oracle {
  /** Up to this many variables, a singular value decomposition at each iterate is affordable. */
  public static final int MOST_DECOMPOSED = 64;

  private final @Nullable DifferenceJacobian differences;
  private final boolean isSparse;
  private double[] residualsAt = {};
  private double[] residuals = {};
  private double[] jacobianAt = {};
  private @Nullable CsrMatrix jacobian;

  LeastSquaresOracle(Search search, double[] start, boolean hasJacobian) {
    super(search, start);
    isSparse = hasJacobian && search.hasSparseJacobian();
    differences =
        hasJacobian
            ? null
            : new DifferenceJacobian(
                this::evaluate, box(), start.length, DifferenceJacobian.USUAL_STEP);
  }

  static boolean shouldHoldJacobian(Search search) {
    return isFit(search, Objective.WithJacobian.class)
        && ((long) search.size() * search.size() <= MOST_ENTRIES
            || search.hasSparseJacobian()
            || !isFit(search, Objective.WithGaussNewton.class));
  }

  @Override
  public double value(double[] x) {
    residuals = evaluate(x);
    residualsAt = x.clone();
    return Vectors.dot(residuals, residuals);
  }

  @Override
  public void gradient(double[] x, double[] out) {
    if (holdsJacobian()) {
      Vectors.scale(2, jacobianAt(x).transposeTimes(residualsAt(x)), out);
    } else {
      super.gradient(x, out);
    }
  }

  @Override
  public boolean hasGradient() {
    return differences == null;
  }

  @Override
  public boolean hasGaussNewton() {
    return true;
  }

  @Override
  public void gaussNewtonProduct(double[] x, double[] v, double[] out) {
    if (holdsJacobian()) {
      CsrMatrix held = jacobianAt(x);
      Vectors.scale(2, held.transposeTimes(held.times(v)), out);
    } else {
      super.gaussNewtonProduct(x, v, out);
    }
  }

  /**
   * Whether the Jacobian is stored. This depends on the number of residuals, which is known only
   * after {@link #begin}.
   */
  @Override
  public boolean holdsJacobian() {
    int n = search().size();
    return !hasGradient()
        || n <= MOST_DECOMPOSED
        || isSparse
        || (long) residuals.length * n <= MOST_ENTRIES
        || !super.hasGaussNewton();
  }

  @Override
  public Optional<NormalEquations> normalEquations(double[] x, double[] units, double damping) {
    return holdsJacobian() && uses(Mechanism.SPARSE_FACTOR)
        ? NormalEquations.of(jacobianAt(x), units, damping)
        : Optional.empty();
  }

  /** Returns F(x), in an array that is never changed. */
  public double[] residualsAt(double[] x) {
    if (!Arrays.equals(x, residualsAt)) {
      value(x);
    }
    return residuals;
  }

  /**
   * Returns the Jacobian at x. The last one is cached, so asking again at the same x costs no call.
   */
  public CsrMatrix jacobianAt(double[] x) {
    if (jacobian == null || !Arrays.equals(x, jacobianAt)) {
      jacobian = newJacobian(x);
      jacobianAt = x.clone();
    }
    return jacobian;
  }

  private CsrMatrix newJacobian(double[] x) {
    if (differences == null
        && (isSparse || (x.length > MOST_DECOMPOSED && super.hasGaussNewton()))) {
      return search().sparseJacobian(x);
    }
    double[] f = residualsAt(x);
    double[][] rows = new double[f.length][x.length];
    if (differences == null) {
      search().jacobian(x, rows);
    } else {
      differences.write(x, f, j -> magnitudes().of(j, x[j]), rows);
    }
    return CsrMatrix.ofRows(x.length, rows);
  }

  private double[] evaluate(double[] x) {
    double[] f = search().residuals(x).clone();
    if (f.length == 0 || (residuals.length > 0 && f.length != residuals.length)) {
      throw new IllegalArgumentException(
          f.length == 0
              ? "there are no residuals"
              : "there were " + residuals.length + " residuals, and now " + f.length);
    }
    return f;
  }
}
