package io.lambo.runner.report.findings;

import io.lambo.runner.grid.costs.Cost;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.ShownScores;
import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.profiles.ProfileAxis;
import io.lambo.runner.scoring.profiles.ProfilePoints;
import io.lambo.runner.scoring.profiles.Scores;
import io.lambo.runner.text.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The curves of one figure. A solver that lacks the cost, or has no run in the slice, has none. */
public record Profile(Slice slice, ProfileAxis axis, double tau, List<Curve> curves)
    implements Serializable {
  /**
   * What an executor needs to know to make the curves of a slice.
   *
   * @param levels the number of levels that the curves are thinned to
   * @param drawn the solvers that have a curve, by axis
   */
  private record Request(Slice slice, int levels, Map<ProfileAxis, List<String>> drawn)
      implements Serializable {}

  /** Returns every profile of these slices that has a curve. The workers thin the curves. */
  public static List<Profile> all(ShownScores scores, Scope scope, List<Slice> slices) {
    if (!scope.isRanked()) {
      return List.of();
    }
    List<ProfileAxis> axes = scope.axes();
    List<Request> requests = slices.stream().map(slice -> request(slice, axes, scope)).toList();
    List<String> solvers = scope.solvers();
    List<Double> tolerances = List.copyOf(scope.tolerances());
    return scores
        .collect(
            "Drawing the profiles",
            ProfilePoints.of(scores.byProblem(), axes, tolerances.size())
                .map(
                    points ->
                        requests.stream()
                            .map(
                                each ->
                                    of(points, each, solvers, tolerances.get(points.tolerance())))
                            .toList()))
        .stream()
        .flatMap(List::stream)
        .filter(profile -> !profile.curves.isEmpty())
        .sorted(
            Comparator.<Profile>comparingInt(profile -> slices.indexOf(profile.slice))
                .thenComparingInt(profile -> axes.indexOf(profile.axis))
                .thenComparingInt(profile -> tolerances.indexOf(profile.tau)))
        .toList();
  }

  private static Request request(Slice slice, List<ProfileAxis> axes, Scope scope) {
    Map<ProfileAxis, List<String>> drawn = new HashMap<>();
    for (ProfileAxis axis : axes) {
      drawn.put(
          axis,
          scope.solvers().stream()
              .filter(solver -> scope.counts().of(solver).hasCurve(slice, axis.cost()))
              .toList());
    }
    return new Request(slice, scope.levels(slice), drawn);
  }

  private static Profile of(
      ProfilePoints points, Request request, List<String> solvers, double tau) {
    Slice slice = request.slice;
    ProfileAxis axis = points.axis();
    IntFunction<List<double[]>> solvedAt = points.select(slice.form(), slice.hasSpread());
    return new Profile(
        slice,
        axis,
        tau,
        request.drawn.getOrDefault(axis, List.of()).stream()
            .map(
                solver ->
                    Curve.of(
                        solver,
                        axis,
                        solvedAt.apply(solvers.indexOf(solver)),
                        slice,
                        request.levels))
            .toList());
  }

  public Optional<Curve> of(String solver) {
    return curves.stream().filter(curve -> curve.solver().equals(solver)).findFirst();
  }

  public double share(int solved) {
    return (double) solved / slice.instances();
  }

  /** Groups the curves that coincide, and returns the groups with the highest final share first. */
  public List<List<Curve>> groups() {
    return curves.stream()
        .collect(Collectors.groupingBy(Curve::shape, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .sorted(
            Comparator.<List<Curve>>comparingInt(
                    group -> -group.get(0).pooled().at(Double.MAX_VALUE))
                .thenComparingInt(group -> -group.get(0).pooled().at(1)))
        .toList();
  }

  /** Returns log₂ of the axis's left end. */
  public int left() {
    return axis.isData() ? (int) Math.floor(Scores.log2(drawable().min().orElse(1)) - 1e-9) : 0;
  }

  /** Returns log₂ of the axis's right end, which leaves the last step room to show. */
  public int right() {
    double last = Scores.log2(drawable().max().orElse(1));
    return Math.max(left() + 1, (int) Math.ceil(last + 0.02 * (last - left())));
  }

  /** Returns the name of the figure's files, without an extension. */
  public String file() {
    String kind = axis.isData() ? "data" : "performance-" + Wording.fileName(axis.cost().label());
    return kind + "-" + Wording.tolerance(tau);
  }

  /** Returns the remarks that explain this figure's bands, time floor and infinite ratios. */
  List<String> remarks(Scope scope) {
    List<String> remarks = new ArrayList<>();
    if (slice.hasSpread()) {
      remarks.add("Bands: lowest to highest of " + slice.replicates() + " replicates.");
    }
    if (axis.cost().equals(Cost.SECONDS)) {
      remarks.addAll(Notes.onTimeFloor(scope));
    }
    if (curves.stream().anyMatch(curve -> curve.pooled().endsAtInfinity())) {
      remarks.add("Some runs solved an instance whose least cost is 0; their ratio is infinite.");
    }
    return remarks;
  }

  /** Writes the curves as CSV, with a row wherever a curve or its spread has a step. */
  public void writeCsv(Rows csv) {
    String column = axis.isData() ? "kappa" : "alpha";
    List<String> header =
        new ArrayList<>(List.of("solver", "form", "tau", "cost", column, "share"));
    if (slice.hasSpread()) {
      header.addAll(List.of("share_lowest", "share_highest"));
    }
    header.addAll(List.of("solved", "instances", "thinned"));
    csv.row(header);
    String form = Objects.requireNonNullElse(slice.form(), "");
    String counted = axis.cost().label();
    for (Curve curve : curves) {
      for (double x : curve.corners()) {
        int solved = curve.pooled().at(x);
        List<Object> row =
            new ArrayList<>(List.of(curve.solver(), form, tau, counted, x, share(solved)));
        if (slice.hasSpread()) {
          row.addAll(List.of(share(curve.low().at(x)), share(curve.high().at(x))));
        }
        row.addAll(List.of(solved, slice.instances(), curve.thinned()));
        csv.row(row);
      }
    }
  }

  private DoubleStream drawable() {
    return curves.stream()
        .flatMapToDouble(curve -> Arrays.stream(curve.pooled().x()))
        .filter(x -> x > 0 && Double.isFinite(x));
  }
}
