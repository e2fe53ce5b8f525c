package io.lambo.runner.report.findings;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.Summaries;
import java.io.Serializable;
import java.util.Set;

/**
 * The instances whose runs the report shows one by one.
 *
 * @param problems the problems that are drawn for the replicates up to {@code lastReplicate}
 * @param asked the problems that the user named, which are drawn for every replicate
 */
public record DrawnInstances(
    Summaries.InstanceFilter shown,
    Set<RunCounts.Sized> problems,
    Set<String> asked,
    int lastReplicate)
    implements Serializable {
  /** Returns the instances that a report draws. */
  public static DrawnInstances of(Scope scope) {
    return new DrawnInstances(
        scope.counts().shown(),
        Set.copyOf(scope.problems()),
        Set.copyOf(scope.options().convergence()),
        scope.replicates().stream().reduce(0, Math::max));
  }

  public boolean contains(RunKey key) {
    return (asked.contains(key.problem())
            || (key.replicate() <= lastReplicate
                && problems.contains(new RunCounts.Sized(key.problem(), key.n()))))
        && shown.test(key);
  }
}
