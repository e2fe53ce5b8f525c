package io.lambo.runner.scoring;

import io.lambo.runner.execution.batch.JavaSerialization;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/**
 * Has the executors make the tables of profiles from the table scores. They use {@link
 * Scores#solvedAt} and {@link Steps#profile}, as the report's figures do.
 *
 * @param partitions among how many tasks the instances are shared
 */
record Profiles(Dataset<Row> scores, List<Double> tolerances, int partitions) {
  private static final StructType PARTS =
      StructType.fromDDL("tau DOUBLE, cost STRING, part BINARY");

  /** What the instances of one task add to the profile by one cost at one tolerance. */
  private record Part(int instances, Map<String, double[]> solvedAt) implements Serializable {}

  /** Returns the table profiles, with a curve for each solver and cost that has one. */
  Dataset<Row> performance(Map<String, CostRecord> solvers) {
    Map<Cost, Set<String>> curves = new EnumMap<>(Cost.class);
    for (Cost cost : Cost.RATIOS) {
      curves.put(
          cost,
          solvers.entrySet().stream()
              .filter(each -> each.getValue().hasCurve(null, cost))
              .map(Map.Entry::getKey)
              .collect(Collectors.toSet()));
    }
    return steps(curves);
  }

  /** Returns the table data_profiles, in which a solver that solves nothing has no row. */
  Dataset<Row> data() {
    return steps(Map.of(Cost.DATA, Set.of())).drop("cost").withColumnRenamed("alpha", "kappa");
  }

  /** Takes the costs, each with the solvers that get a curve even if they solve nothing. */
  private Dataset<Row> steps(Map<Cost, Set<String>> curves) {
    List<Double> taus = tolerances;
    MapPartitionsFunction<Row, Row> byInstances = rows -> parts(rows, taus, curves);
    MapPartitionsFunction<Row, Row> byProfiles = Profiles::join;
    Dataset<Row> parts =
        scores
            .repartition(
                partitions,
                scores.col("problem"),
                scores.col("n"),
                scores.col("form"),
                scores.col("replicate"))
            .mapPartitions(byInstances, Encoders.row(PARTS));
    return parts
        .repartition(partitions, parts.col("tau"), parts.col("cost"))
        .mapPartitions(byProfiles, Encoders.row(StructType.fromDDL(Table.PROFILES.ddl())));
  }

  private static Iterator<Row> parts(
      Iterator<Row> rows, List<Double> tolerances, Map<Cost, Set<String>> curves)
      throws IOException {
    Scores scores = new Scores(tolerances);
    Tables.forEach(rows, Table.SCORES, Scores.COLUMNS, scores::add);
    List<Row> parts = new ArrayList<>();
    curves.forEach(
        (cost, solvers) -> {
          for (int tolerance = 0;
              tolerance < tolerances.size() && !scores.instances().isEmpty();
              tolerance++) {
            Map<String, double[]> solvedAt = scores.solvedAt(scores.instances(), tolerance, cost);
            solvers.forEach(solver -> solvedAt.putIfAbsent(solver, new double[0]));
            Part part = new Part(scores.instances().size(), solvedAt);
            parts.add(
                RowFactory.create(
                    tolerances.get(tolerance), cost.name(), JavaSerialization.toBytes(part)));
          }
        });
    return parts.iterator();
  }

  private static Iterator<Row> join(Iterator<Row> rows) {
    Map<Map.Entry<Double, Cost>, List<Part>> profiles = new HashMap<>();
    rows.forEachRemaining(
        row ->
            profiles
                .computeIfAbsent(
                    Map.entry(row.getDouble(0), Cost.valueOf(row.getString(1))),
                    unused -> new ArrayList<>())
                .add(JavaSerialization.fromBytes((byte[]) row.get(2), Part.class)));
    return profiles.entrySet().stream()
        .flatMap(
            profile ->
                rows(profile.getKey().getKey(), profile.getKey().getValue(), profile.getValue())
                    .stream())
        .iterator();
  }

  private static List<Row> rows(double tau, Cost cost, List<Part> parts) {
    int instances = parts.stream().mapToInt(Part::instances).sum();
    Map<String, List<double[]>> bySolver = new HashMap<>();
    parts.forEach(
        part ->
            part.solvedAt.forEach(
                (solver, points) ->
                    bySolver.computeIfAbsent(solver, unused -> new ArrayList<>()).add(points)));
    List<Row> rows = new ArrayList<>();
    bySolver.forEach(
        (solver, solvedAt) -> {
          Steps steps = Steps.profile(cost, solvedAt);
          for (int i = 0; i < steps.x().length; i++) {
            rows.add(
                RowFactory.create(
                    solver,
                    tau,
                    cost.label(),
                    steps.x()[i],
                    (double) steps.solved()[i] / instances));
          }
        });
    return rows;
  }
}
