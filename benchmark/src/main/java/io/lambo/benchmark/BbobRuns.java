package io.lambo.benchmark;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** What recording costs on BBOB: the time beside pycma's own, and the memory of a long run. */
final class BbobRuns {
  private static final int N = 10;
  private static final int REPEATS = 5;
  private static final String HARD = "BBOB/F24:INSTANCE=1";

  private BbobRuns() {}

  static void run() throws IOException {
    besidePycma();
    long little = heapAtEnd(1_000_000);
    Benchmarks.ratio(
        "heap in use after 10,000,000 evaluations / 1,000,000",
        heapAtEnd(10_000_000) / 1e6,
        little / 1e6,
        "MB");
  }

  private static void besidePycma() throws IOException {
    Catalog catalog;
    try (InputStream in =
        Objects.requireNonNull(BbobRuns.class.getResourceAsStream("timed_cma.py"))) {
      catalog =
          new Catalog(
              BbobRuns.class.getClassLoader(),
              SifFolder.none(),
              new Scripts(Map.of("timed_cma.py", in.readAllBytes())));
    }
    double[] total = new double[REPEATS];
    double[] own = new double[REPEATS];
    for (int k = 0; k < REPEATS; k++) {
      String[] seconds =
          prepared(HARD, "timed_cma", 1_000_000, catalog).run().run().message().split(" ", -1);
      total[k] = Double.parseDouble(seconds[0]);
      own[k] = Double.parseDouble(seconds[1]);
    }
    Benchmarks.ratio(
        "pycma at n = 10 through lambo / its own time",
        Benchmarks.median(total),
        Benchmarks.median(own),
        "s");
  }

  /** Returns the live heap at the last evaluation of a run that improves at every one. */
  private static long heapAtEnd(int evaluations) {
    long[] used = new long[1];
    Solver creeping =
        new Solver() {
          @Override
          public String name() {
            return "creeping";
          }

          @Override
          public boolean needsGradient() {
            return false;
          }

          @Override
          public void minimize(Search search) {
            double[] x = search.start();
            for (int k = evaluations; k > 0; k--) {
              Arrays.fill(x, 5 + 1e-6 * k);
              search.report(x, search.value(x));
            }
            System.gc();
            used[0] = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
          }
        };
    Outcome outcome =
        prepared("BBOB/F1:INSTANCE=1", "bobyqa", evaluations, Benchmarks.catalog()).run(creeping);
    System.out.printf(
        Locale.ROOT,
        "    %,d evaluations: %,d rows%n",
        outcome.run().calls(),
        outcome.trace().size());
    return used[0];
  }

  private static RecordedRun prepared(
      String problem, String solver, int evaluations, Catalog catalog) {
    Conditions conditions =
        new Settings().set(Setting.MAX_EVALUATIONS, String.valueOf(evaluations), "").conditions();
    return new RecordedRun(
        new RunKey(problem, N, "smooth", solver, 0), conditions, catalog, row -> {});
  }
}
