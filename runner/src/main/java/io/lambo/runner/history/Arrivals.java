package io.lambo.runner.history;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.profiles.Cost;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.Row;

/** The tolerances that one side of a comparison reached on each instance, and at what cost. */
final class Arrivals {
  /** The costs that a comparison can go by, the fairest first. */
  static final List<Cost> COSTS = List.of(Cost.CALLS, Cost.ITERATIONS, Cost.SECONDS);

  private final Map<RunKey, NavigableMap<Double, double[]>> byInstance = new HashMap<>();

  private int errors;

  /** Takes one of its runs. */
  void addRun(RunRow run) {
    byInstance.put(run.key().instance(), new TreeMap<>());
    errors += run.isError() ? 1 : 0;
  }

  /** Returns the number of its runs that threw. */
  int errors() {
    return errors;
  }

  /** Takes a row of the table scores in which it solved the instance. */
  void addSolved(RunKey instance, Row scores) {
    double[] costs =
        COSTS.stream()
            .map(cost -> scores.<Number>getAs(cost.label()))
            .mapToDouble(amount -> amount == null ? Double.NaN : amount.doubleValue())
            .toArray();
    Objects.requireNonNull(byInstance.get(instance)).put(scores.<Double>getAs("tau"), costs);
  }

  Set<RunKey> instances() {
    return byInstance.keySet();
  }

  /** Returns the tolerances at which it solved an instance. */
  NavigableSet<Double> solved(RunKey instance) {
    return byInstance.getOrDefault(instance, Collections.emptyNavigableMap()).navigableKeySet();
  }

  /** Returns the cost at one of those tolerances, or NaN if it has no record of that cost. */
  double cost(RunKey instance, double tau, Cost cost) {
    return Objects.requireNonNull(Objects.requireNonNull(byInstance.get(instance)).get(tau))[
        COSTS.indexOf(cost)];
  }
}
