package io.lambo.benchmark;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.solver.Lambo;
import io.lambo.solver.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The solves of ten times the paper's grid on two threads: no Spark, no trace, nothing written. */
public final class PlainThreads {

  private PlainThreads() {}

  /** Runs the solves. The arguments are ignored. */
  public static void main(String[] args) throws InterruptedException, ExecutionException {
    Settings settings = new Settings().set(Setting.REPLICATES, "10", "replicates");
    Catalog catalog = Benchmarks.catalog();
    Conditions conditions = settings.conditions();
    List<Callable<Status>> solves = new ArrayList<>();
    for (RunKey key : settings.grid(catalog).runs()) {
      solves.add(
          () -> {
            Instance instance = new Instance(key, conditions, catalog);
            return Lambo.minimize(
                    instance.objective("values"),
                    instance.start(),
                    catalog.solver(key.solver()),
                    instance.options())
                .status();
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      for (Future<Status> solve : threads.invokeAll(solves)) {
        solve.get();
      }
    } finally {
      threads.shutdown();
    }
  }
}
