package io.lambo.solver.internal.constrained;

import io.lambo.solver.Iteration;
import org.jspecify.annotations.Nullable;

/** Tells when a round that is not the last has done enough. */
final class Roughness {
  /**
   * It ends when its gradient has fallen to this share, or its latest gain is this share of all.
   */
  private static final double ROUGH = 0.01;

  private static final int MOST_ITERATIONS = 200;

  /** On values alone, the gain is judged over this many times n + 1 values. */
  private static final int WINDOW = 5;

  private final int window;
  private @Nullable Iteration first;
  private @Nullable Iteration mark;

  Roughness(int n) {
    window = WINDOW * (n + 1);
  }

  boolean isEnough(Iteration seen) {
    if (first == null || mark == null) {
      first = seen;
      mark = seen;
      return false;
    } else if (!Double.isNaN(seen.gradientNorm())) {
      return seen.gradientNorm() < ROUGH * first.gradientNorm() || seen.number() >= MOST_ITERATIONS;
    } else if (seen.counts().values() < mark.counts().values() + window) {
      return false;
    }
    double lately = mark.value() - seen.value();
    mark = seen;
    return lately < ROUGH * (first.value() - seen.value());
  }
}
