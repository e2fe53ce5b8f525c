package io.lambo.runner.report.findings;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.steps.Target;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The runs that the report shows one by one, with their convergence curves.
 *
 * @param costs what the curves may be drawn against
 * @param instances in the order of their names
 */
public record Convergence(List<Cost> costs, List<Drawn> instances) {
  /** The bottom of the axes, as a power of ten. A gap or a violation of 0 is drawn there. */
  public static final int FLOOR = -12;

  /** The runs on one instance. */
  public record Drawn(RunKey key, Target target, List<Run> runs) {
    /** Whether some run left the feasible set. */
    public boolean hasViolations() {
      return runs.stream().anyMatch(run -> run.violations.length > 0);
    }

    /** Returns the title of the axis on which {@link Convergence#logGap} is drawn. */
    public String gapTitle(Scoring scoring) {
      return scoring.byTargets()
          ? (hasViolations() ? "|f − f_best|" : "f − f_best")
          : (hasViolations() ? "|f − f_best|" : "(f − f_best)") + " / (f_start − f_best)";
    }
  }

  /**
   * One run, and the points that remain of its trace after thinning.
   *
   * @param spent each cost at each point; empty for a cost that the run does not record
   * @param violations empty if the run never left the feasible set
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are many thousands.
  public record Run(RunRow row, double[][] spent, double[] values, double[] violations)
      implements Serializable {
    public String solver() {
      return row.key().solver();
    }
  }

  /** Returns the runs on the instances that are drawn. The executors thin the traces first. */
  public static Convergence of(Summaries runs, Map<RunKey, Target> targets, Scope scope) {
    List<Cost> costs =
        Stream.concat(Stream.of(Cost.ITERATIONS, Cost.CALLS), scope.costs().stream())
            .distinct()
            .toList();
    if (targets.isEmpty()) {
      return new Convergence(costs, List.of());
    }
    ThinnedTraces thinning =
        new ThinnedTraces(
            Set.copyOf(scope.solvers()), targets, costs, scope.points(), scope.scoring());
    Map<RunKey, Drawn> drawn = new TreeMap<>(RunKey.ORDER);
    Transfer.collect(
            runs.workers().map(runs.bundles(), thinning), runs.describe("Thinning the traces"))
        .stream()
        .flatMap(List::stream)
        .sorted(Comparator.comparingInt(run -> scope.solvers().indexOf(run.solver())))
        .forEachOrdered(
            run ->
                drawn
                    .computeIfAbsent(
                        run.row.key().instance(),
                        key ->
                            new Drawn(
                                key, Objects.requireNonNull(targets.get(key)), new ArrayList<>()))
                    .runs
                    .add(run));
    return new Convergence(costs, List.copyOf(drawn.values()));
  }

  /** Returns the distance to f_best in the unit of τ, or NaN if there is no such unit. */
  public static double gap(double value, Target target) {
    return target.hasScale() ? (value - target.best()) / target.unit() : Double.NaN;
  }

  /** Returns the height at which a value is drawn. Only an infeasible point is below f_best. */
  public static double logGap(double value, Target target) {
    return height(Math.abs(gap(value, target)));
  }

  /** Returns the height at which a size is drawn, as a power of ten. */
  public static double height(double size) {
    return Math.max(FLOOR, Math.log10(Math.min(size, Double.MAX_VALUE)));
  }
}
