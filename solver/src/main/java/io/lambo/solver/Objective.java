package io.lambo.solver;

import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A function to minimise. A lambda gives values alone; implement {@link WithGradient} or {@link
 * WithHessian} to give more, or let {@code Autodiff} derive it.
 *
 * <p>An objective must not change or keep the arrays it is given. Outside its domain it may return
 * NaN or an infinity, and the solver steps back.
 */
@FunctionalInterface
public interface Objective {

  /** Returns f(x). */
  double value(double[] x);

  /** An objective with a gradient. Hessian products come from differences of gradients. */
  interface WithGradient extends Objective {
    /** Writes ∇f(x) over {@code out}. */
    void gradient(double[] x, double[] out);
  }

  /** An objective with a gradient and Hessian products. */
  interface WithHessian extends WithGradient {
    /** Writes ∇²f(x)·v over {@code out}. */
    void hessianProduct(double[] x, double[] v, double[] out);

    /**
     * Returns ∇²f(x), both triangles, with its entries in the same places at every x. It is dense
     * and made of n products, unless you override this and {@link #assemblesHessian}.
     */
    default CsrMatrix sparseHessian(double[] x) {
      return Hessians.byProducts(x.length, (v, out) -> hessianProduct(x, v, out));
    }

    /** Whether {@link #sparseHessian} has code of its own, and so no limit on n. */
    default boolean assemblesHessian() {
      return false;
    }
  }

  /** A mean over samples, f = (1/N) Σ fᵢ, which a solver may take on a batch of them. */
  interface FiniteSum extends WithGradient {
    /** Returns N. */
    int samples();

    /** Writes the mean of ∇fᵢ(x) over {@code out}. The rows count from 0, and may repeat. */
    void batchGradient(double[] x, int[] rows, double[] out);

    /** Returns the mean of fᵢ(x) over the rows. Override this if solvers may ask for it. */
    default double batchValue(double[] x, int[] rows) {
      throw new UnsupportedOperationException(
          "this solver needs the value on a batch, and the objective has no batchValue");
    }

    @Override
    default void gradient(double[] x, double[] out) {
      batchGradient(x, IntStream.range(0, samples()).toArray(), out);
    }
  }

  /** A sum of squares, f = Σ Fᵢ(x)². Knowing F makes fits both quicker and surer. */
  interface Residuals extends Objective {
    /** Returns F(x), always of one length. The array may be reused for the next call. */
    double[] residuals(double[] x);

    @Override
    default double value(double[] x) {
      double[] f = residuals(x);
      return Vectors.dot(f, f);
    }
  }

  /** Residuals with their Jacobian J. */
  interface WithJacobian extends Residuals, WithGradient {
    /** Writes ∂Fᵢ/∂xⱼ to {@code out[i][j]}, which holds zeros at first. */
    void jacobian(double[] x, double[][] out);

    /** Returns J with its entries in the same places at every x. Override this if J is sparse. */
    default CsrMatrix sparseJacobian(double[] x) {
      double[][] rows = new double[residuals(x).length][x.length];
      jacobian(x, rows);
      return CsrMatrix.ofRows(x.length, rows);
    }

    /** Whether solvers should ask for the sparse Jacobian, as they do if you have overridden it. */
    default boolean hasSparseJacobian() {
      return Arrays.stream(getClass().getMethods())
          .anyMatch(
              method ->
                  method.getName().equals("sparseJacobian")
                      && method.getDeclaringClass() != WithJacobian.class);
    }

    @Override
    default void gradient(double[] x, double[] out) {
      double[] f = residuals(x).clone();
      if (hasSparseJacobian()) {
        Vectors.scale(2, sparseJacobian(x).transposeTimes(f), out);
        return;
      }
      double[][] rows = new double[f.length][x.length];
      jacobian(x, rows);
      Vectors.combine(f, rows, out);
      Vectors.scale(2, out, out);
    }
  }

  /** Residuals whose Jacobian may be too large to hold. */
  interface WithGaussNewton extends Residuals, WithGradient {
    /** Writes 2JᵀJv over {@code out}: the Hessian product without the residuals' own curvature. */
    void gaussNewtonProduct(double[] x, double[] v, double[] out);
  }

  /** Returns the sum of squares of residuals from your own code, without derivatives. */
  static Residuals ofResiduals(UnaryOperator<double[]> residuals) {
    return residuals::apply;
  }

  /**
   * Returns a sum of squares from two functions: one returns the residuals, and the other writes
   * the Jacobian at x, its first argument, into its second.
   */
  static WithJacobian ofResiduals(
      UnaryOperator<double[]> residuals, BiConsumer<double[], double[][]> jacobian) {
    return new WithJacobian() {
      @Override
      public double[] residuals(double[] x) {
        return residuals.apply(x);
      }

      @Override
      public void jacobian(double[] x, double[][] out) {
        jacobian.accept(x, out);
      }
    };
  }

  /**
   * Returns an objective from two functions: one returns the value, and the other writes the
   * gradient at x, its first argument, into its second.
   */
  static WithGradient of(Objective value, BiConsumer<double[], double[]> gradient) {
    return new WithGradient() {
      @Override
      public double value(double[] x) {
        return value.value(x);
      }

      @Override
      public void gradient(double[] x, double[] out) {
        gradient.accept(x, out);
      }
    };
  }

  /** Returns a sum of squares whose Jacobian is sparse, and takes memory only for its entries. */
  static WithJacobian ofSparseResiduals(
      UnaryOperator<double[]> residuals, Function<double[], CsrMatrix> jacobian) {
    return new WithJacobian() {
      @Override
      public double[] residuals(double[] x) {
        return residuals.apply(x);
      }

      @Override
      public CsrMatrix sparseJacobian(double[] x) {
        return jacobian.apply(x);
      }

      @Override
      public boolean hasSparseJacobian() {
        return true;
      }

      @Override
      public void jacobian(double[] x, double[][] out) {
        CsrMatrix sparse = sparseJacobian(x);
        IntStream.range(0, out.length).forEach(i -> sparse.addRow(i, out[i]));
      }
    };
  }

  /**
   * Returns an objective from one function, which writes the gradient at x, its first argument,
   * into its second, and returns the value. A value and then a gradient at one point call it once.
   */
  static WithGradient ofValueAndGradient(ToDoubleBiFunction<double[], double[]> both) {
    return new WithGradient() {
      private double[] point = {};
      private double[] gradient = {};

      @Override
      public synchronized double value(double[] x) {
        point = new double[0];
        gradient = new double[x.length];
        double value = both.applyAsDouble(x, gradient);
        point = x.clone();
        return value;
      }

      @Override
      public synchronized void gradient(double[] x, double[] out) {
        if (!Arrays.equals(x, point)) {
          value(x);
        }
        Vectors.copy(gradient, out);
        point = new double[0];
      }
    };
  }
}
