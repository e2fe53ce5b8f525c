package io.lambo.solver.autodiff;

import io.lambo.solver.Objective;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * An objective made by {@link Autodiff}. It linearises once at each x and reuses that for every
 * Hessian product there. Threads may share it, and then take turns.
 */
public sealed class ResidualSum implements Objective.WithHessian, Objective.FiniteSum {
  private final Tape tape;
  private final Loss loss;
  private boolean linearised;

  enum Loss {
    SQUARE,
    ABSOLUTE,
    PLAIN
  }

  /** A sum of squares, which offers its residuals and their Jacobian to solvers. */
  static final class Squares extends ResidualSum
      implements Objective.WithJacobian, Objective.WithGaussNewton {

    /** With more variables, assembling the Jacobian takes far longer than the products do. */
    private static final int MOST_ASSEMBLED = 50_000;

    /** A Jacobian is sparse with at most this many entries for each residual and variable. */
    private static final int ENTRIES_EACH = 20;

    Squares(int n, UnaryOperator<Vec> formula) {
      super(n, formula, Loss.SQUARE);
    }

    @Override
    public synchronized void jacobian(double[] x, double[][] out) {
      super.linearise(x);
      double[] unit = new double[x.length];
      for (int j = 0; j < x.length; j++) {
        unit[j] = 1;
        double[] column = super.tape.pushTangent(unit);
        unit[j] = 0;
        for (int i = 0; i < column.length; i++) {
          out[i][j] = column[i];
        }
      }
    }

    @Override
    public synchronized CsrMatrix sparseJacobian(double[] x) {
      super.terms(x);
      return ChainRule.jacobian(super.tape);
    }

    @Override
    public synchronized boolean hasSparseJacobian() {
      int n = super.tape.input().size;
      return n <= MOST_ASSEMBLED
          && ChainRule.mostEntries(super.tape) <= ENTRIES_EACH * ((double) samples() + n);
    }

    @Override
    public synchronized void gaussNewtonProduct(double[] x, double[] v, double[] out) {
      super.linearise(x);
      Vectors.scale(2, super.tape.pushTangent(v), super.tape.output().adjointTangent);
      super.tape.pullFirstOrder();
      Vectors.copy(super.tape.input().adjointTangent, out);
    }
  }

  ResidualSum(int n, UnaryOperator<Vec> formula, Loss loss) {
    tape = Tape.of(n, formula);
    this.loss = loss;
  }

  /** Returns F(x), in a new array. */
  public synchronized double[] residuals(double[] x) {
    return terms(x).clone();
  }

  private double[] terms(double[] x) {
    if (tape.moveTo(x)) {
      linearised = false;
    }
    return tape.output().value;
  }

  @Override
  public synchronized double value(double[] x) {
    return sum(terms(x));
  }

  @Override
  public synchronized void gradient(double[] x, double[] out) {
    linearise(x);
    Vectors.copy(tape.input().adjoint, out);
  }

  @Override
  public synchronized void hessianProduct(double[] x, double[] v, double[] out) {
    linearise(x);
    tape.pushTangent(v);
    Vectors.scale(loss == Loss.SQUARE ? 2 : 0, tape.output().tangent, tape.output().adjointTangent);
    tape.pullAdjointTangent();
    Vectors.copy(tape.input().adjointTangent, out);
  }

  /** Returns the number m of terms. The sample fᵢ is m times the i-th of them. */
  @Override
  public int samples() {
    return tape.output().value.length;
  }

  @Override
  public synchronized double batchValue(double[] x, int[] rows) {
    double[] f = terms(x);
    return sum(Arrays.stream(rows).mapToDouble(i -> f[i]).toArray()) * f.length / rows.length;
  }

  @Override
  public synchronized void batchGradient(double[] x, int[] rows, double[] out) {
    double[] seed = seed(terms(x));
    int[] repeats = new int[seed.length];
    for (int i : rows) {
      repeats[i]++;
    }
    double weight = (double) seed.length / rows.length;
    for (int i = 0; i < seed.length; i++) {
      seed[i] = repeats[i] == 0 ? 0 : repeats[i] * weight * seed[i];
    }
    tape.pullAdjoint();
    linearised = false;
    Vectors.copy(tape.input().adjoint, out);
  }

  private double sum(double[] f) {
    return switch (loss) {
      case SQUARE -> Vectors.dot(f, f);
      case ABSOLUTE -> Vectors.sumNorm(f);
      case PLAIN -> Vectors.sum(f, 0, f.length);
    };
  }

  private void linearise(double[] x) {
    double[] f = terms(x);
    if (!linearised) {
      seed(f);
      tape.pullAdjoint();
      linearised = true;
    }
  }

  /** Sets the output's adjoint to the loss's slope at each residual. */
  private double[] seed(double[] f) {
    double[] seed = tape.output().adjoint;
    switch (loss) {
      case SQUARE -> Vectors.scale(2, f, seed);
      case ABSOLUTE -> {
        for (int i = 0; i < f.length; i++) {
          seed[i] = Math.signum(f[i]);
        }
      }
      case PLAIN -> Arrays.fill(seed, 1);
    }
    return seed;
  }
}
