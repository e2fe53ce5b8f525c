package io.lambo.runner.grid;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.grid.feasibility.Feasibility;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How runs are scored. It never changes a run, so it may differ from one command to the next.
 *
 * @param tolerances the values of τ, loosest first
 * @param byTargets whether τ is a distance to f_best, and not a share of the way there
 * @param bestKnown whether f_best takes in known values, and is shared by the instances of one
 *     function; otherwise it is the lowest value found on each instance
 * @param cost what solvers are compared by, or null for the first that most of them record
 * @param timeFloor the seconds that a shorter time counts as, or null to let the times decide
 */
public record Scoring(
    List<Double> tolerances,
    boolean byTargets,
    Scored scored,
    Feasibility feasibility,
    boolean bestKnown,
    @Nullable Cost cost,
    @Nullable Double timeFloor)
    implements Serializable {
  /**
   * The default floor on times, in seconds. In a JVM that compiles and collects garbage, shorter
   * times are mostly noise.
   */
  public static final double USUAL_TIME_FLOOR = 1e-3;

  /** The values of the setting {@code score-on}. */
  public enum Scored {
    /** The noise-free value at each scored point. */
    F_TRUE,
    /** The value that the solver saw at each scored point. */
    F,
    /** The noise-free value at the final point, at the cost of the whole run. */
    RETURNED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Whether the value that the solver saw is scored, noise and all. */
  public boolean observed() {
    return scored == Scored.F;
  }

  /**
   * Whether another scoring gives the same rows in the tables {@code instances} and {@code scores}.
   */
  public boolean hasSameVerdicts(Scoring other) {
    return other.equals(
        new Scoring(
            tolerances, byTargets, scored, feasibility, bestKnown, other.cost, other.timeFloor));
  }

  /** Returns this scoring by targets, which are COCO's unless it has its own. */
  public Scoring withTargets() {
    return byTargets
        ? this
        : new Scoring(BbobProblem.targets(), true, scored, feasibility, true, cost, timeFloor);
  }

  /**
   * Returns the scoring of rankings and profiles. Of more targets than a table has room for, it
   * takes about eleven at equal steps, up to the last. Of COCO's, those are the powers of ten.
   */
  public Scoring ranked() {
    List<Double> some = Arrays.stream(rankedIndices()).mapToObj(tolerances::get).toList();
    return new Scoring(some, byTargets, scored, feasibility, bestKnown, cost, timeFloor);
  }

  /** Returns where the tolerances of {@link #ranked} stand among these. */
  public int[] rankedIndices() {
    int last = tolerances.size() - 1;
    int stride = last < Limits.TOLERANCES ? 1 : (last + 9) / 10;
    return IntStream.rangeClosed(0, last).filter(k -> (last - k) % stride == 0).toArray();
  }

  /**
   * Returns the τ by which a violation is judged. No target allows more than a feasible point has.
   */
  public double toleranceOfViolation(double tau) {
    return byTargets ? Math.min(tau, Feasibility.FEASIBLE) : tau;
  }

  /** Refuses a τ that runs on some of these problems never try to reach. */
  public void checkFinalTarget(Collection<String> problems) {
    if (Collections.min(tolerances) < BbobProblem.FINAL_TARGET
        && problems.stream().anyMatch(name -> BbobProblem.named(name).isPresent())) {
      throw new BadInput(
          "a run on a BBOB function ends within 1e-8 of the optimum, so no target or tolerance may"
              + " be below that");
    }
  }

  /** Refuses to score returned points if some solvers have runs that do not record them. */
  public void checkFinalValues(Collection<String> lacking) {
    if (scored == Scored.RETURNED && !lacking.isEmpty()) {
      throw new BadInput(
          "--score-on returned: runs from before format 4 have no value at their final point; make"
              + " them again with --redo: "
              + Words.some(lacking));
    }
  }

  /** Returns the costs that have performance profiles. */
  public List<Cost> costs() {
    return Stream.concat(Cost.USUAL.stream(), Stream.ofNullable(cost)).distinct().toList();
  }

  /** Returns the chosen cost, or else the calls. */
  public Cost costOrCalls() {
    return Objects.requireNonNullElse(cost, Cost.CALLS);
  }

  /** Returns the time under which lambo's own times are ties. */
  public double ownTimeFloor() {
    return Objects.requireNonNullElse(timeFloor, USUAL_TIME_FLOOR);
  }
}
