package io.lambo.runner.recording;

import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.CallCounts;
import io.lambo.solver.Call;
import io.lambo.solver.Counts;

/** Counts a run's calls by their kind. */
final class CallCounter {
  /** The count of each kind of call, at the place of its measure. */
  private final long[] tallies = new long[Measure.COUNTS.size()];

  private int valuesForAnswer;

  /** Counts a call that the solver pays for. */
  void add(Call call) {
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
  void addValueForAnswer() {
    valuesForAnswer++;
  }

  /**
   * Returns the counts so far.
   *
   * @param own the search's own counts, which also have any call that threw, and the gradients that
   *     went into a difference
   * @param points the number of distinct points
   */
  CallCounts counts(Counts own, long points) {
    tallies[Measure.F_EVALS.place()] =
        own.values() + valuesForAnswer - tallies[Measure.R_EVALS.place()];
    tallies[Measure.G_EVALS.place()] = own.gradients() - tallies[Measure.J_EVALS.place()];
    tallies[Measure.HV_EVALS.place()] = own.hessianProducts();
    tallies[Measure.POINTS.place()] = points;
    return CallCounts.counted(tallies);
  }

  int valuesForAnswers() {
    return valuesForAnswer;
  }
}
