package io.lambo.runner.workflow.planning;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.EpochLimit;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.Omissions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.KnownValue;
import io.lambo.runner.recording.versions.KnownValues;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.recording.versions.Version;
import io.lambo.solver.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;

/**
 * Finds what is known of the best values of a request's problems, and what needs a reference run.
 */
public final class BestValues {
  /**
   * A tolerance so small that a reference run usually goes on until rounding stops it. Its value is
   * then accurate enough to judge the tightest tolerance.
   */
  private static final String GRADIENT_TOLERANCE = "1e-12";

  private BestValues() {}

  /**
   * Records the best values that the user's problems declare, in their current versions.
   *
   * @throws BadInput if a value is not finite
   */
  static void record(Request request, History history) {
    request
        .grid()
        .sizes()
        .forEach(
            (name, sizes) -> {
              if (request.catalog().isUsersProblem(name)) {
                Problem problem = request.catalog().problem(name);
                history.amend(
                    Subject.problem(name),
                    version -> version.withBestValues(given(problem, sizes, version)));
              }
            });
  }

  /**
   * Returns the reference runs for the problems that lack a best value, as one request for each
   * noise-free form.
   */
  public static List<Request> referenceRequests(Request request, History history) {
    if (!request.scoring().bestKnown()) {
      return List.of();
    }
    KnownValues known = new KnownValues(history);
    Catalog catalog = request.catalog();
    Grid grid = request.grid();
    Map<String, Map<String, List<Integer>>> lacking = new TreeMap<>();
    for (RunKey instance :
        new Grid(grid.sizes(), grid.forms(), List.of(""), 1, grid.omissions()).runs()) {
      String name = instance.problem();
      if (!catalog.isUsersProblem(name) && known.of(instance, true).isEmpty()) {
        List<Integer> sizes =
            lacking
                .computeIfAbsent(Form.trueForm(instance.form()), unused -> new TreeMap<>())
                .computeIfAbsent(name, unused -> new ArrayList<>());
        if (!sizes.contains(instance.n())) {
          sizes.add(instance.n());
        }
      }
    }
    return lacking.entrySet().stream()
        .map(each -> reference(request, each.getKey(), each.getValue()))
        .filter(each -> !each.grid().sizes().isEmpty())
        .toList();
  }

  private static Request reference(
      Request request, String form, Map<String, List<Integer>> lacking) {
    Catalog catalog = request.catalog();
    List<String> solver = List.of(Catalog.DEFAULT_SOLVER);
    Map<String, List<Traits>> traits = new TreeMap<>();
    lacking.forEach(
        (name, sizes) ->
            traits.put(
                name, sizes.stream().map(n -> Traits.of(catalog.problem(name), n)).toList()));
    Map<String, List<Integer>> sizes = new TreeMap<>(lacking);
    Omissions.of(traits, List.of(form), solver, catalog)
        .forEach(omission -> sizes.keySet().removeAll(omission.problems()));
    Conditions conditions =
        new Settings()
            .set(Setting.GRADIENT_TOLERANCE, GRADIENT_TOLERANCE, "")
            .set(Setting.MAX_EPOCHS, EpochLimit.NONE.toString(), "")
            .set(Setting.TIMEOUT, request.conditions().timeout().toNanos() + "ns", "")
            .conditions();
    return new Request(
        new Grid(sizes, List.of(form), solver, 1),
        conditions,
        request.scoring(),
        catalog,
        request.jars(),
        Map.of(),
        new Settings());
  }

  private static Map<String, KnownValue> given(
      Problem problem, List<Integer> sizes, Version version) {
    Map<String, KnownValue> values = new HashMap<>(version.bestValues());
    for (int n : sizes) {
      String smooth = KnownValue.key(n, Form.SMOOTH.label());
      String absolute = KnownValue.key(n, Form.NONDIFF.label());
      values.keySet().removeAll(Set.of(smooth, absolute));
      OptionalDouble given = problem.bestValue(n);
      if (given.isPresent()) {
        if (!Double.isFinite(given.getAsDouble())) {
          throw new BadInput(
              "the best value of "
                  + problem.name()
                  + " must be finite, not "
                  + given.getAsDouble());
        }
        KnownValue value = new KnownValue(given.getAsDouble(), KnownValue.GIVEN);
        values.put(smooth, value);
        // Where the squares of the residuals add up to 0, so do their absolute values.
        if (value.value() == 0) {
          values.put(absolute, value);
        }
      }
    }
    return values;
  }
}
