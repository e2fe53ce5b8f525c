package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Vectors;

/**
 * The L-BFGS approximation M⁻¹ of the inverse Hessian. Nocedal's two loops run on the inner
 * products of the pairs, so applying it reads each vector just twice. Arrays are made when needed.
 */
final class LbfgsMemory {
  /** A pair whose vectors are nearer to a right angle would make M nearly singular. */
  private static final double LEAST_COSINE = 1e-10;

  /** The memory may grow by one pair for each this many pairs that have been added. */
  private static final int EARNED = 16;

  private final int first;
  private final int capacity;

  /** The places of the pairs, newest first. */
  private final int[] order;

  /** The pairs: step k at 2k, and its change of gradient at 2k + 1. */
  private final double[][] vectors;

  /**
   * For each pair, the inner products of its gradient change with all vectors that were stored when
   * the pair was added.
   */
  private final double[][] overlaps;

  private final double[][] pair = new double[2][0];
  private final double[] dots;
  private final double[] weights;
  private int size;
  private int added;
  private double scale = 1;

  /** Keeps this many pairs at first, and more in a long run, up to the capacity. */
  LbfgsMemory(int first, int capacity) {
    this.first = first;
    order = new int[capacity];
    this.capacity = capacity;
    vectors = new double[2 * capacity][0];
    overlaps = new double[capacity][0];
    dots = new double[2 * capacity];
    weights = new double[2 * capacity];
  }

  void clear() {
    size = 0;
    scale = 1;
  }

  /** Returns how many pairs the memory may hold now. */
  int room() {
    return Math.min(capacity, Math.max(first, added / EARNED));
  }

  boolean isEmpty() {
    return size == 0;
  }

  /**
   * Learns that the step s changes the gradient by y, unless that would make M indefinite.
   *
   * @param rescale whether this pair also sets the scale of the directions that no pair covers
   */
  void add(double[] s, double[] y, boolean rescale) {
    pair[0] = s;
    pair[1] = y;
    Bundles.dots(pair, 2, y, dots);
    double curvature = dots[0];
    double length = Bundles.norm(s);
    double change = Vectors.norm(y, dots[1]);
    double cosine = curvature / length / change;
    if (!(cosine > LEAST_COSINE) || !Double.isFinite(curvature)) {
      return;
    }
    if (rescale || isEmpty()) {
      // The geometric mean of the usual s·y/y·y and of ‖s‖/‖y‖.
      scale = length / change * Math.sqrt(cosine);
    }
    boolean grows = size < room();
    added++;
    int newest = grows ? size++ : order[size - 1];
    System.arraycopy(order, 0, order, 1, size - 1);
    order[0] = newest;
    if (overlaps[newest].length == 0) {
      overlaps[newest] = new double[2 * capacity];
      vectors[2 * newest] = new double[s.length];
      vectors[2 * newest + 1] = new double[s.length];
    }
    // Stored with y of unit length, so that no inner product overflows.
    Vectors.scale(1 / change, s, vectors[2 * newest]);
    Vectors.scale(1 / change, y, vectors[2 * newest + 1]);
    Bundles.dots(vectors, 2 * size, vectors[2 * newest + 1], overlaps[newest]);
  }

  /** Writes M⁻¹r over {@code out}. */
  void apply(double[] r, double[] out) {
    Bundles.dots(vectors, 2 * size, r, dots);
    for (int age = 0; age < size; age++) {
      int i = order[age];
      double along = dots[2 * i];
      for (int newer = 0; newer < age; newer++) {
        along -= weights[2 * order[newer]] * overlaps[order[newer]][2 * i];
      }
      weights[2 * i] = along / overlaps[i][2 * i];
      weights[2 * i + 1] = -scale * weights[2 * i];
    }
    for (int age = size - 1; age >= 0; age--) {
      int i = order[age];
      double along = scale * dots[2 * i + 1];
      for (int other = 0; other < size; other++) {
        int j = order[other];
        along +=
            weights[2 * j + 1] * (other < age ? overlaps[j][2 * i + 1] : overlaps[i][2 * j + 1]);
        along += other > age ? weights[2 * j] * overlaps[i][2 * j] : 0;
      }
      weights[2 * i] -= along / overlaps[i][2 * i];
    }
    Bundles.combine(scale, r, weights, vectors, 2 * size, out);
  }
}
