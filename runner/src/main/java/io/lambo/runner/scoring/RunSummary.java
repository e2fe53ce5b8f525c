package io.lambo.runner.scoring;

import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.Selection;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.profiles.CostRecord;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What scoring needs to know of all the runs of a directory. */
public final class RunSummary implements RunAggregate<RunSummary> {
  private static final long serialVersionUID = 1;

  private final List<Cost> costs;
  private final InstanceSet instances = new InstanceSet();
  private final Map<String, CostRecord> solvers = new TreeMap<>();
  private final Set<String> withoutFinalValues = new TreeSet<>();
  private int runs;

  RunSummary(Scoring scoring) {
    costs = possibleCosts(scoring);
  }

  /** Returns every cost that solvers may be compared by under a scoring. */
  public static List<Cost> possibleCosts(Scoring scoring) {
    return Stream.concat(scoring.costs().stream(), Stream.of(Cost.DEAR_DERIVATIVES)).toList();
  }

  @Override
  public void add(RunRow run) {
    runs++;
    instances.add(run.key());
    solvers.computeIfAbsent(run.key().solver(), unused -> new CostRecord(costs)).add(run);
    if (run.lacksFinalValue()) {
      withoutFinalValues.add(run.key().solver());
    }
  }

  @Override
  public void merge(RunSummary other) {
    runs += other.runs;
    instances.addAll(other.instances);
    other.solvers.forEach((solver, record) -> solvers.merge(solver, record, CostRecord::merge));
    withoutFinalValues.addAll(other.withoutFinalValues);
  }

  public int runs() {
    return runs;
  }

  public InstanceSet instances() {
    return instances;
  }

  /** Returns each solver's record of costs, sorted by the solver's name. */
  public Map<String, CostRecord> solvers() {
    return Collections.unmodifiableMap(solvers);
  }

  /** Returns the names of all problems, forms and solvers. */
  public Selection names() {
    return new Selection(
        instances.variants().stream().map(InstanceSet.Variant::problem).collect(Collectors.toSet()),
        instances.variants().stream().map(InstanceSet.Variant::form).collect(Collectors.toSet()),
        Set.copyOf(solvers.keySet()));
  }

  /**
   * Returns the costs to score by. {@link Cost#DEAR_DERIVATIVES} is among them only if some solvers
   * use derivatives and others do not.
   */
  public List<Cost> costs() {
    return CostRecord.mixDerivatives(solvers.values())
        ? costs
        : costs.subList(0, costs.size() - 1).stream().toList();
  }

  Set<String> solversThat(Predicate<CostRecord> test) {
    return solvers.entrySet().stream()
        .filter(each -> test.test(each.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  Set<String> withoutFinalValues() {
    return withoutFinalValues;
  }
}
