package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.feasibility.Feasibility;
import java.io.Serializable;
import java.util.List;

/**
 * What the runs on one instance must reach. NaN means that there is no such number.
 *
 * @param start the level from which the targets are measured
 * @param best f_best
 * @param leastFinalValue what imported outcomes are judged against
 * @param basis what f_best rests on
 */
public record Target(double start, double best, double leastFinalValue, Basis basis)
    implements Serializable {
  private static final List<Basis> BASES = List.of(Basis.values());

  /** What f_best rests on. */
  public enum Basis {
    /** f_best rests on the runs alone. */
    FOUND,
    /** f_best rests only on the runs of one solver, which cannot be judged against themselves. */
    ONE_SOLVER,
    /** f_best rests on a known value as well as on the runs. */
    KNOWN,
    /** f_best is a known value, which the start already has. */
    KNOWN_AT_START
  }

  /** Reads back the array that {@link #numbers} made. */
  static Target of(double[] numbers) {
    return new Target(numbers[0], numbers[1], numbers[2], BASES.get((int) numbers[3]));
  }

  double[] numbers() {
    return new double[] {start, best, leastFinalValue, BASES.indexOf(basis)};
  }

  /** Whether f_best is below the start. */
  public boolean isImproved() {
    return best < start;
  }

  /** Whether a point with this value and violation solves the instance at a tolerance. */
  boolean isMet(double f, double v, Feasibility.Start from, Feasibility rule, double tau) {
    double level = rule.level(f, v, from);
    return (basis == Basis.KNOWN_AT_START
            ? level <= start
            : isImproved() && level <= best + tau * (start - best))
        && rule.leastTolerance(level, v, best) <= tau;
  }

  /**
   * Returns the level at which a curve shows a point. It is raised for its violation, so that the
   * curve crosses each target where the run solves the instance.
   */
  public double shown(double f, double v, Feasibility.Start from, Feasibility rule) {
    double level = rule.level(f, v, from);
    return Math.max(level, best + rule.leastTolerance(level, v, best) * (start - best));
  }
}
