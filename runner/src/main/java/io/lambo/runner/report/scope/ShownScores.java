package io.lambo.runner.report.scope;

import io.lambo.runner.execution.parallel.JobDescription;
import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.profiles.Scores;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * The scores of a report's solvers on its instances. They stay with the executors, and the driver
 * gets only what is made of them. A solver's position is that in the report's scope.
 */
public record ShownScores(JavaRDD<Scores> byProblem, int runs) {
  /** Takes some solvers, on the instances that were counted. */
  public static ShownScores of(Summaries runs, List<String> solvers, RunCounts counts) {
    return new ShownScores(
        runs.scores(solvers, counts.shown()),
        solvers.stream().mapToInt(solver -> counts.of(solver).runs()).sum());
  }

  /** Returns what a function makes of each group of problems. */
  public <R> List<R> collect(
      String stage, org.apache.spark.api.java.function.Function<Scores, R> work) {
    return Transfer.collect(byProblem.map(work), JobDescription.of(stage, runs));
  }

  /** Returns what has been made of these scores in further steps. */
  public <R> List<R> collect(String stage, JavaRDD<R> made) {
    return Transfer.collect(made, JobDescription.of(stage, runs));
  }
}
