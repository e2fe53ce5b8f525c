package io.lambo.solver;

import io.lambo.solver.internal.Words;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The indices, in increasing order, of the variables that lie exactly on a bound. A variable that
 * is fixed by equal bounds is in both lists.
 *
 * @param lower the variables on their lower bound
 * @param upper the variables on their upper bound
 */
public record ActiveBounds(List<Integer> lower, List<Integer> upper) {
  static final ActiveBounds NONE = new ActiveBounds(List.of(), List.of());

  /** Copies the lists. */
  public ActiveBounds {
    lower = List.copyOf(lower);
    upper = List.copyOf(upper);
  }

  static ActiveBounds at(double[] x, Bounds bounds) {
    return bounds.isNone()
        ? NONE
        : new ActiveBounds(
            IntStream.range(0, x.length).filter(i -> x[i] == bounds.lower(i)).boxed().toList(),
            IntStream.range(0, x.length).filter(i -> x[i] == bounds.upper(i)).boxed().toList());
  }

  /** Whether no variable is on a bound. */
  public boolean isEmpty() {
    return lower.isEmpty() && upper.isEmpty();
  }

  @Override
  public String toString() {
    if (isEmpty()) {
      return "no bound is active";
    }
    String below = lower.isEmpty() ? "" : "on the lower bound: " + Words.variables(lower);
    String above = upper.isEmpty() ? "" : "on the upper bound: " + Words.variables(upper);
    return below + (below.isEmpty() || above.isEmpty() ? "" : "; ") + above;
  }
}
