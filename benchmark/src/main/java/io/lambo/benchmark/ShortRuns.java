package io.lambo.benchmark;

import java.io.IOException;

/** Very many short runs, where scoring and the report take most of the time. */
final class ShortRuns {
  /** Each replicate is 6,080 runs. */
  private static final String GRID =
      "run conf/paper.conf --size 10 --max-iterations 5 --replicates ";

  private ShortRuns() {}

  /** Measures how the serial time after solving grows with the number of runs. */
  static void serialPart() throws IOException, InterruptedException {
    Timed.lambo(0, "run conf/quick.conf --out " + Timed.freshDirectory());
    Phases few = Phases.of(GRID + "10 --out " + Timed.freshDirectory());
    Phases many = Phases.of(GRID + "100 --out " + Timed.freshDirectory());
    Benchmarks.ratio(
        "on one thread after solving, 608,000 / 60,800 runs", many.serial(), few.serial(), "s");
    Benchmarks.ratio(
        "all that follows solving, likewise",
        many.serial() + many.parallel(),
        few.serial() + few.parallel(),
        "s");
  }

  static void besideRelease() throws IOException, InterruptedException {
    Release.prepare();
    Timed now = Timed.lambo(0, GRID + "320 --out " + Timed.freshDirectory());
    Timed earlier = Release.time(GRID + "320 --out " + Timed.freshDirectory());
    Benchmarks.ratio(
        "1,945,600 runs to the report, now / " + Release.COMMIT, now.total(), earlier.total(), "s");
    Benchmarks.ratio(
        "scoring and report, likewise",
        now.total() - now.solving(),
        earlier.total() - earlier.solving(),
        "s");
  }
}
