package io.lambo.runner.report.findings;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.steps.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * The convergence curves.
 *
 * @param instances those with a curve, in the order of their names
 */
public record Convergence(List<Drawn> instances) {
  /** The bottom of the axis, as a power of ten. The best run's gap of 0 is drawn there. */
  public static final int FLOOR = -12;

  /** The curves of one instance with its f_start and f_best, in the shape that the page reads. */
  public record Drawn(
      String problem,
      int n,
      String form,
      int replicate,
      double start,
      double best,
      List<Run> runs) {}

  /**
   * The best value so far along one run, in short whole numbers to keep the page small.
   *
   * @param iterations the iteration of each point, or -1 where the solver reports none
   * @param calls the calls at each point, or -1 where they are not known
   * @param gaps 100 log₁₀((f − f_best) / (f_start − f_best))
   */
  public record Run(
      String solver,
      List<Integer> iterations,
      List<Long> calls,
      List<Integer> gaps,
      @JsonIgnore List<Double> values) {}

  /** Returns the curves of the instances that are drawn. The executors thin the traces first. */
  public static Convergence of(Summaries runs, InstanceFacts facts, Scope scope) {
    if (facts.drawn().isEmpty()) {
      return new Convergence(List.of());
    }
    ThinnedTraces thinning =
        new ThinnedTraces(
            Set.copyOf(scope.solvers()), facts.drawn(), scope.points(), scope.scoring());
    return new Convergence(
        drawn(
            Transfer.collect(
                runs.workers().map(runs.bundles(), thinning), runs.describe("Thinning the traces")),
            facts.drawn()));
  }

  private static List<Drawn> drawn(
      List<List<ThinnedTraces.Run>> parts, Map<RunKey, Target> improved) {
    Map<RunKey, Drawn> drawn = new TreeMap<>(RunKey.ORDER);
    for (ThinnedTraces.Run run : parts.stream().flatMap(List::stream).toList()) {
      Target ends = improved.get(run.key().instance());
      if (ends != null) {
        Drawn instance =
            drawn.computeIfAbsent(
                run.key().instance(),
                key ->
                    new Drawn(
                        key.problem(),
                        key.n(),
                        key.form(),
                        key.replicate(),
                        ends.start(),
                        ends.best(),
                        new ArrayList<>()));
        instance.runs().add(run(run, instance));
      }
    }
    drawn.values().forEach(each -> each.runs().sort(Comparator.comparing(Run::solver)));
    return List.copyOf(drawn.values());
  }

  private static Run run(ThinnedTraces.Run points, Drawn instance) {
    ThinnedTraces.End row = points.end();
    Run run =
        new Run(
            points.key().solver(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>());
    boolean silent = row.iterations() == null && !row.imported();
    int lowest = Integer.MAX_VALUE;
    for (int i = 0; i < points.values().length; i++) {
      double gap = (points.values()[i] - instance.best()) / (instance.start() - instance.best());
      // Rounding up keeps a run from seeming to reach a tolerance that it just missed.
      int scaled = (int) Math.ceil(100 * Math.max(FLOOR, Math.log10(gap)));
      if (scaled < lowest) {
        lowest = scaled;
        add(run, silent ? -1 : points.iterations()[i], points.calls()[i], lowest);
        run.values().add(points.values()[i]);
      }
    }
    // The curve goes on to where the run ended.
    Integer end = row.iterations();
    if (silent
        ? !run.calls().contains(row.calls())
        : end != null && !run.iterations().contains(end)) {
      add(
          run,
          Objects.requireNonNullElse(end, -1),
          Objects.requireNonNullElse(row.calls(), -1L),
          lowest);
      run.values().add(points.values()[points.values().length - 1]);
    }
    return run;
  }

  private static void add(Run run, int iteration, long calls, int gap) {
    run.iterations().add(iteration);
    run.calls().add(calls);
    run.gaps().add(gap);
  }
}
