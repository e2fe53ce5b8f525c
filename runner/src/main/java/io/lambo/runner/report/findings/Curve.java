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
 * @param pooled over all replicates
 * @param low the lowest of the replicates' profiles, scaled to all replicates; so is {@code high}
 * @param shape equal for two curves that coincide before thinning
 */
public record Curve(String solver, Steps pooled, Steps low, Steps high, long shape, boolean thinned)
    implements Serializable {

  /** Returns each x at which it or its spread has a step; a curve flat at 0 has one at 1. */
  double[] corners() {
    double[] corners =
        Stream.of(pooled, low, high).flatMapToDouble(part -> Arrays.stream(part.x())).toArray();
    return corners.length == 0
        ? new double[] {1}
        : Arrays.stream(corners).sorted().distinct().toArray();
  }

  /** Makes it from the x at which each instance is solved, replicate by replicate. */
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

  /** The highest replicate has solved k instances once any has, and the lowest once all have. */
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
