package io.lambo.runner.scoring.steps;

import io.lambo.runner.execution.parallel.Cursor;
import io.lambo.runner.execution.parallel.SparkWorkers;
import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.recording.versions.KnownValues;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/**
 * Has Spark take the first two steps of scoring. Traces stay in their files: one pass over them
 * finds each problem's best values, and a second finds the arrivals. Nothing runs until an RDD is
 * used, and the first pass runs only once.
 */
public final class ScoringJob {
  private final SparkWorkers workers;
  private final List<Bundle> bundles;
  private final Scoring scoring;
  private final JavaRDD<Targets> targets;

  /** Prepares to score the given parts, which hold the given number of runs. */
  public ScoringJob(
      SparkWorkers workers, List<Part> parts, int runs, Scoring scoring, KnownValues known) {
    this.workers = workers;
    this.scoring = scoring;
    List<Bundle> all = Bundle.of(parts);
    bundles = all;
    int groups = RunBlock.groups(runs);
    JavaRDD<Map<Integer, RunBlock>> found =
        workers.map(
            workers.share(IntStream.range(0, all.size()).boxed().toList()),
            (bundle, hadoop) ->
                Targets.survey(bundle, all.get(bundle).parts(), hadoop, scoring, groups));
    targets =
        Transfer.regroup(found, groups, groups)
            .map(group -> new Targets(group.parts(), scoring, known));
  }

  /** Returns the rows of the table instances. */
  public JavaRDD<InstanceRow> instances() {
    return targets.flatMap(some -> some.rows().iterator());
  }

  /**
   * Returns the arrivals of every run.
   *
   * @param reporting the solvers that report iterations on some run
   */
  public JavaRDD<Arrivals> arrivals(Set<String> reporting) {
    List<Bundle> all = bundles;
    Scoring rules = scoring;
    JavaRDD<Map.Entry<Part, Map<RunKey, Target>>> parts =
        Transfer.regroup(targets.map(Targets::byBundle), all.size(), all.size())
            .flatMap(
                bundle -> {
                  Map<RunKey, Target> needed = new HashMap<>();
                  bundle
                      .parts()
                      .forEach(
                          block ->
                              block.forEach((key, numbers) -> needed.put(key, Target.of(numbers))));
                  return all.get(bundle.key()).parts().stream()
                      .map(part -> Map.entry(part, needed))
                      .iterator();
                });
    return workers.read(
        parts,
        (part, hadoop) -> arrivals(part.getKey(), part.getValue(), hadoop, rules, reporting));
  }

  private static Cursor<Arrivals> arrivals(
      Part part,
      Map<RunKey, Target> targets,
      Configuration hadoop,
      Scoring scoring,
      Set<String> reporting)
      throws IOException {
    Progress progress = new Progress(part, hadoop, scoring, Measure.ALL);
    return Cursor.of(
        progress,
        () -> {
          RunRow run = progress.nextRun();
          return run == null
              ? null
              : Arrivals.of(
                  run,
                  progress,
                  Objects.requireNonNull(targets.get(run.key().instance())),
                  scoring,
                  reporting.contains(run.key().solver()));
        });
  }
}
