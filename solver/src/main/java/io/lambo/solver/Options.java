package io.lambo.solver;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options that all solvers share: the bounds, constraints and further terms, the stopping
 * rules, the seed and the listener. Immutable.
 */
public final class Options {
  private static final int USUAL_ITERATIONS = 1000;
  private static final double USUAL_TOLERANCE = 1e-6;

  // Each of these three is negative until it is set.
  private int maxIterations = -1;
  private long maxEvaluations = -1;
  private double gradientTolerance = -1;
  private long timeoutNanos = Long.MAX_VALUE;
  private long seed;
  private @Nullable IterationListener listener;
  private @Nullable Bounds bounds;

  private @Nullable Constraints constraints;
  private @Nullable Loss loss;
  private double[] l1 = {};

  private Options() {}

  /**
   * Returns the default options: 1,000 iterations, seed 0 and no other limit. The default solver
   * then uses a convergence test that does not depend on units; the other solvers stop at a
   * gradient norm of 1e-6.
   */
  public static Options defaults() {
    return new Options();
  }

  /**
   * Keeps each variable within its bounds, which may be infinite. The objective is never called
   * outside them. A start outside is clipped, and equal bounds fix a variable. The arrays are
   * copied.
   *
   * @throws IllegalArgumentException naming the first index whose bounds are crossed or NaN
   */
  public Options withBounds(double[] lower, double[] upper) {
    Bounds checked = Bounds.of(lower, upper);
    return with(copy -> copy.bounds = checked);
  }

  /** Adds constraints, after any that were added before. They may be broken on the way. */
  public Options withConstraints(Constraints more) {
    Constraints all = constraints == null ? more : StackedConstraints.of(constraints, more);
    return with(copy -> copy.constraints = all);
  }

  /**
   * Adds Σ wⱼ|xⱼ| to the objective, which sets variables exactly to 0. Give one weight for all
   * variables, or one for each.
   */
  public Options withL1(double... weights) {
    require(
        weights.length > 0 && Arrays.stream(weights).allMatch(w -> w >= 0 && Double.isFinite(w)),
        "the weights of an L1 term must be finite and at least 0");
    return with(copy -> copy.l1 = weights.clone());
  }

  /** Puts a robust loss in place of the square of each residual. */
  public Options withLoss(Loss value) {
    return with(copy -> copy.loss = Objects.requireNonNull(value));
  }

  /** Limits the iterations, rejected steps included. */
  public Options withMaxIterations(int limit) {
    require(limit >= 0, "the iteration limit must be at least 0, not " + limit);
    return with(copy -> copy.maxIterations = limit);
  }

  /** Limits the function values. It replaces the default budget of a solver on values alone. */
  public Options withMaxEvaluations(long limit) {
    require(limit >= 1, "the evaluation limit must be at least 1, not " + limit);
    return with(copy -> copy.maxEvaluations = limit);
  }

  /**
   * Sets the Euclidean gradient norm at which a run has converged, in place of any other test.
   * Entries that press against a bound do not count.
   */
  public Options withGradientTolerance(double tolerance) {
    require(
        tolerance >= 0 && Double.isFinite(tolerance),
        "the gradient tolerance must be finite and at least 0, not " + tolerance);
    return with(copy -> copy.gradientTolerance = tolerance);
  }

  /** Limits the time. It is checked between calls of the objective, never inside one. */
  public Options withTimeout(Duration limit) {
    require(limit.compareTo(Duration.ZERO) > 0, "the timeout must be positive, not " + limit);
    return with(copy -> copy.timeoutNanos = TimeUnit.NANOSECONDS.convert(limit));
  }

  /** Seeds the solver's own random choices. */
  public Options withSeed(long value) {
    return with(copy -> copy.seed = value);
  }

  /** Sets the listener. */
  public Options withListener(IterationListener value) {
    return with(copy -> copy.listener = Objects.requireNonNull(value));
  }

  int maxIterations() {
    return maxIterations < 0 ? USUAL_ITERATIONS : maxIterations;
  }

  long maxEvaluations() {
    return maxEvaluations < 0 ? Long.MAX_VALUE : maxEvaluations;
  }

  double gradientTolerance() {
    return hasGradientTolerance() ? gradientTolerance : USUAL_TOLERANCE;
  }

  boolean hasMaxIterations() {
    return maxIterations >= 0;
  }

  boolean hasGradientTolerance() {
    return gradientTolerance >= 0;
  }

  long timeoutNanos() {
    return timeoutNanos;
  }

  long seed() {
    return seed;
  }

  @Nullable IterationListener listener() {
    return listener;
  }

  @Nullable Bounds bounds() {
    return bounds;
  }

  @Nullable Constraints constraints() {
    return constraints;
  }

  @Nullable Loss loss() {
    return loss;
  }

  /** Returns the weights of the L1 term, of which there may be none or one. */
  double[] l1() {
    return l1;
  }

  /** Returns why a minimum under these options has no covariance, or an empty string. */
  String obstacleToCovariance() {
    String cause =
        constraints != null
            ? "constraints"
            : loss != null ? "a robust loss" : l1.length > 0 ? "an L1 term" : "";
    return cause.isEmpty() ? "" : "its formula does not hold under " + cause;
  }

  private Options with(Consumer<Options> change) {
    Options copy = new Options();
    copy.maxIterations = maxIterations;
    copy.maxEvaluations = maxEvaluations;
    copy.gradientTolerance = gradientTolerance;
    copy.timeoutNanos = timeoutNanos;
    copy.seed = seed;
    copy.listener = listener;
    copy.bounds = bounds;
    copy.constraints = constraints;
    copy.loss = loss;
    copy.l1 = l1;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
