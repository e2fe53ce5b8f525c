package io.lambo.runner.problems.sif.model;

import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;

/**
 * Entries of a matrix whose indices advance evenly: out[to + k·toStep] gains weight k times in[from
 * + k·fromStep].
 *
 * @param weights the weight of each entry, or an empty array if all are equal
 * @param weight the weight of the first entry
 */
@SuppressWarnings("ArrayRecordComponent")
public record StridedEntries(
    int from, int fromStep, int to, int toStep, int length, double[] weights, double weight) {
  static final int SHORTEST = 12;
  static final int LONGEST = 1024;

  /** HotSpot vectorises only loops whose arrays share an index, so runs are copied through here. */
  public static final class Scratch {
    private final double[] in = new double[LONGEST];
    private final double[] out = new double[LONGEST];
  }

  static StridedEntries of(int from, int fromStep, int to, int toStep, double[] weights) {
    boolean same = Arrays.stream(weights).allMatch(each -> each == weights[0]);
    return new StridedEntries(
        from, fromStep, to, toStep, weights.length, same ? new double[0] : weights, weights[0]);
  }

  StridedEntries transposed() {
    return new StridedEntries(to, toStep, from, fromStep, length, weights, weight);
  }

  /** Whether applying these entries just copies input to a contiguous range of the output. */
  boolean isCopy() {
    return isStraight() && weights.length == 0 && weight == 1;
  }

  /**
   * Copies the input entries that this run reads into out, from the index {@code at}. {@link
   * #isStraight} must hold.
   */
  void copy(double[] in, double[] out, int at) {
    if (fromStep == 1) {
      System.arraycopy(in, from, out, at, length);
    } else {
      Arrays.fill(out, at, at + length, in[from]);
    }
  }

  void add(double[] in, double[] out, Scratch scratch) {
    if (isStraight()) {
      copy(in, scratch.in, 0);
      System.arraycopy(out, to, scratch.out, 0, length);
      addWeighted(scratch.in, scratch.out);
      System.arraycopy(scratch.out, 0, out, to, length);
    } else if (fromStep == 1 && toStep == 0 && weights.length == 0) {
      out[to] += weight * Vectors.sum(in, from, from + length);
    } else if (toStep == 0) {
      double sum = 0;
      for (int k = 0; k < length; k++) {
        sum += weightAt(k) * in[from + k * fromStep];
      }
      out[to] += sum;
    } else {
      for (int k = 0; k < length; k++) {
        out[to + k * toStep] += weightAt(k) * in[from + k * fromStep];
      }
    }
  }

  private boolean isStraight() {
    return toStep == 1 && (fromStep == 1 || fromStep == 0);
  }

  double weightAt(int k) {
    return weights.length == 0 ? weight : weights[k];
  }

  private void addWeighted(double[] a, double[] b) {
    double[] w = weights;
    double c = weight;
    int n = length;
    if (w.length == 0) {
      for (int k = 0; k < n; k++) {
        b[k] += c * a[k];
      }
    } else {
      for (int k = 0; k < n; k++) {
        b[k] += w[k] * a[k];
      }
    }
  }
}
