package io.lambo.solver.internal.adaptive.gradient;

import io.lambo.solver.internal.Box;
import io.lambo.solver.internal.adaptive.objective.Iterate;
import io.lambo.solver.internal.algebra.Bundles;
import io.lambo.solver.internal.algebra.Chunks;
import io.lambo.solver.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The variables that a step in a subspace leaves out, because a bound holds them. As in Bertsekas's
 * projected Newton method (1982), a variable that is about to meet a bound can be held as well. It
 * then moves straight to that bound.
 */
final class ActiveSet {
  /** A projected step must keep this share of its slope, or else more variables are held. */
  private static final double LEAST_SLOPE_KEPT = 0.1;

  private final Box box;
  private final Iterate at;

  /**
   * The held variables in each chunk of x. Only the first {@code counts[chunk]} entries of a row
   * are valid.
   */
  private final int[][] held;

  private final int[] counts;
  private final double[] projected;
  private final List<Integer> approaching = new ArrayList<>();

  ActiveSet(Box box, Iterate at) {
    this.box = box;
    this.at = at;
    projected = new double[box.isNone() ? 0 : at.x.length];
    held = new int[Chunks.count(projected.length)][0];
    counts = new int[held.length];
  }

  /** Holds the variables that the gradient presses against a bound, at a new iterate. */
  void update() {
    approaching.clear();
    Arrays.fill(counts, 0);
    Chunks.share(
        projected.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (box.holds(i, at.x[i], at.g[i])) {
              hold(i);
            }
          }
        });
  }

  /** Returns v with 0 for the held variables: v itself if there are none, and else out. */
  double[] masked(double[] v, double[] out) {
    if (Arrays.stream(counts).allMatch(count -> count == 0)) {
      return v;
    }
    if (v != out) {
      Vectors.copy(v, out);
    }
    Chunks.share(
        out.length,
        (from, to) -> {
          for (int chunk = from / Chunks.SIZE; chunk < Chunks.count(to); chunk++) {
            for (int k = 0; k < counts[chunk]; k++) {
              out[held[chunk][k]] = 0;
            }
          }
        });
    return out;
  }

  /**
   * Makes a step of the free variables end within the bounds.
   *
   * @param norm the model's norm of a step
   * @param mayRefuse whether to refuse a step that loses most of its slope, and hold the cause
   * @return false if the step was refused
   */
  boolean project(
      TrialStep step, double radius, ToDoubleFunction<double[]> norm, boolean mayRefuse) {
    if (box.isNone() || !(clip(step.s) || !approaching.isEmpty())) {
      return true;
    }
    double kept = Bundles.dot(at.g, projected);
    if (mayRefuse && kept > LEAST_SLOPE_KEPT * step.slope) {
      holdOvershooting(step.s);
      return false;
    }
    step.curvature = step.slope < 0 && kept < 0 ? step.curvature * (kept / step.slope) : 0;
    Vectors.copy(projected, step.s);
    step.slope = kept;
    if (!approaching.isEmpty()) {
      Vectors.clear(projected);
      approaching.forEach(
          i -> projected[i] = -Math.copySign(box.room(i, at.x[i], -at.g[i]), at.g[i]));
      double share = Math.min(1, radius / norm.applyAsDouble(projected));
      Vectors.add(share, projected, step.s);
      step.slope += share * Bundles.dot(at.g, projected);
    }
    step.length = norm.applyAsDouble(step.s);
    step.kind = TrialStep.Kind.PROJECTED;
    return true;
  }

  /**
   * Writes to {@code projected} the step s clipped to the bounds, and returns whether any entry was
   * clipped.
   */
  private boolean clip(double[] s) {
    boolean[] clipped = new boolean[1];
    Chunks.share(
        s.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double target = at.x[i] + s[i];
            double allowed = box.clip(i, target);
            projected[i] = allowed == target ? s[i] : allowed - at.x[i];
            if (allowed != target) {
              clipped[0] = true;
            }
          }
        });
    return clipped[0];
  }

  private void hold(int i) {
    int chunk = i / Chunks.SIZE;
    if (counts[chunk] == held[chunk].length) {
      held[chunk] = Arrays.copyOf(held[chunk], 2 * counts[chunk] + 1);
    }
    held[chunk][counts[chunk]++] = i;
  }

  private void holdOvershooting(double[] s) {
    for (int i = 0; i < s.length; i++) {
      if (projected[i] != s[i]) {
        hold(i);
        if (s[i] * at.g[i] < 0) {
          approaching.add(i);
        }
      }
    }
  }
}
