package io.lambo.runner.report.history;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.profiles.InstanceScores;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tolerances that one side of a comparison reached on each instance, and at what cost. */
final class SideScores {
  private final List<Double> tolerances;
  private final Set<RunKey> instances = new HashSet<>();
  private final Map<RunKey, InstanceScores> scores = new HashMap<>();
  private int position;
  private int errors;

  SideScores(Scoring scoring) {
    tolerances = scoring.ranked().tolerances();
  }

  /** Records one of this side's runs. */
  void addRun(RunRow run) {
    instances.add(run.key().instance());
    errors += run.isError() ? 1 : 0;
  }

  /** Returns the number of this side's runs that ended in error. */
  int errors() {
    return errors;
  }

  /**
   * Records the scores on one instance.
   *
   * @param side this side's index among the solvers in those scores
   */
  void add(InstanceScores instance, int side) {
    scores.put(instance.key(), instance);
    position = side;
  }

  Set<RunKey> instances() {
    return instances;
  }

  /** Returns the tolerances at which this side solved an instance. */
  NavigableSet<Double> solved(RunKey instance) {
    InstanceScores found = scores.get(instance);
    return IntStream.range(0, tolerances.size())
        .filter(k -> found != null && found.isSolved(position, k))
        .mapToObj(tolerances::get)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * Returns what this side spent to solve an instance at {@code tau}, or NaN if that cost is not
   * recorded.
   */
  double cost(RunKey instance, double tau, Cost cost) {
    InstanceScores found = Objects.requireNonNull(scores.get(instance));
    return found.hasCost(cost) ? found.cost(position, tolerances.indexOf(tau), cost) : Double.NaN;
  }
}
