package io.lambo.runner.report.scope;

import io.lambo.runner.execution.parallel.JobDescription;
import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.profiles.Scores;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * The scores of a report's solvers on its instances. The scores stay on the executors, and the
 * driver collects only summaries of them. Solvers have the same indices as in {@link
 * Scope#solvers}.
 */
public record ShownScores(JavaRDD<Scores> byProblem, int runs) {
  /** Selects the scores of the given solvers, on the instances that {@code counts} covers. */
  public static ShownScores of(Summaries runs, List<String> solvers, RunCounts counts) {
    return new ShownScores(
        runs.scores(solvers, counts.shown()),
        solvers.stream().mapToInt(solver -> counts.of(solver).runs()).sum());
  }

  /** Applies a function to each group of problems on the executors, and collects the results. */
  public <R> List<R> collect(
      String stage, org.apache.spark.api.java.function.Function<Scores, R> work) {
    return Transfer.collect(byProblem.map(work), JobDescription.of(stage, runs));
  }

  /** Collects an RDD that was derived from these scores, in a job named after {@code stage}. */
  public <R> List<R> collect(String stage, JavaRDD<R> made) {
    return Transfer.collect(made, JobDescription.of(stage, runs));
  }
}
