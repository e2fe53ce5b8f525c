package io.lambo.runner.solvers.baselines;

import static io.lambo.runner.solvers.baselines.Contest.share;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Reference;
import io.lambo.runner.SifCollection;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.recording.rows.TraceRow;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Holds {@code adaptive} to its lead over other people's solvers. */
class AdaptiveAgainstScipyTest {

  private static void assertLead(List<Contest> contests, double solved, double fewest) {
    assertThat(share(contests, each -> each.isSolved(1e-6))).isGreaterThanOrEqualTo(solved);
    assertThat(share(contests, each -> each.takesFewest(1e-6))).isGreaterThanOrEqualTo(fewest);
  }

  private static void assertUnitsCostLittle(List<Contest> smooth, Catalog catalog) {
    assertThat(share(smooth, each -> each.in("rescaled", catalog).isSolved(1e-6)))
        .isGreaterThanOrEqualTo(share(smooth, each -> each.isSolved(1e-6)) - 0.05);
  }

  @Test
  @Tag("slow")
  void onThePapersProblems() {
    List<Contest> contests = Contest.against("scipy-traces.csv.gz", Reference.CATALOG);
    assertThat(contests).hasSize(380);
    assertLead(contests, 0.97, 0.80);
    assertThat(share(contests, each -> each.takesFewest(1e-3))).isGreaterThanOrEqualTo(0.65);
    assertUnitsCostLittle(
        contests.stream().filter(each -> each.key().form().equals("smooth")).toList(),
        Reference.CATALOG);
    assertThat(contests)
        .filteredOn(each -> each.key().form().matches("smooth|nondiff"))
        .allSatisfy(
            each ->
                assertThat(each.outcome().trace())
                    .as(each.key().toString())
                    .filteredOn(row -> row.trial() != null)
                    .extracting(TraceRow::trueValue)
                    .isSortedAccordingTo(Comparator.reverseOrder()));
  }

  @Test
  @EnabledIfSystemProperty(named = SifCollection.PROPERTY, matches = ".+")
  void onCutest() {
    Catalog catalog = SifCollection.catalog();
    List<Contest> contests = Contest.against("cutest-scipy-traces.csv.gz", catalog);
    assertThat(contests).hasSize(155);
    assertLead(contests, 0.93, 0.60);
    assertUnitsCostLittle(contests, catalog);
  }

  @Test
  @Tag("slow")
  void onValuesAloneItSolvesAsManyOfMoreAndWildsProblemsAsBobyqa() {
    List<Contest> contests =
        Reference.rows("more-wild.csv").stream()
            .map(
                row ->
                    withoutDerivatives(
                        row.getField("problem"), Integer.parseInt(row.getField("n"))))
            .toList();
    for (double tau : List.of(1e-3, 1e-6)) {
      assertThat(share(contests, each -> each.isSolved(tau)))
          .isGreaterThanOrEqualTo(share(contests, each -> each.isSolvedByThem(tau)));
    }
  }

  static Contest withoutDerivatives(String problem, int n) {
    String[] budget = {"max-evaluations", String.valueOf(100 * (n + 1))};
    return new Contest(
        Contest.run(
            new RunKey(problem, n, "smooth", "adaptive:derivatives=none", 0),
            Reference.CATALOG,
            budget),
        Contest.rows(
            Contest.run(new RunKey(problem, n, "smooth", "bobyqa", 0), Reference.CATALOG, budget)));
  }
}
