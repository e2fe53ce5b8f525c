package io.lambo.benchmark;

import io.lambo.runner.execution.batch.Batches;
import io.lambo.runner.grid.RunKey;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * Estimates the speed-up on many cores, by replaying measured run times through the real batching.
 */
final class SpeedUps {
  private static final int[] CORES = {16, 128, 1024};

  private SpeedUps() {}

  /**
   * Prints the estimates for one grid.
   *
   * @param seconds what a run takes, with its share of tracing, writing and scheduling
   * @param rest gives the time of all but solving
   */
  static void estimate(
      String grid, List<RunKey> runs, ToDoubleFunction<RunKey> seconds, Phases rest) {
    double serial = rest.starting() + rest.serial();
    double solving = runs.stream().mapToDouble(seconds).sum();
    double shared = 2 * rest.parallel();
    System.out.printf(
        Locale.ROOT,
        "  estimate for %s: %.0f s of solving, %.1f s of other tasks, %.1f + %.1f s serial%n",
        grid,
        solving,
        shared,
        rest.starting(),
        rest.serial());
    for (int cores : CORES) {
      PriorityQueue<Double> free = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
      for (List<RunKey> batch : Batches.distribute(runs, Batches.count(runs.size(), cores))) {
        free.add(free.remove() + batch.stream().mapToDouble(seconds).sum());
      }
      double span = Collections.max(free);
      System.out.printf(
          Locale.ROOT,
          "    %,5d cores over one: %5.1f times in solving, %5.1f in all%n",
          cores,
          solving / span,
          (solving + shared + serial) / (span + shared / cores + serial));
    }
  }
}
