package io.lambo.runner.scoring.profiles;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.scoring.steps.RunBlock;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The scores of some solvers on all sizes, forms and replicates of some problems. The instances are
 * sorted, so a sum over one problem has the same digits however the problems are partitioned.
 *
 * @param instances the instances that are {@linkplain InstanceScores#isRanked ranked}
 * @param leftOut the instances that are not ranked
 */
public record Scores(Lineup lineup, List<InstanceScores> instances, List<InstanceScores> leftOut)
    implements Serializable {
  /**
   * Gathers the scores of the wanted instances. The blocks must hold all runs of their problems.
   */
  public static Scores of(List<RunBlock> blocks, Lineup lineup, Predicate<RunKey> wanted) {
    Map<String, Integer> places = new HashMap<>();
    lineup.solvers().forEach(solver -> places.put(solver, places.size()));
    Map<RunKey, InstanceScores> found = new HashMap<>();
    for (RunBlock block : blocks) {
      block.forEach(
          (key, numbers) -> {
            Integer place = places.get(key.solver());
            if (place != null && wanted.test(key)) {
              found
                  .computeIfAbsent(key.instance(), each -> new InstanceScores(each, lineup))
                  .add(place, numbers);
            }
          });
    }
    Scores scores = new Scores(lineup, new ArrayList<>(), new ArrayList<>());
    found.values().stream()
        .sorted(Comparator.comparing(InstanceScores::key, RunKey.ORDER))
        .forEachOrdered(each -> (each.isRanked() ? scores.instances : scores.leftOut).add(each));
    return scores;
  }

  /** Returns all the instances, whether they are ranked or not. */
  public List<InstanceScores> all() {
    return Stream.concat(instances.stream(), leftOut.stream()).toList();
  }

  public List<String> solvers() {
    return lineup.solvers();
  }

  public Scoring scoring() {
    return lineup.scoring();
  }

  public static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }
}
