package io.lambo.benchmark;

import io.lambo.solver.Objective;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Three problems as a careful person would write them in plain loops. Like the automatic versions
 * they keep what the value and the gradient computed, for the calls that follow at the same x;
 * unlike those they take it on trust that x is the same.
 */
final class ByHand {

  private ByHand() {}

  static Objective.WithHessian of(String problem, int n) {
    return switch (problem) {
      case "ROSENBR" -> new Rosenbrock(n);
      case "BRATU2D" -> new Bratu(n);
      case "MSQRTA" -> new SquareRoot(n);
      default -> throw new IllegalArgumentException(problem);
    };
  }

  private static final class Rosenbrock implements Objective.WithHessian {
    private final double[] valley;

    Rosenbrock(int n) {
      valley = new double[n - 1];
    }

    @Override
    public double value(double[] x) {
      double sum = 0;
      for (int i = 0; i < valley.length; i++) {
        valley[i] = 10 * (x[i] * x[i] - x[i + 1]);
        sum += valley[i] * valley[i] + (x[i] - 1) * (x[i] - 1);
      }
      return sum;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      double carried = 0;
      for (int i = 0; i < valley.length; i++) {
        out[i] = carried + 40 * x[i] * valley[i] + 2 * (x[i] - 1);
        carried = -20 * valley[i];
      }
      out[valley.length] = carried;
    }

    @Override
    public void hessianProduct(double[] x, double[] v, double[] out) {
      double carried = 0;
      for (int i = 0; i < valley.length; i++) {
        double change = 10 * (2 * x[i] * v[i] - v[i + 1]);
        out[i] = carried + 40 * (x[i] * change + v[i] * valley[i]) + 2 * v[i];
        carried = -20 * change;
      }
      out[valley.length] = carried;
    }
  }

  private static final class Bratu implements Objective.WithHessian {
    private final int side;
    private final double[] source;
    private final double[] residuals;
    private final double[] change;

    Bratu(int n) {
      side = (int) Math.sqrt(n);
      source = new double[n];
      residuals = new double[n];
      change = new double[n];
    }

    @Override
    public double value(double[] x) {
      double weight = 4.0 / (side + 1) / (side + 1);
      double sum = 0;
      laplacian(x, residuals);
      for (int k = 0; k < x.length; k++) {
        source[k] = weight * StrictMath.exp(x[k]);
        residuals[k] += source[k];
        sum += residuals[k] * residuals[k];
      }
      return sum;
    }

    @Override
    public void gradient(double[] x, double[] out) {
      laplacian(residuals, out);
      for (int k = 0; k < x.length; k++) {
        out[k] = 2 * (out[k] + source[k] * residuals[k]);
      }
    }

    @Override
    public void hessianProduct(double[] x, double[] v, double[] out) {
      laplacian(v, change);
      for (int k = 0; k < x.length; k++) {
        change[k] += source[k] * v[k];
      }
      laplacian(change, out);
      for (int k = 0; k < x.length; k++) {
        out[k] = 2 * (out[k] + source[k] * (change[k] + residuals[k] * v[k]));
      }
    }

    private void laplacian(double[] u, double[] out) {
      for (int i = 0; i < side; i++) {
        for (int j = 0; j < side; j++) {
          int k = i * side + j;
          double across = (j > 0 ? u[k - 1] : 0) + (j < side - 1 ? u[k + 1] : 0);
          out[k] = across + (i > 0 ? u[k - side] : 0) + (i < side - 1 ? u[k + side] : 0) - 4 * u[k];
        }
      }
    }
  }

  private static final class SquareRoot implements Objective.WithHessian {
    private final int side;
    private final double[] target;
    private final double[] residuals;
    private final double[] change;

    SquareRoot(int n) {
      side = (int) Math.sqrt(n);
      double[] s =
          IntStream.rangeClosed(1, n).mapToDouble(k -> StrictMath.sin((double) k * k)).toArray();
      s[2 * side] = 0;
      target = new double[n];
      addProduct(s, s, target);
      residuals = new double[n];
      change = new double[n];
    }

    @Override
    public double value(double[] x) {
      Vectors.scale(-1, target, residuals);
      addProduct(x, x, residuals);
      return Vectors.dot(residuals, residuals);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      Arrays.fill(out, 0);
      addTwiceBothTransposed(residuals, x, out);
    }

    @Override
    public void hessianProduct(double[] x, double[] v, double[] out) {
      Arrays.fill(change, 0);
      addProduct(x, v, change);
      addProduct(v, x, change);
      Arrays.fill(out, 0);
      addTwiceBothTransposed(change, x, out);
      addTwiceBothTransposed(residuals, v, out);
    }

    private void addProduct(double[] a, double[] b, double[] out) {
      for (int i = 0; i < side; i++) {
        for (int l = 0; l < side; l++) {
          double entry = a[i * side + l];
          for (int j = 0; j < side; j++) {
            out[i * side + j] += entry * b[l * side + j];
          }
        }
      }
    }

    /** Adds 2(R·Xᵀ + Xᵀ·R). */
    private void addTwiceBothTransposed(double[] r, double[] x, double[] out) {
      for (int i = 0; i < side; i++) {
        for (int j = 0; j < side; j++) {
          double sum = 0;
          for (int l = 0; l < side; l++) {
            sum += r[i * side + l] * x[j * side + l] + x[l * side + i] * r[l * side + j];
          }
          out[i * side + j] += 2 * sum;
        }
      }
    }
  }
}
