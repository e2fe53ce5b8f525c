package io.lambo.runner.recording.limits;

import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.solver.Call;
import io.lambo.solver.Counts;
import io.lambo.solver.Referee;

/** Counts a run's calls by their kind. */
public final class CallCounter {
  /** The count of each kind of call, at the place of its measure. */
  private final long[] tallies = new long[Measure.COUNTS.size()];

  private int valuesForAnswer;

  /** Counts a call that the solver pays for. */
  public void add(Call call) {
    Measure kind =
        switch (call) {
          case VALUE -> Measure.F_EVALS;
          case GRADIENT -> Measure.G_EVALS;
          case HESSIAN_PRODUCT -> Measure.HV_EVALS;
          case RESIDUALS -> Measure.R_EVALS;
          case JACOBIAN -> Measure.J_EVALS;
          case CONSTRAINTS -> Measure.C_EVALS;
          case CONSTRAINT_JACOBIAN -> Measure.CJ_EVALS;
          case LAGRANGIAN_PRODUCT -> Measure.LV_EVALS;
          case HESSIAN -> Measure.H_EVALS;
          case LAGRANGIAN_HESSIAN -> Measure.LH_EVALS;
        };
    tallies[kind.place()]++;
  }

  /** Counts the value at an answer that the solver returned without evaluating it. */
  public void addValueForAnswer() {
    valuesForAnswer++;
  }

  /**
   * Returns the counts so far.
   *
   * @param run has the search's own counts, which also have any call that threw, and the gradients
   *     that went into a difference
   * @param points the number of distinct points
   */
  public CallCounts counts(Referee.Run run, long points) {
    Counts own = run.counts();
    tallies[Measure.F_EVALS.place()] =
        own.values() + valuesForAnswer - tallies[Measure.R_EVALS.place()];
    tallies[Measure.G_EVALS.place()] = own.gradients() - tallies[Measure.J_EVALS.place()];
    tallies[Measure.HV_EVALS.place()] = own.hessianProducts();
    tallies[Measure.POINTS.place()] = points;
    return CallCounts.counted(tallies, epochs(run));
  }

  /** Returns the epochs so far, in which every whole call that involves the objective is one. */
  public double epochs(Referee.Run run) {
    return run.epochs()
        + valuesForAnswer
        + tallies[Measure.H_EVALS.place()]
        + tallies[Measure.LV_EVALS.place()]
        + tallies[Measure.LH_EVALS.place()];
  }

  public int valuesForAnswers() {
    return valuesForAnswer;
  }
}
