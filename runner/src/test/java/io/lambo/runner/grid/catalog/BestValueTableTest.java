package io.lambo.runner.grid.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.Reference;
import io.lambo.runner.SifCollection;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.solver.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BestValueTableTest {
  @Test
  void everyBuiltInProblemHasAValueAtItsListedSizes() {
    Reference.CATALOG
        .problems()
        .forEach(
            (name, entry) -> {
              if (entry.item() instanceof Problem.General) {
                return; // BBOB's optima are exact, and a regression gets a reference run.
              }
              for (int n : List.of(entry.item().mediumSize(), entry.item().largeSize())) {
                for (String form : List.of("smooth", "nondiff")) {
                  double start =
                      new Instance(
                              new RunKey(name, n, form, "", 0),
                              Reference.conditions(),
                              Reference.CATALOG)
                          .startValue();
                  assertThat(BestValueTable.find(name, n, form, CodeDigests.BUILT_IN))
                      .as("%s %d %s", name, n, form)
                      .hasValueSatisfying(best -> assertThat(best).isBetween(0.0, start));
                }
              }
            });
  }

  /**
   * HS13's answer lies at a cusp, and LINSPANH starts at its answer. Points just outside are lower
   * on both.
   */
  @ParameterizedTest
  @CsvSource({"HS10, -1", "HS13, 1", "HS15, 306.5", "HS71, 17.0140173", "LINSPANH, -77"})
  @EnabledIfSystemProperty(named = SifCollection.PROPERTY, matches = ".+")
  void aSifFileHasItsPublishedMinimum(String file, double minimum) {
    Catalog catalog = SifCollection.catalog();
    String name = "CUTEST/" + file;
    String code = new CodeDigests(catalog).ofProblem(name);
    assertThat(
            BestValueTable.find(name, catalog.problem(name).mediumSize(), "smooth", code)
                .orElseThrow())
        .isCloseTo(minimum, within(1e-7));
  }

  /** The minima are from Moré, Garbow and Hillstrom (1981), who give six digits. */
  @ParameterizedTest
  @CsvSource({
    "MW01, 9, 36", "MW07, 2, 0", "MW15, 3, 8.21487e-3", "MW17, 4, 3.07505e-4", "MW18, 3, 87.9458",
    "MW19, 6, 2.28767e-3", "MW26, 2, 124.362", "MW27, 4, 85822.2", "MW36, 5, 5.46489e-5",
        "MW37, 11, 4.01377e-2"
  })
  void theValuesAreThePublishedMinima(String problem, int n, double minimum) {
    assertThat(BestValueTable.find(problem, n, "smooth", CodeDigests.BUILT_IN).orElseThrow())
        .isCloseTo(minimum, within(1e-5 * minimum + 1e-25));
    assertThat(BestValueTable.find(problem, n, "smooth", "other code")).isEmpty();
  }
}
