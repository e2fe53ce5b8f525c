package io.lambo.runner.report.explanation;

import io.lambo.runner.grid.InstanceSet;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.scoring.ProblemShapes;
import io.lambo.runner.scoring.steps.Cause;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Makes the explanations of a report's solvers, from how each of them ended on each instance. */
public final class Explanations {
  /** The most problems that are named as furthest behind, and the most messages of errors. */
  public static final int WORST = 5;

  private static final int LONGEST_MESSAGE = 300;

  private final Scope scope;
  private final List<Verdicts> parts;
  private final List<Place> places = new ArrayList<>();
  private final Map<RunKey, String> errors = new HashMap<>();
  private final List<Trait> traits;
  private final int[] problems;

  /**
   * Where an instance's verdicts are, and the indices of its variant and its problem at one size.
   */
  private record Place(Verdicts part, int index, int variant, RunCounts.Sized sized) {
    RunKey key() {
      return part.instances().get(index);
    }
  }

  /** Has the executors read the verdicts, and brings them to the driver. */
  public Explanations(Snapshot snapshot, ShownScores scores, Scope scope) throws IOException {
    this.scope = scope;
    Cost cost = scope.cost();
    parts = scores.collect("Finding the causes of failures", some -> new Verdicts(some, cost));
    snapshot.errors().forEach(run -> errors.put(run.key(), run.message()));
    List<Place> unsorted = new ArrayList<>();
    for (Verdicts part : parts) {
      for (int i = 0; i < part.instances().size(); i++) {
        RunKey key = part.instances().get(i);
        unsorted.add(new Place(part, i, 0, new RunCounts.Sized(key.problem(), key.n())));
      }
    }
    unsorted.sort(
        Comparator.comparing((Place place) -> Words.stem(place.key().problem()))
            .thenComparing(Place::key, RunKey.ORDER));
    InstanceSet infeasible = scope.counts().feasibility().infeasibleStarts();
    Map<Trait.Variant, Integer> variants = new LinkedHashMap<>();
    for (Place place : unsorted) {
      RunKey key = place.key();
      Trait.Variant variant =
          new Trait.Variant(key.problem(), key.n(), key.form(), infeasible.contains(key));
      int index = variants.computeIfAbsent(variant, unused -> variants.size());
      places.add(new Place(place.part, place.index, index, place.sized));
    }
    Map<String, Integer> stems = new HashMap<>();
    problems =
        variants.keySet().stream()
            .mapToInt(
                each -> stems.computeIfAbsent(Words.stem(each.problem()), unused -> stems.size()))
            .toArray();
    traits =
        Trait.all(List.copyOf(variants.keySet()), new ProblemShapes(snapshot.manifest().history()));
  }

  /**
   * Explains a solver at each tolerance.
   *
   * @param form the form of the instances, or null for all
   * @param most the most problems to name for one cause
   */
  public List<Explanation> of(String solver, @Nullable String form, int most) {
    int index = scope.solvers().indexOf(solver);
    List<Place> own =
        places.stream()
            .filter(place -> form == null || form.equals(place.key().form()))
            .filter(place -> !place.part.isMissing(index, place.index))
            .toList();
    List<Explanation> all = new ArrayList<>();
    for (int k = 0; k < scope.tolerances().size(); k++) {
      int tolerance = k;
      boolean repeats =
          k > 0 && parts.stream().allMatch(part -> part.repeatsLooser(index, tolerance));
      all.add(repeats ? all.get(k - 1) : explain(index, own, k, most));
    }
    return all;
  }

  /**
   * Returns the problems on which a solver's cost is the most times the least, at the tightest τ.
   */
  public List<Explanation.Case> costliest(String solver) {
    int index = scope.solvers().indexOf(solver);
    return worst(places, place -> place.part.ratio(index, place.index), 1);
  }

  private Explanation explain(int solver, List<Place> own, int tolerance, int most) {
    Patterns patterns = new Patterns(traits, problems);
    Map<Cause, List<Place>> byCause = new EnumMap<>(Cause.class);
    List<Place> lost = new ArrayList<>();
    int leftOut = 0;
    for (Place place : own) {
      Cause cause = place.part.cause(solver, place.index, tolerance);
      if (cause == Cause.LEFT_OUT) {
        // A run that was never made says nothing of what the solver finds hard.
        byCause.computeIfAbsent(cause, unused -> new ArrayList<>()).add(place);
        leftOut++;
        continue;
      }
      double rivalsFailed = place.part.rivalsFailed(solver, place.index, tolerance);
      patterns.add(place.variant, cause != null, rivalsFailed);
      if (cause != null) {
        byCause.computeIfAbsent(cause, unused -> new ArrayList<>()).add(place);
        if (rivalsFailed < 1 && cause != Cause.INFEASIBLE) {
          lost.add(place);
        }
      }
    }
    List<Explanation.Failures> failures =
        byCause.entrySet().stream()
            .map(each -> failures(solver, each.getKey(), each.getValue(), most))
            .sorted(Comparator.comparingInt(each -> -each.instances()))
            .toList();
    return new Explanation(
        own.size() - leftOut,
        failures.stream().mapToInt(Explanation.Failures::instances).sum() - leftOut,
        failures,
        failures.isEmpty() ? List.of() : patterns.sentences(),
        worst(lost, place -> place.part.gap(solver, place.index), 0));
  }

  private Explanation.Failures failures(int solver, Cause cause, List<Place> failed, int most) {
    ToDoubleFunction<Place> amount =
        place -> cause == Cause.INFEASIBLE ? place.part.violation(solver, place.index) : Double.NaN;
    Collection<List<Place>> byProblem = byProblem(failed);
    String name = scope.solvers().get(solver);
    return new Explanation.Failures(
        cause,
        failed.size(),
        byProblem.size(),
        byProblem.stream().limit(most).map(some -> largest(some, amount)).toList(),
        failed.stream()
            .limit(cause == Cause.ERROR ? failed.size() : 0)
            .flatMap(place -> Stream.ofNullable(errors.get(place.key().withSolver(name))))
            .distinct()
            .limit(WORST)
            .map(message -> StringUtils.abbreviate(message, LONGEST_MESSAGE))
            .toList());
  }

  /** Returns the problems with the largest amounts above a floor, each by its worst instance. */
  private static List<Explanation.Case> worst(
      List<Place> some, ToDoubleFunction<Place> amount, double floor) {
    return byProblem(some.stream().filter(place -> amount.applyAsDouble(place) > floor).toList())
        .stream()
        .map(each -> largest(each, amount))
        .sorted(Comparator.comparingDouble(each -> -each.amount()))
        .limit(WORST)
        .toList();
  }

  private static Explanation.Case largest(List<Place> some, ToDoubleFunction<Place> amount) {
    Place worst = Collections.max(some, Comparator.comparingDouble(amount));
    return new Explanation.Case(worst.key(), some.size(), amount.applyAsDouble(worst));
  }

  private static Collection<List<Place>> byProblem(List<Place> some) {
    return some.stream()
        .collect(Collectors.groupingBy(Place::sized, LinkedHashMap::new, Collectors.toList()))
        .values();
  }
}
