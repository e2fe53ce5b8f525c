package io.lambo.runner.problems.variables;

import io.lambo.runner.problems.Noise;
import io.lambo.solver.arrays.CsrMatrix;
import java.util.Arrays;

/** A random linear change x = My from a solver's variables y to the problem's own. */
public interface VariableChange {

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

  /** Shuffles the variables, with every order equally likely. */
  final class Permutation implements VariableChange {
    private final int[] order;

    public Permutation(int n, Noise noise) {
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

    public Units(int n, double decades, Noise noise) {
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
