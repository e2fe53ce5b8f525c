package io.lambo.runner.report.page;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambo.runner.report.figures.BoxAxis;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.findings.Box;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Curve;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.HeatCell;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.Profile;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.profiles.Steps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The JSON from which the page's scripts draw. */
final class PageData {

  private PageData() {}

  /**
   * Returns the JSON, with each less-than sign escaped so that no name can close the script element
   * around it.
   */
  static String json(
      Scope scope, Map<String, SolverStyle> styles, Findings findings, Convergence convergence)
      throws IOException {
    Map<String, Object> data = new TreeMap<>();
    data.put(
        "solvers",
        scope.solvers().stream()
            .map(solver -> Objects.requireNonNull(styles.get(solver)).labelled())
            .toList());
    data.put("tolerances", scope.tolerances());
    data.put("toleranceNames", scope.tolerances().stream().map(Wording::tolerance).toList());
    data.put("forms", scope.slices().stream().map(Slice::form).toList());
    data.put("problems", scope.problems());
    data.put("profiles", findings.profiles().stream().map(each -> profile(each, scope)).toList());
    data.put("heat", heat(scope, findings.heat()));
    data.put("convergence", labelled(convergence, scope));
    data.put("floor", Convergence.FLOOR);
    data.put(
        "boxes",
        findings.boxes().stream()
            .map(
                box ->
                    new Box(
                        scope.label(box.solver()), box.samples(), box.leftOut(), box.quantiles()))
            .toList());
    if (!findings.boxes().isEmpty()) {
      BoxAxis axis = BoxAxis.of(findings.boxes());
      data.put("boxAxis", axis);
      data.put(
          "boxPlaces",
          findings.boxes().stream()
              .map(box -> box.quantiles().stream().map(axis::place).toList())
              .toList());
    }
    return new ObjectMapper().writeValueAsString(data).replace("<", "\\u003c");
  }

  /**
   * A profile as the page draws it, with curves that coincide stored once. {@code left} and {@code
   * right} are log₂ of the ends of the axis.
   */
  record Plot(
      int slice,
      int tolerance,
      String cost,
      String title,
      String axis,
      int left,
      int right,
      int instances,
      String file,
      List<String> notes,
      List<Group> groups) {}

  /**
   * One curve, and the solvers that share it. {@code steps}, {@code low} and {@code high} are flat
   * lists of pairs: x, solved, x, solved and so on. The last two are null if there is no spread.
   */
  record Group(
      List<String> solvers,
      List<Number> steps,
      @Nullable List<Number> low,
      @Nullable List<Number> high) {}

  private static Plot profile(Profile profile, Scope scope) {
    boolean spread = profile.slice().hasSpread();
    return new Plot(
        scope.slices().indexOf(profile.slice()),
        scope.tolerances().indexOf(profile.tau()),
        profile.axis().label(),
        profile.axis().title(),
        profile.axis().caption(),
        profile.left(),
        profile.right(),
        profile.slice().instances(),
        Figures.FOLDER + "/" + profile.slice().folder() + "/" + profile.file(),
        Notes.onProfile(scope, profile),
        profile.groups().stream()
            .map(
                group ->
                    new Group(
                        group.stream()
                            .map(Curve::solver)
                            .sorted(
                                Comparator.comparing(
                                    solver -> !solver.equals(scope.options().highlight())))
                            .map(scope::label)
                            .toList(),
                        finite(group.get(0).pooled()),
                        spread ? finite(group.get(0).low()) : null,
                        spread ? finite(group.get(0).high()) : null))
            .toList());
  }

  private static List<Convergence.Drawn> labelled(Convergence convergence, Scope scope) {
    return convergence.instances().stream()
        .map(
            each ->
                new Convergence.Drawn(
                    each.problem(),
                    each.n(),
                    each.form(),
                    each.replicate(),
                    each.start(),
                    each.best(),
                    each.runs().stream()
                        .map(
                            run ->
                                new Convergence.Run(
                                    scope.label(run.solver()),
                                    run.iterations(),
                                    run.calls(),
                                    run.gaps(),
                                    run.values()))
                        .toList()))
        .toList();
  }

  private static List<Number> finite(Steps steps) {
    List<Number> pairs = new ArrayList<>();
    for (int i = 0; i < steps.x().length && Double.isFinite(steps.x()[i]); i++) {
      double x = steps.x()[i];
      // Floats halve the JSON, but a ratio just above 1 must not round to 1 and look like a tie.
      pairs.add(x > 1 ? Math.max((float) x, Math.nextUp(1f)) : (float) x);
      pairs.add(steps.solved()[i]);
    }
    return pairs;
  }

  /**
   * Returns the heat map as rows of numbers: the indices of the slice, problem and solver, the
   * number of runs, and the number solved at each tolerance.
   */
  private static List<List<Long>> heat(Scope scope, List<HeatCell> cells) {
    List<@Nullable String> forms = new ArrayList<>();
    scope.slices().forEach(slice -> forms.add(slice.form()));
    Map<RunCounts.Sized, Long> places = new HashMap<>();
    scope.problems().forEach(problem -> places.put(problem, (long) places.size()));
    List<List<Long>> rows = new ArrayList<>();
    for (HeatCell cell : cells) {
      RunCounts.Sized problem = new RunCounts.Sized(cell.problem(), cell.n());
      List<Long> row = new ArrayList<>();
      row.add((long) forms.indexOf(cell.form()));
      row.add(Objects.requireNonNull(places.get(problem)));
      row.add((long) scope.solvers().indexOf(cell.solver()));
      row.add(cell.runs());
      row.addAll(cell.solved());
      rows.add(row);
    }
    return rows;
  }
}
