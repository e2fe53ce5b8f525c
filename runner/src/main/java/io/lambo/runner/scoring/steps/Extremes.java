package io.lambo.runner.scoring.steps;

import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.grid.feasibility.Feasibility;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.KnownValue;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What some runs show of one instance: where it starts, and the best point that they found. */
final class Extremes {
  /** Stands for the solver of runs that several solvers made. */
  static final String SEVERAL = "";

  /** Sums in another order differ by a few units in the last place. */
  private static final int SAME_ULPS = 8;

  private String solver;
  private double startValue = Double.NaN;
  private double startViolation;
  private Point leading = Point.NONE;
  private Point feasible = Point.NONE;
  private double leastFinalValue = Double.NaN;
  private boolean traced;

  /** A point as a source of f_best. */
  private record Point(double standing, double level, double violation) {
    static final Point NONE = new Point(Double.POSITIVE_INFINITY, Double.NaN, 0);

    Point orBetter(Point other) {
      boolean winsTie =
          other.level < level || (other.level == level && other.violation < violation);
      return other.standing < standing || (other.standing == standing && winsTie) ? other : this;
    }
  }

  Extremes(String solver) {
    this.solver = solver;
  }

  /** Reads the rest of a run. */
  static Extremes of(RunRow run, Progress progress, Feasibility feasibility) throws IOException {
    Extremes found = new Extremes(run.key().solver());
    Feasibility.Start start = progress.start();
    found.startValue = start.value();
    found.startViolation = start.violation();
    found.leastFinalValue = Measure.amount(run.leastValue());
    found.traced = progress.hasTrace();
    while (progress.nextPoint()) {
      double f = progress.value();
      double v = progress.violation();
      Point point = new Point(feasibility.standing(f, v, start), feasibility.level(f, v, start), v);
      found.leading = found.leading.orBetter(point);
      if (v <= Feasibility.ROUNDING) {
        found.feasible = found.feasible.orBetter(point);
      }
    }
    return found;
  }

  /** Reads back the array that {@link #numbers} made. */
  static Extremes of(String solver, double[] numbers) {
    Extremes read = new Extremes(solver);
    read.startValue = numbers[0];
    read.startViolation = numbers[1];
    read.leastFinalValue = numbers[2];
    read.traced = numbers[3] == 1;
    read.leading = new Point(numbers[4], numbers[5], numbers[6]);
    read.feasible = new Point(numbers[7], numbers[8], numbers[9]);
    return read;
  }

  /** Returns all but the solver, and after that a number of the caller's. */
  double[] numbers(double last) {
    return new double[] {
      startValue,
      startViolation,
      leastFinalValue,
      traced ? 1 : 0,
      leading.standing,
      leading.level,
      leading.violation,
      feasible.standing,
      feasible.level,
      feasible.violation,
      last
    };
  }

  /** Adds what other runs show of the instance. The result does not depend on the order. */
  Extremes add(Extremes other) {
    solver = solver.equals(other.solver) ? solver : SEVERAL;
    startValue = least(startValue, other.startValue);
    startViolation = Math.max(startViolation, other.startViolation);
    leastFinalValue = least(leastFinalValue, other.leastFinalValue);
    traced |= other.traced;
    leading = leading.orBetter(other.leading);
    feasible = feasible.orBetter(other.feasible);
    return this;
  }

  String solver() {
    return solver;
  }

  Feasibility.Start start() {
    return new Feasibility.Start(startValue, startViolation);
  }

  /**
   * Returns f_best, or NaN if no point may set it. A point counts only if its violation cannot
   * explain that it is lower than a known value or a feasible point.
   */
  double best(Feasibility rule, @Nullable KnownValue known) {
    boolean leads =
        feasible.equals(Point.NONE)
            || leading.violation <= Feasibility.ROUNDING
            || rule.undercutsFeasible(leading.level, leading.violation, feasible.level, start());
    for (Point point : leads ? List.of(leading, feasible) : List.of(feasible)) {
      if (known == null
          || Feasibility.undercutsKnown(point.level, point.violation, known.value(), start())) {
        return point.level;
      }
    }
    return known == null ? Double.NaN : known.value();
  }

  /** Returns the value that imported outcomes are judged against, or NaN. */
  double leastFinalValue(@Nullable KnownValue known) {
    return known == null ? leastFinalValue : least(leastFinalValue, known.value());
  }

  /** Whether a feasible start is already below a value, which is then not the best of anything. */
  boolean startsBelow(double value) {
    return startViolation <= Feasibility.ROUNDING && startValue < value - slack(value);
  }

  /** Returns the difference up to which another number counts as equal to the given value. */
  static double slack(double value) {
    return SAME_ULPS * Math.ulp(value);
  }

  boolean isTraced() {
    return traced;
  }

  private static double least(double a, double b) {
    return b < a || Double.isNaN(a) ? b : a;
  }
}
