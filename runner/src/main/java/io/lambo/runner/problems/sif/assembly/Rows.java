package io.lambo.runner.problems.sif.assembly;

import io.lambo.solver.Bounds;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The kind of each group, which is N for the objective or else E, L or G, and its range. */
final class Rows {
  private final StringBuilder kinds = new StringBuilder();
  private final Entries ranges;
  private double defaultRange = Double.POSITIVE_INFINITY;

  Rows(LimitUsage budget) {
    ranges = new Entries(budget);
  }

  /** Records the kind of the next group. */
  void add(char kind) {
    kinds.append(kind);
  }

  /** Sets the range of a group, or the default range if the group is −1. */
  void setRange(int group, double range) {
    if (group < 0) {
      defaultRange = range;
    } else {
      ranges.add(group, 0, range);
    }
  }

  boolean isObjective(int group) {
    return kinds.charAt(group) == 'N';
  }

  boolean areAllEquations() {
    return kinds.chars().allMatch(kind -> kind == 'E');
  }

  /** Returns the groups that are constraints. */
  int[] constraints() {
    return IntStream.range(0, kinds.length()).filter(group -> !isObjective(group)).toArray();
  }

  /** Returns the bounds on the constraints. Unlike MPS, CUTEst ignores the range of an equation. */
  Bounds bounds() {
    double[] widths =
        Arrays.stream(ranges.vector(kinds.length(), defaultRange))
            .map(range -> BoundCards.orNone(Math.abs(range)))
            .toArray();
    return Bounds.of(
        Arrays.stream(constraints())
            .mapToDouble(i -> kinds.charAt(i) == 'L' ? -widths[i] : 0)
            .toArray(),
        Arrays.stream(constraints())
            .mapToDouble(i -> kinds.charAt(i) == 'G' ? widths[i] : 0)
            .toArray());
  }
}
