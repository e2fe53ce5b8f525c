package io.lambo.benchmark;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.BestValueTable;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.solver.internal.adaptive.objective.Mechanism;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Prints what the absence of each mechanism costs {@code adaptive}, for docs/adaptive.md: the
 * shares solved in all and in few calls, and the calls on the problems that are solved both with
 * and without it.
 */
final class Mechanisms {
  /** A run that needs more calls counts as a failure, so that the whole table takes minutes. */
  private static final String CALLS = "1000";

  /** The share solved within this many calls shows what speeds the easy problems up. */
  private static final int FEW_CALLS = 30;

  private static final String VALUES = "25(n+1)";
  private static final String MOST_VARIABLES = "110";

  private final Catalog catalog;

  private final List<Column> columns = new ArrayList<>();

  private record Target(RunKey instance, double value) {}

  private record Column(String name, String solver, Conditions conditions, List<Target> targets) {}

  /** Ends a run as soon as it has reached its target. */
  private static final class Reached extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final long calls;

    Reached(long calls) {
      super("", null, false, false);
      this.calls = calls;
    }
  }

  private Mechanisms(Catalog catalog) {
    this.catalog = catalog;
  }

  static void run() {
    String folder =
        Objects.requireNonNull(System.getenv("MASTSIF"), "set MASTSIF to a folder of SIF files");
    Mechanisms table =
        new Mechanisms(
            new Catalog(
                Mechanisms.class.getClassLoader(), SifFolder.local(Path.of(folder), "MASTSIF")));
    for (String type : List.of("unconstrained", "bounds", "least-squares")) {
      table.add(type, "adaptive", 1e-6, cutest(type, MOST_VARIABLES, "smooth"));
    }
    table.add("paper", "adaptive", 1e-6, new Settings());
    table.add(
        "values",
        "adaptive:derivatives=none",
        1e-3,
        cutest("unconstrained", "12", "smooth,noisy:noise=0.001")
            .set(Setting.MAX_EVALUATIONS, VALUES, ""));
    Map<String, double[]> whole = new HashMap<>();
    for (Mechanism without : Mechanism.values()) {
      System.out.printf("  %-18s", without.label());
      for (Column column : table.columns) {
        double[] calls =
            column.targets.parallelStream()
                .mapToDouble(each -> table.calls(each, column, without))
                .toArray();
        print(column.name, calls, whole.computeIfAbsent(column.name, unused -> calls));
      }
      System.out.println();
    }
  }

  private static Settings cutest(String types, String mostVariables, String forms) {
    return new Settings()
        .set(Setting.PROBLEMS, "cutest", "")
        .set(Setting.TYPES, types, "")
        .set(Setting.MAX_N, mostVariables, "")
        .set(Setting.FORMS, forms, "");
  }

  private static void print(String name, double[] calls, double[] whole) {
    double logRatio =
        IntStream.range(0, calls.length)
            .mapToDouble(i -> Math.log(calls[i] / whole[i]))
            .filter(Double::isFinite)
            .average()
            .orElseThrow();
    System.out.printf(
        Locale.ROOT,
        " | %s (%d) %.1f%% %.1f%% x%.2f",
        name,
        calls.length,
        100.0 * Arrays.stream(calls).filter(Double::isFinite).count() / calls.length,
        100.0 * Arrays.stream(calls).filter(each -> each <= FEW_CALLS).count() / calls.length,
        Math.exp(logRatio));
  }

  /** Adds the problems whose best value is in lambo's table, with their targets at a tolerance. */
  private void add(String name, String solver, double tau, Settings settings) {
    CodeDigests codes = new CodeDigests(catalog);
    Conditions briefly = new Settings().set(Setting.MAX_EVALUATIONS, "1", "").conditions();
    List<Target> targets = new ArrayList<>();
    for (RunKey key : settings.set(Setting.SOLVERS, solver, "").grid(catalog).runs()) {
      Optional<Double> best =
          BestValueTable.find(
              key.problem(), key.n(), Form.trueForm(key.form()), codes.ofProblem(key.problem()));
      Optional<Double> start =
          new RecordedRun(key, briefly, catalog, row -> {})
              .run().trace().stream()
                  .limit(1)
                  .map(TraceRow::trueValue)
                  .filter(Objects::nonNull)
                  .findFirst();
      if (best.isPresent() && start.isPresent()) {
        targets.add(new Target(key, best.get() + tau * (start.get() - best.get())));
      }
    }
    columns.add(
        new Column(name, solver, settings.set(Setting.MAX_CALLS, CALLS, "").conditions(), targets));
  }

  /** Returns the calls that a solver needs to reach a target, or infinity. */
  private double calls(Target target, Column column, Mechanism without) {
    String solver = column.solver + ":without=" + without.label();
    RunKey key = target.instance;
    try {
      new RecordedRun(
              new RunKey(key.problem(), key.n(), key.form(), solver, 0),
              column.conditions,
              catalog,
              row -> {
                Double value = row.trueValue();
                if (value != null && value <= target.value) {
                  throw new Reached(row.counts().calls());
                }
              })
          .run();
      return Double.POSITIVE_INFINITY;
    } catch (Reached reached) {
      return Math.max(1, reached.calls);
    }
  }
}
