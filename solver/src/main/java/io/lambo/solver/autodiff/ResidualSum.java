package io.lambo.solver.autodiff;

import io.lambo.solver.Objective;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * An objective made by {@link Autodiff}. It linearises once at each x and reuses that for every
 * Hessian product there. It holds workspace, so give each thread its own.
 */
public sealed class ResidualSum implements Objective.WithHessian, Objective.Sampled {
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

    Squares(int n, UnaryOperator<Vec> formula) {
      super(n, formula, Loss.SQUARE);
    }

    @Override
    public void jacobian(double[] x, double[][] out) {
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
    public CsrMatrix sparseJacobian(double[] x) {
      residuals(x);
      return ChainRule.jacobian(super.tape);
    }

    @Override
    public void gaussNewtonProduct(double[] x, double[] v, double[] out) {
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

  /** Returns F(x). The array is overwritten by the next call at another x; do not change it. */
  public double[] residuals(double[] x) {
    if (tape.moveTo(x)) {
      linearised = false;
    }
    return tape.output().value;
  }

  @Override
  public double value(double[] x) {
    double[] f = residuals(x);
    return switch (loss) {
      case SQUARE -> Vectors.dot(f, f);
      case ABSOLUTE -> Vectors.sumNorm(f);
      case PLAIN -> Vectors.sum(f, 0, f.length);
    };
  }

  @Override
  public void gradient(double[] x, double[] out) {
    linearise(x);
    Vectors.copy(tape.input().adjoint, out);
  }

  @Override
  public void hessianProduct(double[] x, double[] v, double[] out) {
    linearise(x);
    tape.pushTangent(v);
    Vectors.scale(loss == Loss.SQUARE ? 2 : 0, tape.output().tangent, tape.output().adjointTangent);
    tape.pullAdjointTangent();
    Vectors.copy(tape.input().adjointTangent, out);
  }

  @Override
  public void sampledGradient(double[] x, double share, Random random, double[] out) {
    if (!(share > 0 && share <= 1)) {
      throw new IllegalArgumentException("the share must be above 0 and at most 1, not " + share);
    }
    double[] seed = seed(residuals(x));
    int wanted = Math.max(1, (int) Math.round(share * seed.length));
    double weight = (double) seed.length / wanted;
    // Selection sampling: every subset of that size is equally likely.
    for (int i = 0; i < seed.length; i++) {
      boolean chosen = random.nextInt(seed.length - i) < wanted;
      wanted -= chosen ? 1 : 0;
      seed[i] = chosen ? weight * seed[i] : 0;
    }
    tape.pullAdjoint();
    linearised = false;
    Vectors.copy(tape.input().adjoint, out);
  }

  private void linearise(double[] x) {
    double[] f = residuals(x);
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
