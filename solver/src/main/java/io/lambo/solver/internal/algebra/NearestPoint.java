package io.lambo.solver.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The point nearest to the origin in the convex hull of a growing set of vectors, by Wolfe's
 * algorithm (1976). It keeps the few vectors that have a weight, and finds the nearest point of
 * their affine hull. Where that lies outside their convex hull, it goes as far as it can and drops
 * one.
 */
public final class NearestPoint {
  private final List<double[]> vectors = new ArrayList<>();
  private List<Integer> support = new ArrayList<>();
  private double[] weights = {};
  private double[] point = {};

  /** Adds a vector, which it keeps, and returns whether the point has come nearer. */
  public boolean add(double[] vector) {
    vectors.add(vector);
    weights = Arrays.copyOf(weights, vectors.size());
    if (vectors.size() == 1) {
      support.add(0);
      weights[0] = 1;
      point = vector.clone();
      return true;
    }
    boolean nearer = false;
    while (improve()) {
      nearer = true;
    }
    return nearer;
  }

  /** Returns the nearest point, which must not be changed. */
  public double[] point() {
    return point;
  }

  /** Returns the weight of vector k in the convex combination that gives the nearest point. */
  public double weight(int k) {
    return weights[k];
  }

  /** Brings in the vector that lies furthest toward the origin, and returns whether that helped. */
  private boolean improve() {
    int entering =
        IntStream.range(0, vectors.size())
            .boxed()
            .min(Comparator.comparingDouble(k -> Vectors.dot(vectors.get(k), point)))
            .orElseThrow();
    double square = Vectors.dot(point, point);
    if (support.contains(entering) || !(Vectors.dot(vectors.get(entering), point) < square)) {
      return false;
    }
    List<Integer> kept = new ArrayList<>(support);
    kept.add(entering);
    double[] moved = weights.clone();
    boolean inside = false;
    while (!inside) {
      inside = moveTowardAffineMinimum(kept, moved);
    }
    double[] next = new double[point.length];
    kept.forEach(k -> Vectors.add(moved[k], vectors.get(k), next));
    if (!(Vectors.dot(next, next) < square)) {
      return false;
    }
    support = kept;
    weights = moved;
    point = next;
    return true;
  }

  /**
   * Moves the weights toward the nearest point of the affine hull, and returns whether they reached
   * it. If not, drops the vector whose weight reached 0 first.
   */
  private boolean moveTowardAffineMinimum(List<Integer> kept, double[] moved) {
    double[] first = vectors.get(kept.get(0));
    double[][] edges = new double[kept.size() - 1][first.length];
    for (int j = 0; j < edges.length; j++) {
      Vectors.combine(1, first, -1, vectors.get(kept.get(j + 1)), edges[j]);
    }
    double[] others = LeastSquares.fit(edges, first);
    double[] target = new double[kept.size()];
    target[0] = 1 - Vectors.sum(others, 0, others.length);
    System.arraycopy(others, 0, target, 1, others.length);
    double share = 1;
    int leaving = -1;
    for (int j = 0; j < target.length; j++) {
      double now = moved[kept.get(j)];
      double reach = now == 0 ? 0 : now / (now - target[j]);
      if (target[j] <= 0 && reach <= share) {
        share = reach;
        leaving = j;
      }
    }
    for (int j = 0; j < target.length; j++) {
      moved[kept.get(j)] += share * (target[j] - moved[kept.get(j)]);
    }
    if (leaving >= 0) {
      moved[kept.remove(leaving)] = 0;
    }
    return leaving < 0;
  }
}
