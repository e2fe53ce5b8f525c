package io.lambo.runner.scoring.profiles;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.scoring.steps.Cause;
import io.lambo.runner.scoring.steps.Shortfall;
import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The scores of some solvers on one instance. Least costs are among those solvers alone. Solvers
 * and tolerances are given by their position.
 */
public final class InstanceScores implements Serializable {
  private static final long serialVersionUID = 1;

  /** A run's {@link #area} falls to 0 when log₂ of its ratio to the least cost reaches this. */
  private static final double DOUBLINGS = 10;

  private static final double[] NO_RUN = {};

  private final RunKey key;
  private final Lineup lineup;

  /** Each solver's run as {@link Lineup#numbers} encodes it, or {@link #NO_RUN}. */
  private final double[][] runs;

  private final double[] least;
  private double timeFloor;
  private boolean judged = true;

  InstanceScores(RunKey key, Lineup lineup) {
    this.key = key;
    this.lineup = lineup;
    timeFloor = lineup.scoring().ownTimeFloor();
    runs = new double[lineup.solvers().size()][];
    Arrays.fill(runs, NO_RUN);
    least = new double[1 + lineup.tolerances() * lineup.costs().size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
  }

  public RunKey key() {
    return key;
  }

  public boolean hasRun(int solver) {
    return runs[solver].length > 0;
  }

  /** Whether a solver has no run here, although it could make one. */
  public boolean isMissing(int solver) {
    return !hasRun(solver) && !lineup.plans().omits(key.withSolver(lineup.solvers().get(solver)));
  }

  /**
   * Whether runs on this instance can be judged, which needs a standard beyond one solver's own
   * results, such as a known best value or a second solver.
   */
  public boolean isJudged() {
    return judged;
  }

  /**
   * Whether this instance counts in a ranking: it is judged, and no run is missing. A solver that
   * cannot run on it counts as having failed.
   */
  public boolean isRanked() {
    return judged && IntStream.range(0, runs.length).noneMatch(this::isMissing);
  }

  public boolean isSolved(int solver, int tolerance) {
    return judged && hasRun(solver) && ((int) runs[solver][0] >> tolerance & 1) == 1;
  }

  /** Whether the solver solved this instance at the tightest tolerance. */
  public boolean isSolved(int solver) {
    return isSolved(solver, lineup.tolerances() - 1);
  }

  /**
   * Returns how a solver fell short at a tolerance. It is null if the solver solved the instance,
   * if its run is missing, or if the instance is not judged.
   */
  public @Nullable Shortfall shortfall(int solver, int tolerance) {
    if (!judged || isSolved(solver, tolerance) || isMissing(solver)) {
      return null;
    }
    return hasRun(solver) ? Shortfall.atEndOf(runs[solver]) : Shortfall.of(Cause.LEFT_OUT);
  }

  /** Returns a run's cost at a tolerance, or NaN if it did not solve the instance. */
  public double cost(int solver, int tolerance, Cost cost) {
    return counted(recorded(solver, tolerance, cost), cost);
  }

  /** Returns a run's cost at the tightest tolerance, or NaN if it did not solve the instance. */
  public double finalCost(int solver, Cost cost) {
    return cost(solver, lineup.tolerances() - 1, cost);
  }

  /** Returns the same cost as {@link #finalCost}, except that a time is not raised to the floor. */
  public double recordedCost(int solver, Cost cost) {
    return recorded(solver, lineup.tolerances() - 1, cost);
  }

  /** Whether the floor on times changes a ratio, at the tightest tolerance. */
  public boolean isDecidedByFloor() {
    DoubleSummaryStatistics times =
        IntStream.range(0, runs.length)
            .mapToDouble(solver -> recordedCost(solver, Cost.SECONDS))
            .filter(seconds -> !Double.isNaN(seconds))
            .summaryStatistics();
    return times.getMin() < timeFloor && times.getMin() < times.getMax();
  }

  /**
   * Returns the x on a profile's axis at which a solver solves this instance, or NaN if it does
   * not.
   */
  public double solvedAt(int solver, int tolerance, ProfileAxis axis) {
    double amount = cost(solver, tolerance, axis.cost());
    if (axis.isData()) {
      return key.n() == RunKey.UNKNOWN_SIZE ? Double.NaN : amount / (key.n() + 1.0);
    }
    double best = counted(least[lineup.place(tolerance, axis.cost())], axis.cost());
    // If the least cost is 0, a cost of 0 has the ratio 1 and any other has an infinite ratio.
    return amount == best ? 1 : amount / best;
  }

  /**
   * Returns a run's part of the overall score: the area under its performance profile over log₂ α
   * from 0 to 10, as a share, averaged over the tolerances.
   */
  public double area(int solver, Cost cost) {
    double area = 0;
    for (int tolerance = 0; tolerance < lineup.tolerances(); tolerance++) {
      double ratio = solvedAt(solver, tolerance, ProfileAxis.ratio(cost));
      area += Double.isNaN(ratio) ? 0 : Math.max(0, 1 - Scores.log2(ratio) / DOUBLINGS);
    }
    return area / lineup.tolerances();
  }

  /** Adds a solver's run, as {@link Lineup#numbers} encodes it. */
  void add(int solver, double[] numbers) {
    if (hasRun(solver)) {
      throw new IllegalStateException("the table scores holds a run twice, on " + key);
    }
    runs[solver] = numbers;
    judged &= numbers[0] != Lineup.NOT_JUDGED;
    for (int i = 1; i < least.length; i++) {
      least[i] = numbers[i] < least[i] ? numbers[i] : least[i];
    }
    if (lineup.scoring().timeFloor() == null
        && lineup.imported().contains(lineup.solvers().get(solver))) {
      // The default floor suits lambo's own clock. An imported time below it came from a finer
      // clock, and so lowers the floor.
      for (int tolerance = 0; tolerance < lineup.tolerances(); tolerance++) {
        double seconds = recorded(solver, tolerance, Cost.SECONDS);
        timeFloor = seconds > 0 && seconds < timeFloor ? seconds : timeFloor;
      }
    }
  }

  /** Returns the same cost as {@link #cost}, except that a time is not raised to the floor. */
  public double recorded(int solver, int tolerance, Cost cost) {
    return hasRun(solver) ? runs[solver][lineup.place(tolerance, cost)] : Double.NaN;
  }

  /** Returns a cost as comparisons count it: a time is raised to the floor. */
  private double counted(double recorded, Cost cost) {
    return cost.equals(Cost.SECONDS) ? Math.max(recorded, timeFloor) : recorded;
  }

  /** Whether the solvers may be compared by a cost. */
  public boolean hasCost(Cost cost) {
    return lineup.costs().contains(cost);
  }
}
