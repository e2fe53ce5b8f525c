package io.lambo.solver.autodiff;

import io.lambo.solver.internal.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A strided copy: out[to + k·toStep] gains scale·source[from + k·fromStep] for k below length. A
 * step of 0 broadcasts or sums. Without a source, each entry gains the scale itself.
 */
record Term(
    @Nullable Node source, int from, int fromStep, int to, int toStep, int length, double scale) {

  Term scaled(double factor) {
    return new Term(source, from, fromStep, to, toStep, length, factor * scale);
  }

  /** Moves output index i to offset + i·step. */
  Term placed(int offset, int step) {
    return new Term(source, from, fromStep, offset + to * step, toStep * step, length, scale);
  }

  /** Whether this term neither broadcasts nor sums, so that it can be applied block by block. */
  boolean advances() {
    return toStep > 0 && (source == null || fromStep > 0);
  }

  void addConstant(double[] out) {
    for (int k = 0; k < length; k++) {
      out[to + k * toStep] += scale;
    }
  }

  void forward(double[] in, double[] out) {
    add(in, from, fromStep, out, to, toStep);
  }

  void backward(double[] out, double[] in) {
    add(out, to, toStep, in, from, fromStep);
  }

  private void add(double[] a, int i, int iStep, double[] b, int j, int jStep) {
    double c = scale;
    int n = length;
    if (iStep == 1 && jStep == 1 && i == 0 && j == 0) {
      // HotSpot vectorises only when both arrays have the same index.
      for (int k = 0; k < n; k++) {
        b[k] += c * a[k];
      }
    } else if (iStep == 1 && jStep == 1) {
      for (int k = 0; k < n; k++) {
        b[j + k] += c * a[i + k];
      }
    } else if (iStep == 0 && jStep == 1) {
      double gain = c * a[i];
      for (int k = j; k < j + n; k++) {
        b[k] += gain;
      }
    } else if (iStep == 1 && jStep == 0) {
      b[j] += c * Vectors.sum(a, i, i + n);
    } else {
      for (int k = 0; k < n; k++) {
        b[j + k * jStep] += c * a[i + k * iStep];
      }
    }
  }
}
