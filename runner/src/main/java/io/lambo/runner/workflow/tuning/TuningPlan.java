package io.lambo.runner.workflow.tuning;

import io.lambo.runner.execution.parallel.Transfer;
import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.SettingValue;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.profiles.InstanceScores;
import io.lambo.runner.scoring.profiles.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The runs that tuning needs, and how it divides their problems. */
public final class TuningPlan {
  private final Candidates candidates;
  private final Request request;
  private final Folds folds;

  /**
   * Adds the solver with its default options to a request for a sweep.
   *
   * @param settings the settings that the request was made from
   * @throws BadInput if there is no sweep, or nothing to hold out
   */
  public TuningPlan(Request sweep, Settings settings, int folds) {
    SettingValue solvers = settings.get(Setting.SOLVERS);
    candidates = Candidates.of(solvers, sweep.catalog());
    String baseline = sweep.catalog().settingFor(candidates.baseline());
    settings.set(Setting.SOLVERS, solvers.text() + "," + baseline, solvers.origin());
    request =
        new Request(
            settings.grid(sweep.catalog()),
            sweep.conditions(),
            sweep.scoring(),
            sweep.catalog(),
            sweep.jars(),
            sweep.userFiles(),
            sweep.reportSettings());
    this.folds = new Folds(instances().map(RunKey::problem).collect(Collectors.toSet()), folds);
  }

  public Request request() {
    return request;
  }

  /**
   * Cross-validates the candidates on the scores of the request's runs. Least costs are taken among
   * the request's solvers alone.
   */
  public CrossValidation validate(Summaries runs) {
    List<String> solvers = List.copyOf(request.grid().solvers());
    int[] places = candidates.names().stream().mapToInt(solvers::indexOf).toArray();
    InstanceSet wanted = new InstanceSet();
    Map<RunKey, double[]> byInstance = new TreeMap<>(RunKey.ORDER);
    instances()
        .forEach(
            instance -> {
              wanted.add(instance);
              byInstance.put(instance, new double[places.length]);
            });
    Transfer.collect(
            runs.scores(solvers, wanted::contains).map(scores -> areas(scores, places)),
            runs.describe("Scoring the candidates"))
        .forEach(byInstance::putAll);
    return new CrossValidation(candidates, folds, byInstance);
  }

  private static Map<RunKey, double[]> areas(Scores scores, int[] solvers) {
    return scores.instances().stream()
        .collect(
            Collectors.toMap(
                InstanceScores::key,
                instance ->
                    Arrays.stream(solvers)
                        .mapToDouble(
                            solver -> instance.area(solver, scores.scoring().costOrCalls()))
                        .toArray()));
  }

  /** Returns the instances that some candidate can run on. */
  private Stream<RunKey> instances() {
    Set<String> names = Set.copyOf(candidates.names());
    return request.grid().runs().stream()
        .filter(run -> names.contains(run.solver()))
        .map(RunKey::instance)
        .distinct();
  }
}
