package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.Limits;
import java.util.Arrays;
import java.util.List;

/**
 * How a run fell short at the tolerances that it did not meet.
 *
 * @param cause the cause at the tolerances that the run's violation is within
 * @param infeasibleFrom the index of the first tolerance that the violation is too large for
 * @param gap the distance to f_best that was left, in the unit of τ, or NaN
 * @param violation the violation at the final point, or NaN
 */
public record Shortfall(Cause cause, int infeasibleFrom, double gap, double violation) {
  /** The index that stands for a violation which is within every tolerance. */
  static final int NEVER = Limits.TARGETS;

  /** The length of the array that {@link #numbers} returns. */
  public static final int SIZE = 4;

  private static final List<Cause> CAUSES = List.of(Cause.values());

  /** Returns the shortfall of a run of which only the cause is known. */
  public static Shortfall of(Cause cause) {
    return new Shortfall(cause, NEVER, Double.NaN, Double.NaN);
  }

  /** Reads back what {@link #numbers} returned, from the end of an array. */
  public static Shortfall atEndOf(double[] numbers) {
    int at = numbers.length - SIZE;
    return new Shortfall(
        CAUSES.get((int) numbers[at]), (int) numbers[at + 1], numbers[at + 2], numbers[at + 3]);
  }

  /** Returns the cause at the tolerance with this index. */
  public Cause causeAt(int tolerance) {
    return tolerance >= infeasibleFrom ? Cause.INFEASIBLE : cause;
  }

  /** Returns the shortfall at some of the tolerances, given by their indices in rising order. */
  Shortfall at(int[] indices) {
    int within = (int) Arrays.stream(indices).filter(k -> k < infeasibleFrom).count();
    return new Shortfall(cause, within == indices.length ? NEVER : within, gap, violation);
  }

  public double[] numbers() {
    return new double[] {CAUSES.indexOf(cause), infeasibleFrom, gap, violation};
  }
}
