package io.lambo.runner.report.findings;

import io.lambo.runner.analysis.Sparks;
import io.lambo.runner.analysis.Views;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.store.ColumnCursor;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The table scores for the solvers of a report, by instance. */
public final class Scores {
  /** Shorter times are ties, as in profiles.sql. */
  static final double LEAST_SECONDS = 1e-3;

  private static final List<String> COLUMNS =
      List.of("tau", "solved", "iterations", "calls", "seconds");

  private final Map<RunKey, Map<String, Score>> byInstance = new HashMap<>();
  private final List<Double> tolerances;
  private final Set<String> solvers;

  /** Gives the directory once its scores are stored. */
  @FunctionalInterface
  public interface Source {
    Results get() throws IOException;
  }

  /** One run. Tolerances are given by their position. */
  static final class Score {
    private final double[] amounts;
    private int solved;

    private Score(int tolerances) {
      amounts = new double[tolerances * Cost.RATIOS.size()];
      Arrays.fill(amounts, Double.NaN);
    }

    boolean isSolved(int tolerance) {
      return (solved >> tolerance & 1) == 1;
    }

    /** Returns NaN if the run did not solve its instance, or has no record of the cost. */
    double amount(int tolerance, Cost cost) {
      return amounts[
          tolerance * Cost.RATIOS.size()
              + (cost == Cost.ITERATIONS ? 0 : cost == Cost.SECONDS ? 2 : 1)];
    }
  }

  private Scores(Scope scope) {
    tolerances = scope.tolerances();
    solvers = Set.copyOf(scope.solvers());
  }

  /** Reads the stored table, or has Spark work it out if it is not current. */
  public static Scores of(Results results, Scope scope, Sparks spark) throws IOException {
    Scores scores = new Scores(scope);
    for (Path file : results.files(Table.SCORES)) {
      ColumnCursor.forEach(results.folder().fs(), file, COLUMNS, scores::add);
    }
    if (results.files(Table.SCORES).isEmpty() && !scope.solvers().isEmpty()) {
      SparkSession session = spark.sessionFor(results);
      Views.scores(session, results)
          .toLocalIterator()
          .forEachRemaining(
              row ->
                  scores.add(
                      new RunKey(
                          row.getString(0).intern(),
                          row.getInt(1),
                          row.getString(2).intern(),
                          row.getString(3).intern(),
                          row.getInt(4)),
                      COLUMNS.stream().map(row::getAs).toArray()));
    }
    return scores;
  }

  /** Returns a run's cost at the tightest tolerance, or NaN if it did not solve its instance. */
  public double finalCost(RunKey instance, String solver, Cost cost) {
    Score score = on(instance).get(solver);
    return score == null ? Double.NaN : score.amount(tolerances.size() - 1, cost);
  }

  boolean isSolved(RunKey instance, String solver, int tolerance) {
    Score score = on(instance).get(solver);
    return score != null && score.isSolved(tolerance);
  }

  /** Returns the least cost on an instance, which is infinite if no solver has one. */
  double least(RunKey instance, int tolerance, Cost cost) {
    double least = Double.POSITIVE_INFINITY;
    for (Score score : on(instance).values()) {
      least = score.amount(tolerance, cost) < least ? score.amount(tolerance, cost) : least;
    }
    return least;
  }

  /** Returns the runs on an instance, by solver. */
  Map<String, Score> on(RunKey instance) {
    return byInstance.getOrDefault(instance, Map.of());
  }

  private void add(RunKey key, @Nullable Object[] cells) {
    if (!solvers.contains(key.solver())) {
      return;
    }
    Score score =
        byInstance
            .computeIfAbsent(key.instance(), unused -> new HashMap<>())
            .computeIfAbsent(key.solver(), unused -> new Score(tolerances.size()));
    int tolerance = cells[0] instanceof Double tau ? tolerances.indexOf(tau) : -1;
    score.solved |= Boolean.TRUE.equals(cells[1]) ? 1 << tolerance : 0;
    for (int cost = 0; cost < Cost.RATIOS.size(); cost++) {
      if (cells[2 + cost] instanceof Number amount) {
        score.amounts[tolerance * Cost.RATIOS.size() + cost] =
            Math.max(
                amount.doubleValue(), Cost.RATIOS.get(cost) == Cost.SECONDS ? LEAST_SECONDS : 0);
      }
    }
  }
}
