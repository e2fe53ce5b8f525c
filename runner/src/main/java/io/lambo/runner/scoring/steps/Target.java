package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.feasibility.Feasibility;
import java.io.Serializable;
import java.util.List;

/**
 * What the runs on one instance must reach. NaN means that there is no such number.
 *
 * @param start the level of the start
 * @param best f_best
 * @param unit the distance above f_best that τ = 1 stands for
 * @param leastFinalValue what imported outcomes are judged against
 * @param basis what f_best rests on
 */
public record Target(double start, double best, double unit, double leastFinalValue, Basis basis)
    implements Serializable {
  private static final List<Basis> BASES = List.of(Basis.values());

  /** What f_best rests on. */
  public enum Basis {
    /** f_best rests on the runs alone. */
    FOUND,
    /**
     * f_best is no standard. It rests on the runs of one solver, which cannot be judged against
     * themselves, or it lacks the known value that targets are measured from.
     */
    NONE,
    /** f_best rests on a known value as well as on the runs. */
    KNOWN,
    /** f_best is a known value, which the start already has, so that there is no way to go. */
    KNOWN_AT_START
  }

  /** Makes a target with the unit that a scoring has. */
  static Target of(
      double start, double best, double leastFinalValue, Basis basis, Scoring scoring) {
    return new Target(start, best, scoring.byTargets() ? 1 : start - best, leastFinalValue, basis);
  }

  /** Reads back the array that {@link #numbers} made. */
  static Target of(double[] numbers) {
    return new Target(numbers[0], numbers[1], numbers[2], numbers[3], BASES.get((int) numbers[4]));
  }

  double[] numbers() {
    return new double[] {start, best, unit, leastFinalValue, BASES.indexOf(basis)};
  }

  /** Whether there are levels above f_best to reach. */
  public boolean hasScale() {
    return unit > 0 && !Double.isNaN(best);
  }

  /** Whether a point with this value and violation solves the instance at a tolerance. */
  boolean isMet(double f, double v, Feasibility.Start from, Scoring scoring, double tau) {
    Feasibility rule = scoring.feasibility();
    double level = rule.level(f, v, from);
    return (basis == Basis.KNOWN_AT_START
            ? level <= start
            : hasScale() && level <= best + tau * unit)
        && rule.leastTolerance(level, v, best) <= scoring.toleranceOfViolation(tau);
  }

  /**
   * Returns the level at which a curve shows a point. It is raised for its violation, so that the
   * curve crosses each target where the run solves the instance.
   */
  public double shown(double f, double v, Feasibility.Start from, Scoring scoring) {
    double level = scoring.feasibility().level(f, v, from);
    double least = scoring.feasibility().leastTolerance(level, v, best);
    return least > scoring.toleranceOfViolation(least)
        ? Double.POSITIVE_INFINITY
        : Math.max(level, best + least * unit);
  }
}
