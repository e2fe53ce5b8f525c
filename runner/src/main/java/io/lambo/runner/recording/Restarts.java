package io.lambo.runner.recording;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.text.Words;
import io.lambo.solver.Bounds;
import io.lambo.solver.Call;
import io.lambo.solver.Counts;
import io.lambo.solver.Formulation;
import io.lambo.solver.Lambo;
import io.lambo.solver.Options;
import io.lambo.solver.Referee;
import io.lambo.solver.Result;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import io.lambo.solver.Trial;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Starts a solver again from a random point of a box whenever it stops, until a limit ends the run.
 * It stands between each start and the recorder, which so sees one run.
 */
final class Restarts implements Referee, Referee.Run {
  private final Recorder recorder;
  private final Duration timeout;
  private final long maxValues;
  private final SplittableRandom random;
  private final long began = System.nanoTime();
  private volatile @Nullable Run current;

  // What the earlier starts have spent.
  private Counts earlier = new Counts(0, 0, 0);
  private double earlierEpochs;
  private double earlierSeconds;
  private int earlierIterations;

  private int iterations;

  /** Whether the recorder has found the whole run at one of its limits. */
  private boolean isSpent;

  Restarts(Recorder recorder, Conditions conditions, int n, long seed) {
    this.recorder = recorder;
    timeout = conditions.timeout();
    maxValues = conditions.maxEvaluations().at(n);
    random = new SplittableRandom(seed);
  }

  /** Makes the run. Its first start is the same as a run without restarts. */
  Recorder.Ending run(Formulation problem, Bounds box, Solver solver, Options options) {
    recorder.begin(this);
    Result result = Lambo.minimize(problem, solver, options, this);
    int restarts = 0;
    while (mayRestart(result) && recorder.restart(result.status()) && valuesLeft() > 0) {
      Duration left = timeout.minusNanos(System.nanoTime() - began);
      double[] start = new double[box.size()];
      Arrays.setAll(start, j -> between(box.lower(j), box.upper(j), random.nextDouble()));
      box.clip(start);
      restarts++;
      result =
          Lambo.minimize(
              problem.from(start, problem.bounds()),
              solver,
              options
                  .withSeed(random.nextLong())
                  .withTimeout(left.isNegative() || left.isZero() ? Duration.ofNanos(1) : left),
              this);
    }
    return worded(recorder.finish(result), restarts);
  }

  /** A solver that has stopped without a call would do so for ever. */
  private boolean mayRestart(Result result) {
    return !isSpent
        && result.counts().calls() > 0
        && result.status() != Status.TIMEOUT
        && result.status() != Status.STOPPED
        && valuesLeft() > 0;
  }

  /** Puts the limits of the whole run in place of what was left of them for the last start. */
  private Recorder.Ending worded(Recorder.Ending ending, int restarts) {
    Status status = ending.status();
    String reason = ending.reason();
    if (status == Status.TIMEOUT) {
      reason = "reached the limit of " + Words.number(timeout.toNanos() / 1e9) + " s";
    } else if (status != Status.CONVERGED && valuesLeft() <= 0) {
      status = Status.MAX_EVALUATIONS;
      reason = "reached the limit of " + wholeValueLimit() + " function values";
    }
    return new Recorder.Ending(status, reason + "; restarts: " + restarts, ending.point());
  }

  private static double between(double lower, double upper, double share) {
    return (1 - share) * lower + share * upper;
  }

  private long wholeValueLimit() {
    return Math.min(maxValues, recorder.valueLimit());
  }

  @Override
  public void begin(Run run) {
    earlier = counts();
    earlierEpochs = epochs();
    earlierSeconds = seconds();
    earlierIterations = iterations;
    current = run;
  }

  @Override
  public long valueLimit() {
    return wholeValueLimit() - earlier.values() - recorder.valuesForAnswers();
  }

  @Override
  public long callLimit() {
    return recorder.callLimit() == Long.MAX_VALUE
        ? Long.MAX_VALUE
        : recorder.callLimit() - earlier.calls();
  }

  @Override
  public double epochLimit() {
    return recorder.epochLimit() - earlierEpochs;
  }

  @Override
  public void onBatch(Call call, double[] x) {
    recorder.onBatch(call, x);
  }

  @Override
  public void onValue(Call call, double[] x, double value) {
    recorder.onValue(call, x, value);
  }

  @Override
  public void beforeConstraints(double[] x) {
    recorder.beforeConstraints(x);
  }

  @Override
  public void onConstraints(double[] x) {
    recorder.onConstraints(x);
  }

  @Override
  public void onDerivative(Call call, double[] x, double @Nullable [] gradient) {
    recorder.onDerivative(call, x, gradient);
  }

  @Override
  public void onProduct(Call call) {
    recorder.onProduct(call);
  }

  @Override
  public void onMetric(String name, double value) {
    recorder.onMetric(name, value);
  }

  /** The report of a later start is no iteration, and is not the start of the run. */
  @Override
  public void onReport(int iteration, double[] x, @Nullable Trial trial) {
    if (iteration > 0 || earlier.calls() == 0) {
      iterations = earlierIterations + iteration;
      recorder.onReport(iterations, x, trial);
    }
  }

  @Override
  public void onAnswer(double[] x) {
    recorder.onAnswer(x);
  }

  @Override
  public Counts counts() {
    Run run = current;
    Counts own = run == null ? new Counts(0, 0, 0) : run.counts();
    return new Counts(
        earlier.values() + own.values(),
        earlier.gradients() + own.gradients(),
        earlier.hessianProducts() + own.hessianProducts());
  }

  @Override
  public double epochs() {
    Run run = current;
    return earlierEpochs + (run == null ? 0 : run.epochs());
  }

  @Override
  public double seconds() {
    Run run = current;
    return earlierSeconds + (run == null ? 0 : run.seconds());
  }

  @Override
  public long valuesLeft() {
    return wholeValueLimit() - counts().values() - recorder.valuesForAnswers();
  }

  @Override
  public void end(Status status, String reason) {
    isSpent |= status == Status.MAX_EVALUATIONS || status == Status.MAX_ITERATIONS;
    Objects.requireNonNull(current).end(status, reason);
  }

  @Override
  public boolean hasEnded() {
    return Objects.requireNonNull(current).hasEnded();
  }
}
