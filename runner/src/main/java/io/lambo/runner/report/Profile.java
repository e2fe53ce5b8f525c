package io.lambo.runner.report;

import io.lambo.runner.analysis.Csv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The curves of one figure. A solver that lacks the cost, or has no run in the slice, has none. */
record Profile(Slice slice, Cost cost, double tau, List<Curve> curves) {
  private record Key(@Nullable String form, String cost, double tau, String solver, String part) {}

  /** Returns every profile that has a curve, from the rows of curves.sql. */
  static List<Profile> from(List<Row> rows, Scope scope) {
    Map<Key, Row> byKey = new HashMap<>();
    for (Row row : rows) {
      byKey.put(
          new Key(
              row.getAs("form"),
              row.getAs("cost"),
              row.<Double>getAs("tau"),
              row.getAs("solver"),
              row.getAs("part")),
          row);
    }
    List<Profile> profiles = new ArrayList<>();
    for (Slice slice : scope.slices()) {
      for (Cost cost : Cost.values()) {
        for (double tau : scope.tolerances()) {
          Profile profile = new Profile(slice, cost, tau, List.of());
          profiles.add(
              new Profile(
                  slice,
                  cost,
                  tau,
                  scope.solvers().stream()
                      .flatMap(solver -> profile.read(solver, byKey).stream())
                      .toList()));
        }
      }
    }
    return profiles.stream().filter(profile -> !profile.curves.isEmpty()).toList();
  }

  Optional<Curve> of(String solver) {
    return curves.stream().filter(curve -> curve.solver().equals(solver)).findFirst();
  }

  double share(int solved) {
    return (double) solved / slice.instances();
  }

  /** Returns the curves with those that coincide together, the highest ending first. */
  List<List<Curve>> groups() {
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
  int left() {
    return cost == Cost.DATA ? (int) Math.floor(log2(drawable().min().orElse(1)) - 1e-9) : 0;
  }

  /** Returns log₂ of the axis's right end, which leaves the last step room to show. */
  int right() {
    double last = log2(drawable().max().orElse(1));
    return Math.max(left() + 1, (int) Math.ceil(last + 0.02 * (last - left())));
  }

  /** Returns the name of its files, without the ending. */
  String file() {
    String kind = cost == Cost.DATA ? "data" : "performance-" + cost.label();
    return kind + "-" + Numbers.tolerance(tau);
  }

  /** Returns what a reader of the figure alone needs to know. */
  List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    if (slice.hasSpread()) {
      remarks.add("Bands: lowest to highest of " + slice.replicates() + " replicates.");
    }
    if (curves.stream().anyMatch(curve -> curve.pooled().endsAtInfinity())) {
      remarks.add("Some runs solved an instance whose least cost is 0; their ratio is infinite.");
    }
    return remarks;
  }

  static double log2(double x) {
    return Math.log(x) / Math.log(2);
  }

  /** Writes the curves as CSV, with a row wherever a curve or its spread has a step. */
  void writeCsv(Csv csv) {
    String axis = cost == Cost.DATA ? "kappa" : "alpha";
    List<String> header = new ArrayList<>(List.of("solver", "form", "tau", "cost", axis, "share"));
    if (slice.hasSpread()) {
      header.addAll(List.of("share_lowest", "share_highest"));
    }
    header.addAll(List.of("solved", "instances", "thinned"));
    csv.row(header);
    String form = Objects.requireNonNullElse(slice.form(), "");
    String counted = (cost == Cost.DATA ? Cost.CALLS : cost).label();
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

  private Optional<Curve> read(String solver, Map<Key, Row> rows) {
    // A solver that counts calls and solved nothing has no row in a data profile, and a flat curve.
    Cost known = cost == Cost.DATA ? Cost.CALLS : cost;
    if (!rows.containsKey(new Key(slice.form(), known.label(), tau, solver, "pooled"))) {
      return Optional.empty();
    }
    Function<String, Optional<Row>> part =
        name ->
            Optional.ofNullable(rows.get(new Key(slice.form(), cost.label(), tau, solver, name)));
    Function<String, Steps> steps = part.andThen(row -> row.map(Profile::steps).orElse(Steps.NONE));
    return Optional.of(
        new Curve(
            solver,
            steps.apply("pooled"),
            steps.apply("low"),
            steps.apply("high"),
            Stream.of("pooled", "low", "high")
                .map(part)
                .mapToLong(row -> row.map(found -> found.<Long>getAs("shape")).orElse(0L))
                .reduce(0, (hash, next) -> 31 * hash + next),
            Stream.of("pooled", "low", "high")
                .flatMap(name -> part.apply(name).stream())
                .anyMatch(row -> row.<Boolean>getAs("thinned"))));
  }

  private static Steps steps(Row row) {
    return new Steps(
        row.<Double>getList(row.fieldIndex("x")).stream().mapToDouble(x -> x).toArray(),
        row.<Long>getList(row.fieldIndex("solved")).stream().mapToInt(Long::intValue).toArray());
  }
}
