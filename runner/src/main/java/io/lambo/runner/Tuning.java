package io.lambo.runner;

import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.workflow.tuning.CrossValidation;
import io.lambo.runner.workflow.tuning.TuningText;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The best options of a sweep, and how well choosing them does on problems that were held out. */
public final class Tuning {
  private final Session session;
  private final Results results;
  private final CrossValidation found;
  private final Cost cost;

  Tuning(Session session, Results results, CrossValidation found, Cost cost) {
    this.cost = cost;
    this.session = session;
    this.results = results;
    this.found = found;
  }

  /** Returns the solver, with its options, that does best on all the problems. */
  public String choice() {
    return found.choice();
  }

  /** Returns the rows held_out, default, in_sample and gain, each with its 95% interval. */
  public Dataset<Row> scores() {
    return Results.frame(session, found.scoreRows(), CrossValidation.SCORE_COLUMNS);
  }

  /** Returns each problem's fold, the solver that was chosen without that fold, and its score. */
  public Dataset<Row> folds() {
    return Results.frame(session, found.foldRows(), CrossValidation.FOLD_COLUMNS);
  }

  /** Returns the results directory that holds the runs of the sweep. */
  public Results results() {
    return results;
  }

  /** Returns what the command {@code tune} prints. */
  @Override
  public String toString() {
    return TuningText.of(found, cost);
  }
}
