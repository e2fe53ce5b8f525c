package io.lambo.runner.analysis;

import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import io.lambo.runner.store.TableReader;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.fs.Path;

/** The two ends of each performance profile, and the ranking that they give. */
public final class Profiles {
  private final Map<Curve, double[]> ends = new HashMap<>();
  private final Set<String> solvers = new TreeSet<>(SolverOrder.NATURAL);

  private record Curve(String solver, double tau, String cost) {}

  /** Reads the stored table, without Spark. */
  public static Profiles read(Results results) throws IOException {
    Profiles profiles = new Profiles();
    for (Path file : results.files(Table.PROFILES)) {
      TableReader.forEach(
          results.folder().fs(),
          file,
          row ->
              profiles.add(
                  row.getString("solver", 0),
                  row.getDouble("tau", 0),
                  row.getString("cost", 0),
                  row.getDouble("alpha", 0),
                  row.getDouble("share", 0)));
    }
    return profiles;
  }

  /** Takes one row of the table profiles, in any order. */
  public void add(String solver, double tau, String cost, double alpha, double share) {
    solvers.add(solver);
    double[] pair = ends.computeIfAbsent(new Curve(solver, tau, cost), unused -> new double[2]);
    pair[0] = alpha == 1 ? share : pair[0];
    pair[1] = Math.max(pair[1], share);
  }

  /** Returns the share of instances that the solver solved. */
  public double solved(String solver, double tau) {
    return ends.getOrDefault(new Curve(solver, tau, "iterations"), new double[2])[1];
  }

  /** Returns that share, or nothing if the solver was not scored at this tolerance. */
  public OptionalDouble solvedIfScored(String solver, double tau) {
    return ends.containsKey(new Curve(solver, tau, "iterations"))
        ? OptionalDouble.of(solved(solver, tau))
        : OptionalDouble.empty();
  }

  /** Returns the share on which it was fastest, ties included; nothing if it lacks that cost. */
  public OptionalDouble fastest(String solver, double tau, String cost) {
    double[] pair = ends.get(new Curve(solver, tau, cost));
    return pair == null ? OptionalDouble.empty() : OptionalDouble.of(pair[0]);
  }

  /** Returns the solvers by share solved at this tolerance, then by share fastest in iterations. */
  public List<String> ranking(double tau) {
    Comparator<String> bySolved = Comparator.comparingDouble(solver -> -solved(solver, tau));
    return solvers.stream()
        .sorted(
            bySolved.thenComparingDouble(solver -> -fastest(solver, tau, "iterations").orElse(0)))
        .toList();
  }
}
