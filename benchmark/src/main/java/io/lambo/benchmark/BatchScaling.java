package io.lambo.benchmark;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.arrays.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** The time of a batch at two numbers of samples, and how SGD and SVRG fall with the epochs. */
final class BatchScaling {
  private static final int FEATURES = 20;
  private static final int BATCHES = 50_000;
  private static final int REPEATS = 7;

  private BatchScaling() {}

  static void run() throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    for (String name : List.of("minibatch_sgd.py", "svrg.py")) {
      files.put(name, Files.readAllBytes(Path.of("examples/scripts", name)));
    }
    Catalog catalog =
        new Catalog(BatchScaling.class.getClassLoader(), SifFolder.none(), new Scripts(files));
    compare("from Python", catalog, () -> catalog.solver("minibatch_sgd"));
    compare("from Java", catalog, Draws::new);
    String problem = "LOGISTIC-SYNTHETIC:LAMBDA=1E-3";
    double best = least(run(catalog, problem, catalog.solver("adaptive"), 1000));
    for (String solver : List.of("minibatch_sgd", "svrg")) {
      for (int epochs : List.of(5, 10, 20)) {
        double gap = least(run(catalog, problem, catalog.solver(solver), epochs)) - best;
        System.out.printf(
            Locale.ROOT, "  %s after %d epochs: f - f_best = %.1e%n", solver, epochs, gap);
      }
    }
  }

  private static void compare(String how, Catalog catalog, Supplier<Solver> solver) {
    int[] samples = {1_000_000, 100_000};
    double[][] micros = new double[samples.length][REPEATS];
    for (int k = 0; k < REPEATS; k++) {
      for (int i = 0; i < samples.length; i++) {
        String problem = "LOGISTIC-SYNTHETIC:SAMPLES=" + samples[i];
        RunRow run = run(catalog, problem, solver.get(), 32.0 * BATCHES / samples[i]);
        micros[i][k] = 1e6 * Objects.requireNonNull(run.seconds()) / BATCHES;
      }
    }
    Benchmarks.ratio(
        "32 rows " + how + ", of 1,000,000 / 100,000",
        Benchmarks.median(micros[0]),
        Benchmarks.median(micros[1]),
        "us");
  }

  private static RunRow run(Catalog catalog, String problem, Solver solver, double epochs) {
    Conditions conditions =
        new Settings()
            .set(Setting.MAX_EPOCHS, String.valueOf(epochs), "")
            .set(Setting.GRADIENT_TOLERANCE, "0", "")
            .conditions();
    RunKey key = new RunKey(problem, FEATURES, "smooth", solver.name(), 0);
    return new RecordedRun(key, conditions, catalog, row -> {}).run(solver).run();
  }

  private static double least(RunRow run) {
    return Objects.requireNonNull(run.leastValue());
  }

  /** Makes the same steps as the script. */
  private record Draws() implements Solver {
    @Override
    public String name() {
      return "draws";
    }

    @Override
    public void minimize(Search search) {
      double[] x = search.start();
      double[] g = new double[x.length];
      while (true) {
        search.gradient(x, search.random().ints(32, 0, search.samples()).toArray(), g);
        Vectors.add(-1, g, x);
      }
    }
  }
}
