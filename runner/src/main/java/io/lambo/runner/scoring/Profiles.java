package io.lambo.runner.scoring;

import io.lambo.runner.grid.Scoring;
import io.lambo.runner.scoring.profiles.CostRecord;
import io.lambo.runner.scoring.profiles.ProfileAxis;
import io.lambo.runner.scoring.profiles.ProfilePoints;
import io.lambo.runner.scoring.profiles.Steps;
import io.lambo.runner.store.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Makes the rows of the tables of profiles. It uses {@link ProfilePoints} and {@link
 * Steps#profile}, as the report's figures do.
 */
final class Profiles {
  private Profiles() {}

  /** Returns the rows of a table. In data_profiles, a solver that solves nothing has no row. */
  static JavaRDD<@Nullable Object[]> rows(Summaries runs, Table table) {
    Scoring scoring = runs.scoring().ranked();
    List<String> solvers = List.copyOf(runs.summary().solvers().keySet());
    List<CostRecord> records = List.copyOf(runs.summary().solvers().values());
    List<ProfileAxis> axes =
        table == Table.PROFILES
            ? scoring.costs().stream().map(ProfileAxis::ratio).toList()
            : List.of(ProfileAxis.data(scoring.costOrCalls()));
    return ProfilePoints.of(runs.scores(solvers, key -> true), axes, scoring.tolerances().size())
        .filter(points -> points.instances() > 0)
        .flatMap(
            points ->
                rows(points, scoring.tolerances().get(points.tolerance()), solvers, records)
                    .iterator());
  }

  private static List<@Nullable Object[]> rows(
      ProfilePoints points, double tau, List<String> solvers, List<CostRecord> records) {
    IntFunction<List<double[]>> solvedAt = points.select(null, false);
    ProfileAxis axis = points.axis();
    int instances = points.instances();
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (int solver = 0; solver < solvers.size(); solver++) {
      Steps steps = Steps.profile(axis, solvedAt.apply(solver));
      boolean hasCurve = steps.last() > 0 || records.get(solver).hasCurve(null, axis.cost());
      for (int i = 0; hasCurve && i < steps.x().length; i++) {
        double share = (double) steps.solved()[i] / instances;
        rows.add(
            axis.isData()
                ? new Object[] {solvers.get(solver), tau, steps.x()[i], share}
                : new Object[] {
                  solvers.get(solver), tau, axis.cost().label(), steps.x()[i], share
                });
      }
    }
    return rows;
  }
}
