package io.lambo.runner.report.findings;

import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.scoring.profiles.ProfileAxis;
import io.lambo.runner.scoring.profiles.Steps;
import java.io.Serializable;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One solver's profile.
 *
 * @param pooled the profile over all replicates together
 * @param low the lower envelope of the replicates' own profiles, scaled to the instances of all
 *     replicates
 * @param high the upper envelope, scaled in the same way
 * @param shape a hash that is equal for two curves that coincide before thinning
 */
public record Curve(String solver, Steps pooled, Steps low, Steps high, long shape, boolean thinned)
    implements Serializable {

  /**
   * Returns each x at which the curve or one of its envelopes has a step. A curve with no step
   * gives the single x of 1.
   */
  double[] corners() {
    double[] corners =
        Stream.of(pooled, low, high).flatMapToDouble(part -> Arrays.stream(part.x())).toArray();
    return corners.length == 0
        ? new double[] {1}
        : Arrays.stream(corners).sorted().distinct().toArray();
  }

  /**
   * Builds a solver's curve.
   *
   * @param replicates for each replicate, the x at which each of its solved instances is solved
   */
  static Curve of(
      String solver, ProfileAxis axis, List<double[]> replicates, Slice slice, int levels) {

    List<double[]> spread = slice.hasSpread() ? replicates : List.of();
    List<Steps> whole =
        List.of(Steps.profile(axis, replicates), edge(spread, false), edge(spread, true));
    List<Steps> thin =
        whole.stream().map(steps -> steps.thinned(levels, slice.instances())).toList();
    return new Curve(
        solver,
        thin.get(0),
        thin.get(1),
        thin.get(2),
        whole.stream().mapToLong(Steps::shape).reduce(0, (hash, next) -> 31 * hash + next),
        IntStream.range(0, whole.size())
            .anyMatch(i -> thin.get(i).x().length < whole.get(i).x().length));
  }

  /**
   * Returns the upper or lower envelope of the replicates' profiles. The upper one reaches k
   * instances as soon as any replicate has solved k, and the lower one once every replicate has.
   */
  private static Steps edge(List<double[]> replicates, boolean high) {
    IntSummaryStatistics counts =
        replicates.stream().mapToInt(each -> each.length).summaryStatistics();
    double[] edge = new double[replicates.isEmpty() ? 0 : high ? counts.getMax() : counts.getMin()];
    Arrays.fill(edge, high ? Double.POSITIVE_INFINITY : 0);
    for (double[] each : replicates) {
      for (int k = 0; k < Math.min(each.length, edge.length); k++) {
        edge[k] = high ? Math.min(edge[k], each[k]) : Math.max(edge[k], each[k]);
      }
    }
    return Steps.of(edge, replicates.size());
  }
}
