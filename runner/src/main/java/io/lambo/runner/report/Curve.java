package io.lambo.runner.report;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One solver's profile.
 *
 * @param pooled over all replicates
 * @param low the lowest of the replicates' profiles, scaled to all replicates; so is {@code high}
 * @param shape equal for two curves that coincide before thinning
 */
record Curve(String solver, Steps pooled, Steps low, Steps high, long shape, boolean thinned) {

  /** Returns each x at which it or its spread has a step; a curve flat at 0 has one at 1. */
  double[] corners() {
    double[] corners =
        Stream.of(pooled, low, high).flatMapToDouble(part -> Arrays.stream(part.x())).toArray();
    return corners.length == 0
        ? new double[] {1}
        : Arrays.stream(corners).sorted().distinct().toArray();
  }
}
