package io.lambo.runner.recording;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.EpochLimit;
import io.lambo.runner.grid.EvaluationLimit;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps class loading off the clock, without running any code of the user's. Before the first run
 * of a solver or a form in this JVM, it makes a short run on a built-in problem and drops it. A
 * built-in solver stands in for a plug-in or a script, and a plug-in's classes are only loaded.
 */
final class WarmUp {
  private static final String PROBLEM = "ROSENBR";
  private static final String STAND_IN = "s6";

  /** From this size on, Breeze loads the machine's BLAS. */
  private static final int LARGE = 200;

  private static final int SMALL = 4;

  /** Enough for every solver to get past its first model and into its main loop. */
  private static final Conditions SHORT =
      new Conditions(
          /* seed= */ 0,
          /* noiseLevel= */ 0.01,
          /* paperLimits= */ true,
          /* maxIterations= */ 50,
          EvaluationLimit.NONE,
          new EvaluationLimit(420, EvaluationLimit.Unit.ONE),
          EpochLimit.NONE,
          /* gradientTolerance= */ 1e-6,
          /* perturbStart= */ 0,
          /* restarts= */ false,
          /* newtonErrors= */ false,
          Duration.ofSeconds(5),
          /* maxPointSize= */ LARGE);

  private static final Map<ClassLoader, Set<String>> WARM =
      Collections.synchronizedMap(new WeakHashMap<>());

  private WarmUp() {}

  /** Readies this JVM for a run. */
  static void before(RunKey key, Catalog catalog) throws InterruptedException {
    Set<String> warm =
        WARM.computeIfAbsent(catalog.loader(), unused -> ConcurrentHashMap.newKeySet());
    int n = key.n() >= LARGE ? LARGE : SMALL;
    Set<String> uses = Set.of("solver " + key.solver() + " " + n, "form " + key.form());
    if (warm.containsAll(uses)) {
      return;
    }
    catalog.loadClassesOf(key.solver());
    String solver = catalog.isUsers(key.solver()) ? STAND_IN : key.solver();
    try (Watchdog watchdog = new Watchdog(SHORT.timeout())) {
      watchdog.run(
          new RecordedRun(
              new RunKey(PROBLEM, n, key.form(), solver, 0), SHORT, catalog, row -> {}));
    }
    warm.addAll(uses);
  }
}
