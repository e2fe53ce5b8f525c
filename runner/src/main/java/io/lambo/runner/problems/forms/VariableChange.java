package io.lambo.runner.problems.forms;

import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;
import java.util.Optional;

/** A random linear change x = My from a solver's variables y to the problem's own. */
interface VariableChange {

  /** Writes My over {@code out}. */
  void apply(double[] y, double[] out);

  /** Writes Mᵀg over {@code out}. */
  void transpose(double[] g, double[] out);

  /** Writes M⁻¹x over {@code out}. */
  default void invert(double[] x, double[] out) {
    transpose(x, out);
  }

  /** Returns JM, which is dense unless M moves each variable by itself. */
  default CsrMatrix pullBack(CsrMatrix jacobian) {
    int n = jacobian.columnCount();
    double[][] rows = new double[jacobian.rowCount()][n];
    for (int i = 0; i < rows.length; i++) {
      double[] own = new double[n];
      jacobian.addRow(i, own);
      transpose(own, rows[i]);
    }
    return CsrMatrix.ofRows(n, rows);
  }

  /** Returns a form's change of variables, or nothing if the form leaves the variables alone. */
  static Optional<VariableChange> of(FormChoice choice, int n, Noise noise) {
    return switch (choice.form()) {
      case PERMUTED -> Optional.of(new Permutation(n, noise));
      case ROTATED -> Optional.of(new Rotation(n, noise));
      case RESCALED -> Optional.of(new Units(n, choice.amount(), noise));
      default -> Optional.empty();
    };
  }

  /** Shuffles the variables, with every order equally likely. */
  final class Permutation implements VariableChange {
    private final int[] order;

    Permutation(int n, Noise noise) {
      order = new int[n];
      for (int i = 0; i < n; i++) {
        int j = (int) Long.remainderUnsigned(noise.nextLong(), i + 1L);
        order[i] = order[j];
        order[j] = i;
      }
    }

    @Override
    public void apply(double[] y, double[] out) {
      for (int i = 0; i < order.length; i++) {
        out[i] = y[order[i]];
      }
    }

    @Override
    public void transpose(double[] g, double[] out) {
      for (int i = 0; i < order.length; i++) {
        out[order[i]] = g[i];
      }
    }

    @Override
    public CsrMatrix pullBack(CsrMatrix jacobian) {
      CsrMatrix.Builder moved = new CsrMatrix.Builder(jacobian.rowCount(), order.length);
      for (int i = 0; i < jacobian.rowCount(); i++) {
        for (int k = jacobian.rowStarts()[i]; k < jacobian.rowStarts()[i + 1]; k++) {
          moved.add(i, order[jacobian.columns()[k]], jacobian.values()[k]);
        }
      }
      return moved.build();
    }
  }

  /** Scales each variable by 10ᵘ, with u uniform between −decades and decades. */
  final class Units implements VariableChange {
    private final double[] units;

    Units(int n, double decades, Noise noise) {
      units = new double[n];
      Arrays.setAll(units, i -> StrictMath.pow(10, decades * noise.uniform()));
    }

    @Override
    public void apply(double[] y, double[] out) {
      for (int i = 0; i < units.length; i++) {
        out[i] = units[i] * y[i];
      }
    }

    @Override
    public void transpose(double[] g, double[] out) {
      apply(g, out);
    }

    @Override
    public CsrMatrix pullBack(CsrMatrix jacobian) {
      double[] values = new double[jacobian.values().length];
      Arrays.setAll(values, k -> jacobian.values()[k] * units[jacobian.columns()[k]]);
      return jacobian.withValues(values);
    }

    @Override
    public void invert(double[] x, double[] out) {
      for (int i = 0; i < units.length; i++) {
        out[i] = x[i] / units[i];
      }
    }
  }
}
