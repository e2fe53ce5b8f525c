package io.lambo.runner.execution;

import io.lambo.runner.experiment.Catalog;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Instance;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.problems.NoisyObjective;
import io.lambo.runner.scripts.ScriptFailure;
import io.lambo.runner.scripts.ScriptSolver;
import io.lambo.solver.Counts;
import io.lambo.solver.Iteration;
import io.lambo.solver.Lambo;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Result;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import io.lambo.solver.internal.Words;
import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.internal.mdlambo.FrameObserver;
import io.lambo.solver.internal.mdlambo.MdLambo;
import io.lambo.solver.internal.values.NewtonError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run, recorded. Another thread may take what there is so far if it never returns. */
public final class Solve {
  /** The name of a thread that makes a run is this, and the run. */
  public static final String THREAD = "lambo-solve: ";

  private static final int LONGEST_MESSAGE = 1000;

  private final RunKey key;
  private final Conditions conditions;
  private final Catalog catalog;
  private final Consumer<TraceRow> log;
  private final List<TraceRow> trace = Collections.synchronizedList(new ArrayList<>());
  private final List<NewtonRow> newtonErrors = Collections.synchronizedList(new ArrayList<>());

  private @Nullable NoisyObjective own;
  private double[] lastX = {};
  private double lastTrueValue = Double.NaN;
  private double lastGradientNorm = Double.NaN;
  private volatile boolean hasGradient;
  private volatile @Nullable Solver prepared;

  /** Prepares a run that passes each row to the log as it is made. */
  public Solve(RunKey key, Conditions conditions, Catalog catalog, Consumer<TraceRow> log) {
    this.key = key;
    this.conditions = conditions;
    this.catalog = catalog;
    this.log = log;
  }

  /** Does what is no part of the run, on the thread that will make it. */
  void prepare() {
    Thread.currentThread().setName(THREAD + key);
    Thread.currentThread().setContextClassLoader(catalog.loader());
    prepared = catalog.solver(key.solver());
    if (prepared instanceof ScriptSolver script) {
      script.reserve();
    }
  }

  /** Makes the run on this thread. */
  public Outcome run() {
    if (prepared == null) {
      prepare();
    }
    try {
      return run(Objects.requireNonNull(prepared));
    } finally {
      if (prepared instanceof ScriptSolver script) {
        script.release();
      }
    }
  }

  private Outcome run(Solver given) {
    Instance instance = new Instance(key, conditions, catalog);
    NoisyObjective objective = instance.objective("values");
    Supplier<NoisyObjective> spare = () -> instance.objective("spare");
    Solver solver = given;
    if (conditions.newtonErrors()
        && solver instanceof MdLambo lambo
        && objective.offered() instanceof Objective.WithHessian) {
      solver = lambo.observedBy(newtonObserver(instance.objective("newton")));
    }
    Options options =
        instance.options().withListener(iteration -> record(iteration, objective, spare));
    Result result = Lambo.minimize(objective.offered(), objective.start(), solver, options);
    if (trace.isEmpty()) {
      record(
          new Iteration(
              0, result.x(), Double.NaN, Double.NaN, null, result.counts(), result.seconds()),
          objective,
          spare);
    }
    return outcome(result.status(), result.reason(), result.counts(), result.seconds());
  }

  /** Returns the run so far as a timeout. */
  Outcome abandoned(double seconds) {
    List<TraceRow> rows = List.copyOf(trace);
    Counts counts = rows.isEmpty() ? new Counts(0, 0, 0) : rows.get(rows.size() - 1).counts();
    String limit = Words.number(conditions.timeout().toNanos() / 1e9);
    return outcome(
        Status.TIMEOUT,
        "did not return at the limit of "
            + limit
            + " s, and was "
            + (prepared instanceof ScriptSolver ? "killed" : "abandoned"),
        counts,
        seconds);
  }

  /** Returns the run as an error, with the place in a plug-in or in lambo that threw. */
  Outcome failed(Throwable thrown) {
    String place =
        Arrays.stream(thrown.getStackTrace())
            .filter(frame -> !(thrown instanceof ScriptFailure))
            .filter(frame -> !frame.getClassName().matches("(java|jdk|io\\.lambo\\.solver)\\..*"))
            .findFirst()
            .map(frame -> " at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    String message =
        (thrown instanceof ScriptFailure ? String.valueOf(thrown.getMessage()) : thrown.toString())
            .replaceAll("\\p{Cntrl}+", " ");
    String cut = message.substring(0, Math.min(message.length(), LONGEST_MESSAGE));
    return new Outcome(RunRow.error(key, cut + place), List.of(), List.of());
  }

  private Outcome outcome(Status status, String reason, Counts counts, double seconds) {
    List<TraceRow> rows = List.copyOf(trace);
    TraceRow last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    RunRow run =
        new RunRow(
            key,
            status.label(),
            reason,
            last == null ? 0 : last.iteration(),
            last == null ? null : rows.get(0).trueValue(),
            rows.stream()
                .map(TraceRow::trueValue)
                .filter(Double::isFinite)
                .min(Double::compare)
                .orElse(null),
            last == null || !hasGradient ? null : last.gradientNorm(),
            counts.values(),
            counts.gradients(),
            counts.hessianProducts(),
            counts.calls(),
            seconds);
    return new Outcome(run, rows, List.copyOf(newtonErrors));
  }

  /** Adds what the solver must not see or did not compute. None of it is counted or timed. */
  private boolean record(
      Iteration iteration, NoisyObjective solvers, Supplier<NoisyObjective> spare) {
    double[] x = iteration.x();
    if (!Arrays.equals(x, lastX)) {
      // The solver's objective remembers x, and must not be handed work that it has yet to pay for.
      if (own == null && Double.isNaN(iteration.gradientNorm())) {
        own = spare.get();
      }
      NoisyObjective objective = own == null ? solvers : own;
      lastX = x;
      lastTrueValue = objective.trueValue(x);
      lastGradientNorm = solvers.hasExactGradient() ? iteration.gradientNorm() : Double.NaN;
      hasGradient = objective.truth() instanceof Objective.WithGradient;
      if (Double.isNaN(lastGradientNorm)
          && objective.truth() instanceof Objective.WithGradient smooth) {
        double[] gradient = new double[x.length];
        smooth.gradient(x, gradient);
        lastGradientNorm = Vectors.norm(gradient);
      }
    }
    TraceRow row =
        new TraceRow(
            iteration.number(),
            iteration.value(),
            lastTrueValue,
            lastGradientNorm,
            iteration.trial(),
            iteration.counts(),
            iteration.seconds());
    trace.add(row);
    log.accept(row);
    return true;
  }

  private FrameObserver newtonObserver(NoisyObjective separate) {
    return (iteration, frame, radius) -> {
      if (Integer.bitCount(iteration + 1) == 1) {
        NewtonError.at(frame, radius, separate)
            .ifPresent(
                error -> newtonErrors.add(new NewtonRow(iteration, frame.dimension(), error)));
      }
    };
  }
}
