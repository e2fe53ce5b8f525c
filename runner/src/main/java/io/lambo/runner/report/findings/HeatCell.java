package io.lambo.runner.report.findings;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.scoring.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One solver on one problem.
 *
 * @param form the form, or null for all of them
 * @param solved how many of the runs solved it, at each tolerance
 */
public record HeatCell(
    @Nullable String form, String problem, int n, String solver, long runs, List<Long> solved) {

  private record Place(@Nullable String form, String problem, int n, String solver) {}

  /** Returns the cells of every slice. */
  static List<HeatCell> all(Scores scores, Scope scope) {
    Set<RunCounts.Sized> shown = Set.copyOf(scope.problems());
    int tolerances = scope.tolerances().size();
    Map<Place, long[]> counts = new LinkedHashMap<>();
    for (RunKey key : scope.counts().instances().stream().sorted(RunKey.ORDER).toList()) {
      if (!shown.contains(new RunCounts.Sized(key.problem(), key.n()))) {
        continue;
      }
      scores
          .on(key)
          .forEach(
              (solver, score) -> {
                for (int k = 0; k < (scope.byForm() ? 2 : 1); k++) {
                  long[] count =
                      counts.computeIfAbsent(
                          new Place(k == 0 ? null : key.form(), key.problem(), key.n(), solver),
                          unused -> new long[tolerances + 1]);
                  Arrays.setAll(
                      count, i -> count[i] + (i == tolerances || score.isSolved(i) ? 1 : 0));
                }
              });
    }
    List<HeatCell> cells = new ArrayList<>();
    counts.forEach(
        (at, count) ->
            cells.add(
                new HeatCell(
                    at.form,
                    at.problem,
                    at.n,
                    at.solver,
                    count[tolerances],
                    Arrays.stream(count).limit(tolerances).boxed().toList())));
    return cells;
  }
}
