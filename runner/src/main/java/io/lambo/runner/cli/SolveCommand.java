package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.cli.console.Failures;
import io.lambo.runner.cli.flags.ConditionFlags;
import io.lambo.runner.cli.flags.InstanceFlags;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.Watchdog;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.runner.text.Words;
import io.lambo.solver.Trial;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.ToLongFunction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code solve}: one run with its iteration log. */
@Command(
    name = "solve",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Make one run without Spark, and print its trace and its final point. The numbers are those"
            + " that run would store.")
final class SolveCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      description = "A solver from: list solvers. Default: ${DEFAULT-VALUE}.")
  private String solver = Catalog.DEFAULT_SOLVER;

  @Mixin InstanceFlags instance;

  @Option(
      names = "--replicate",
      paramLabel = "N",
      description = "Which replicate, from 0. Default: 0.")
  private int replicate;

  @Mixin ConditionFlags conditionFlags;

  @Override
  public Integer call() throws InterruptedException {
    if (replicate < 0) {
      throw new BadInput("--replicate: expected a whole number of at least 0, not " + replicate);
    }
    Settings settings = ConditionFlags.settings(spec);
    Conditions conditions = settings.conditions();
    Catalog catalog =
        instance.catalog(settings, new BufferedReader(new InputStreamReader(System.in, UTF_8)));
    RunKey key = instance.key(settings, catalog, solver, replicate, spec.commandLine().getErr());
    PrintWriter out = spec.commandLine().getOut();
    out.println(key);
    boolean constrained = Traits.of(catalog.problem(key.problem()), key.n()).isConstrained();
    out.println(
        line(
            constrained,
            "iteration",
            "f",
            "f_true",
            "violation",
            "grad_norm",
            "radius",
            "step_norm",
            "rho",
            "dim.",
            "calls",
            "step"));
    Outcome outcome;
    try (Watchdog watchdog = new Watchdog(conditions.timeout())) {
      outcome =
          watchdog.run(
              new RecordedRun(
                  key, conditions, catalog, row -> out.println(line(constrained, row))));
    }
    RunRow run = outcome.run();
    if (!run.isError() || !outcome.trace().isEmpty()) {
      summarise(outcome, conditions, out);
    }
    if (run.isError()) {
      out.flush();
      Failures.printTraceback(outcome.traceback(), spec.commandLine().getErr());
      spec.commandLine().getErr().println("lambo: the run ended in error: " + run.message());
      return 1;
    }
    return 0;
  }

  private static void summarise(Outcome outcome, Conditions conditions, PrintWriter out) {
    RunRow run = outcome.run();
    out.println();
    if (!run.isError()) {
      String when =
          run.iterations() == null ? "" : " after " + Words.count(run.iterations(), "iteration");
      out.println(run.status() + when + ": " + run.message());
    }
    Double least = run.leastValue();
    out.printf(
        Locale.ROOT,
        "%s; %d values, %d gradients and %d Hessian products%s in %.3f s%n",
        least == null && run.isConstrained()
            ? "no feasible point"
            : String.format(
                Locale.ROOT, "least %sf_true %.9g", run.isConstrained() ? "feasible " : "", least),
        run.values(),
        run.gradients(),
        run.products(),
        otherCalls(run),
        run.seconds());
    Double violation = run.violation();
    if (violation != null) {
      out.println("violation at the final point " + number("%.2e", violation));
    }
    if (outcome.point() != null) {
      out.println("x = " + Arrays.toString(outcome.point()));
    } else if (run.key().n() > conditions.maxPointSize()) {
      out.println("To see the final point, add --max-point-size " + run.key().n() + ".");
    }
  }

  private static String otherCalls(RunRow run) {
    ToLongFunction<Measure> calls = kind -> Objects.requireNonNullElse(run.counts().get(kind), 0L);
    StringBuilder text = new StringBuilder();
    if (calls.applyAsLong(Measure.R_EVALS) + calls.applyAsLong(Measure.J_EVALS) > 0) {
      text.append(
          String.format(
              Locale.ROOT,
              "; %d residual vectors and %d Jacobians",
              calls.applyAsLong(Measure.R_EVALS),
              calls.applyAsLong(Measure.J_EVALS)));
    }
    if (calls.applyAsLong(Measure.C_EVALS)
            + calls.applyAsLong(Measure.CJ_EVALS)
            + calls.applyAsLong(Measure.LV_EVALS)
        > 0) {
      text.append(
          String.format(
              Locale.ROOT,
              "; %d constraint vectors, %d of their Jacobians and %d Lagrangian products",
              calls.applyAsLong(Measure.C_EVALS),
              calls.applyAsLong(Measure.CJ_EVALS),
              calls.applyAsLong(Measure.LV_EVALS)));
    }
    Double epochs = run.counts().epochs();
    if (epochs != null && epochs != Math.rint(epochs)) {
      text.append(String.format(Locale.ROOT, "; %.4g epochs", epochs));
    }
    return text.toString();
  }

  private static String line(boolean constrained, TraceRow row) {
    Trial trial = row.trial();
    Double violation = row.violation();
    return line(
        constrained,
        row.reported() || row.iteration() == 0 ? row.iteration() : "-",
        number("%.8e", row.f()),
        row.trueValue() == null ? "-" : String.format(Locale.ROOT, "%.8e", row.trueValue()),
        violation == null ? "-" : number("%.2e", violation),
        number("%.2e", row.gradientNorm()),
        trial == null ? "" : number("%.2e", trial.radius()),
        trial == null ? "" : number("%.2e", trial.stepNorm()),
        trial == null ? "" : number("%.3g", trial.ratio()),
        trial == null ? "" : trial.dimension(),
        row.counts().calls(),
        trial == null
            ? ""
            : (trial.accepted() ? "accepted" : "rejected")
                + (trial.truncated() ? ", truncated" : ""));
  }

  private static String line(boolean constrained, Object... cells) {
    String violation = constrained ? "%9s  " : "%.0s";
    return String.format(
            Locale.ROOT,
            "%9s  %15s  %15s  " + violation + "%9s  %9s  %9s  %9s  %7s  %8s  %s",
            cells)
        .stripTrailing();
  }

  private static String number(String format, double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
  }
}
