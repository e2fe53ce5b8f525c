package io.lambo.runner.recording;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.Omissions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.runner.recording.rows.Improvements;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.runner.recording.rows.UsedInputs;
import io.lambo.runner.solvers.scripts.Scripted;
import io.lambo.runner.text.Words;
import io.lambo.solver.Bounds;
import io.lambo.solver.Formulation;
import io.lambo.solver.Lambo;
import io.lambo.solver.Named;
import io.lambo.solver.Objective;
import io.lambo.solver.Options;
import io.lambo.solver.Parameters;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run, recorded. Another thread may take what there is so far if it never returns. */
public final class RecordedRun {
  /** The name of a thread that makes a run is this, and the run. */
  public static final String THREAD = "lambo-solve: ";

  private final RunKey key;
  private final Conditions conditions;
  private final Catalog catalog;
  private final Consumer<TraceRow> log;
  private final Metrics metrics = new Metrics();
  private final NewtonStepErrors newtonErrors = new NewtonStepErrors();

  private final List<Scripted> reserved = new CopyOnWriteArrayList<>();
  private volatile @Nullable Instance instance;
  private volatile @Nullable Solver prepared;
  private volatile @Nullable Recording recording;
  private volatile boolean isNoisy;

  /** A run that has begun. */
  private record Recording(Recorder recorder, Trace trace, NoisyObjective objective) {}

  /** Prepares a run that passes each row to the log as it is made. */
  public RecordedRun(RunKey key, Conditions conditions, Catalog catalog, Consumer<TraceRow> log) {
    this.key = key;
    this.conditions = conditions;
    this.catalog = catalog;
    this.log = log;
  }

  /** Loads the solver and readies any interpreters, on the thread that will make the run. */
  public void prepare() {
    Thread.currentThread().setName(THREAD + key);
    Thread.currentThread().setContextClassLoader(catalog.loader());
    prepared = catalog.solver(key.solver());
    for (Named part : List.of(prepared, instance().problem())) {
      if (part instanceof Scripted script) {
        reserved.add(script);
        script.reserve(instance().problemSeed());
      }
    }
  }

  /** Makes the run on this thread. If it throws, {@link #failed} gives what it had reached. */
  public Outcome run() {
    if (prepared == null) {
      prepare();
    }
    try {
      return run(Objects.requireNonNull(prepared));
    } finally {
      release();
    }
  }

  /** Gives back the interpreters of a run that has ended, or will not begin. */
  void release() {
    reserved.forEach(Scripted::release);
  }

  /** Returns the run so far as a timeout. */
  public Outcome abandoned(double seconds) {
    String limit = Words.number(conditions.timeout().toNanos() / 1e9);
    String fate = reserved.isEmpty() ? "abandoned" : "killed";
    Recording begun = recording;
    return outcome(
        Status.TIMEOUT.label(),
        "did not return at the limit of " + limit + " s, and was " + fate,
        begun == null || begun.trace.rows().isEmpty() ? null : begun.recorder.currentPoint(),
        seconds);
  }

  /** Returns the run so far as an error. A run that had evaluated nothing has only its message. */
  public Outcome failed(Throwable thrown) {
    String message = Messages.of(thrown);
    Recording begun = recording;
    Outcome outcome =
        begun == null || begun.recorder.counts().calls() == 0 || begun.trace.rows().isEmpty()
            ? Outcome.of(RunRow.error(key, message)).withUsed(used())
            : outcome(
                RunRow.ERROR, message, begun.recorder.currentPoint(), begun.recorder.seconds());
    return outcome.withTraceback(Messages.traceback(thrown));
  }

  /** Makes the run with this solver, whatever its key names. */
  public Outcome run(Solver given) {
    Instance instance = instance();
    NoisyObjective objective = instance.objective("values");
    NoiseFreeValues truth =
        new NoiseFreeValues(
            objective, () -> instance.objective("spare"), catalog.isUsersProblem(key.problem()));
    Trace trace =
        new Trace(
            objective.start(),
            truth,
            instance.problem() instanceof BbobProblem bbob
                ? new Improvements(bbob.optimum())
                : null,
            log);

    Recorder recorder =
        new Recorder(objective, truth, conditions, key.n(), budgetOption(given), trace, metrics);
    recording = new Recording(recorder, trace, objective);
    Solver solver = given;
    if (conditions.newtonErrors() && objective.offered() instanceof Objective.WithHessian) {

      solver = newtonErrors.observing(given, () -> instance.objective("newton"));
    }
    // The paper's method also stops itself after that many trial steps, rejected ones included.
    boolean stopsItself = catalog.isMdLambo(key.solver()) && solver.needsGradient();
    Options options =
        instance
            .options()
            .withGradientTolerance(recorder.gradientTolerance())
            .withMaxIterations(stopsItself ? conditions.maxIterations() : Integer.MAX_VALUE);
    Recorder.Ending ending;
    try {
      Formulation problem =
          instance.formulation(
              objective, catalog.isUsers(key.solver()) || Omissions.takesBounds(given));
      Bounds box = instance.box(objective.bounds());
      ending =
          conditions.restarts() && Traits.isBoxed(box)
              ? new Restarts(recorder, conditions, key.n(), instance.restartSeed())
                  .run(problem, box, solver, options)
              : recorder.finish(Lambo.minimize(problem, solver, options, recorder));
    } catch (RuntimeException | Error thrown) {
      closeAfter(thrown, recorder, trace);
      throw thrown;
    }
    isNoisy = trace.showsNoise();
    boolean differs =
        ending.status() == Status.MAX_ITERATIONS
            && !Objects.equals(trace.iterations(trace.rows()), conditions.maxIterations());
    return outcome(
        ending.status().label(),
        Messages.oneLine(ending.reason())
            + (differs ? ", counted by its gradients" : "")
            + recorder.remarks(),
        ending.point(),
        recorder.seconds());
  }

  private Instance instance() {
    if (instance == null) {
      instance = new Instance(key, conditions, catalog);
    }
    return instance;
  }

  /**
   * Closes the trace of a run that threw. If the problem throws again, the rows stand as they are.
   */
  private void closeAfter(Throwable thrown, Recorder recorder, Trace trace) {
    try {
      recorder.finalPoint();
      isNoisy = trace.showsNoise();
    } catch (RuntimeException | Error again) {
      thrown.addSuppressed(new IllegalStateException("the trace could not be closed", again));
    }
  }

  private Outcome outcome(
      String status, String message, Trace.@Nullable EvaluatedPoint point, double seconds) {
    Recording begun = recording;
    List<TraceRow> rows = begun == null ? List.of() : begun.trace.rows();
    Double startViolation = rows.isEmpty() ? null : rows.get(0).violation();
    CallCounts counts = begun == null ? CallCounts.NONE : begun.recorder.counts();
    boolean hasNorm = point != null && begun != null && begun.recorder.hasGradientNorm();
    RunRow run =
        new RunRow(
            key,
            status,
            metrics.hasOverflowed()
                ? message + "; only its first " + Metrics.MOST_ROWS + " metrics are kept"
                : message,
            begun == null ? Integer.valueOf(0) : begun.trace.iterations(rows),
            rows.isEmpty() ? null : rows.get(0).trueValue(),
            begun == null ? null : begun.trace.leastValue(rows),
            point == null ? null : point.evaluation().knownValue(),
            hasNorm ? Objects.requireNonNull(point).evaluation().gradientNorm : null,
            counts,
            seconds,
            startViolation,
            point == null || startViolation == null ? null : point.evaluation().violation);
    double[] x =
        point == null || begun == null || key.n() > conditions.maxPointSize()
            ? null
            : begun.objective.withFixed(point.x());
    Outcome outcome = new Outcome(run, rows, x, metrics.rows(), newtonErrors.rows(), null, used());
    return isNoisy ? outcome.withoutTrueValues() : outcome;
  }

  private UsedInputs used() {
    Instance known = instance;
    return new UsedInputs(
        prepared instanceof Scripted solver ? solver.used() : Map.of(),
        known != null && known.problem() instanceof Scripted problem ? problem.used() : Map.of(),
        catalog.isUsersProblem(key.problem()));
  }

  /**
   * Returns the option {@code budget} of MD-LAMBO on values alone or of bobyqa, and otherwise 0.
   */
  private int budgetOption(Solver solver) {
    Parameters options = new Parameters(key.solver());
    boolean takesIt =
        catalog.isMdLambo(key.solver()) ? !solver.needsGradient() : options.name().equals("bobyqa");
    return takesIt ? options.integer("budget", 0, 0, Integer.MAX_VALUE) : 0;
  }
}
