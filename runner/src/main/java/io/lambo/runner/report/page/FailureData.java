package io.lambo.runner.report.page;

import io.lambo.runner.report.explanation.Explanation;
import io.lambo.runner.report.explanation.ExplanationText;
import io.lambo.runner.report.explanation.Explanations;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.steps.Cause;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The page's data on why each solver failed, for every form and tolerance. */
final class FailureData {
  /** The most problems that the page names for one cause. The command explain names all. */
  private static final int MOST_NAMED = 30;

  private FailureData() {}

  /** An {@link Explanation}, in which each case is an instance's index, a count and an amount. */
  record Why(
      int instances,
      int failed,
      List<Failures> failures,
      List<String> patterns,
      List<List<@Nullable Number>> furthest) {}

  record Failures(
      int cause,
      int instances,
      int problems,
      List<List<@Nullable Number>> cases,
      List<String> messages) {}

  static void addTo(
      Map<String, Object> data, Scope scope, Explanations explanations, InstanceList keys) {
    List<Cause> causes = List.of(Cause.values());
    data.put("causes", causes.stream().map(each -> List.of(each.label(), each.heading())).toList());
    data.put("noPattern", ExplanationText.noPattern(scope));
    data.put("furthest", ExplanationText.furthest(scope));
    data.put("worst", Explanations.WORST);
    List<List<List<Why>>> bySolver = new ArrayList<>();
    for (String solver : scope.solvers()) {
      bySolver.add(
          scope.slices().stream()
              .map(slice -> explanations.of(solver, slice.form(), MOST_NAMED))
              .map(all -> all.stream().map(each -> why(each, causes, keys)).toList())
              .toList());
    }
    data.put("why", bySolver);
    data.put(
        "costliest",
        scope.solvers().stream().map(each -> cases(explanations.costliest(each), keys)).toList());
  }

  private static Why why(Explanation explanation, List<Cause> causes, InstanceList keys) {
    return new Why(
        explanation.instances(),
        explanation.failed(),
        explanation.failures().stream()
            .map(
                each ->
                    new Failures(
                        causes.indexOf(each.cause()),
                        each.instances(),
                        each.problems(),
                        cases(each.cases(), keys),
                        each.messages()))
            .toList(),
        explanation.patterns(),
        cases(explanation.furthest(), keys));
  }

  private static List<List<@Nullable Number>> cases(
      List<Explanation.Case> cases, InstanceList keys) {
    return cases.stream()
        .map(
            each ->
                Arrays.<@Nullable Number>asList(
                    keys.indexOf(each.instance()),
                    each.instances(),
                    Double.isNaN(each.amount())
                        ? null
                        : (float) Math.min(each.amount(), Float.MAX_VALUE)))
        .toList();
  }
}
