package io.lambo.runner.report.explanation;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.scoring.steps.Cause;
import java.util.List;

/**
 * Why one solver failed where it did, at one tolerance.
 *
 * @param instances the instances on which it has a run that is judged
 * @param patterns what its failures share by more than chance, in sentences
 * @param furthest the problems that another solver solved and on which it left the largest gap
 */
public record Explanation(
    int instances,
    int failed,
    List<Failures> failures,
    List<String> patterns,
    List<Case> furthest) {
  /**
   * The failures of one cause.
   *
   * @param problems the number of problems that they are on, each size counting as one
   * @param cases one for each of the first problems
   * @param messages the first few different messages, if the cause is an error
   */
  public record Failures(
      Cause cause, int instances, int problems, List<Case> cases, List<String> messages) {}

  /**
   * One instance that stands for some of a problem's instances.
   *
   * @param amount the violation of an infeasible run, a gap or a ratio of costs; NaN if none
   *     applies
   */
  public record Case(RunKey instance, int instances, double amount) {}
}
