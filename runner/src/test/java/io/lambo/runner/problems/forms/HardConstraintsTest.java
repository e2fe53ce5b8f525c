package io.lambo.runner.problems.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.LambdaSolver;
import io.lambo.runner.Reference;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.TraceRow;
import io.lambo.solver.ConstraintCalls;
import io.lambo.solver.Search;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HS71 has the bounds 1 and 5, a product of at least 25, and a sum of squares of 40. */
class HardConstraintsTest {
  private static final double[] FEASIBLE = {1, 5, 3, Math.sqrt(5)};
  private static Catalog catalog;

  @BeforeAll
  static void build(@TempDir Path temp) throws IOException {
    catalog = ConstrainedProblems.catalog(ConstrainedProblems.jar(temp, ""));
  }

  private static Outcome run(String problem, String form, Consumer<Search> method) {
    RunKey key = new RunKey(problem, catalog.problem(problem).mediumSize(), form, "mine", 0);
    return new RecordedRun(key, Reference.conditions(), catalog, row -> {})
        .run(new LambdaSolver(true, method));
  }

  @Test
  void unrelaxableIsInfiniteOutsideBoundsAndInequalitiesAlone() {
    List<Double> seen = new ArrayList<>();
    Outcome outcome =
        run(
            "HS71",
            "unrelaxable",
            search -> {
              for (double[] x : new double[][] {{0.9, 5, 5, 5}, {3, 3, 3, 3}, {1, 1, 1, 1}}) {
                seen.add(search.value(x));
                search.constraints().values(x);
              }
            });
    assertThat(seen).containsExactly(Double.POSITIVE_INFINITY, 84.0, Double.POSITIVE_INFINITY);
    TraceRow last = outcome.trace().get(outcome.trace().size() - 1);
    assertThat(List.of(last.trueValue(), last.violation())).containsExactly(4.0, 36.0);
  }

  @Test
  void nonquantifiableTellsOnlyWhetherEachHolds() {
    List<double[]> seen = new ArrayList<>();
    Outcome outcome =
        run(
            "HS71",
            "nonquantifiable",
            search -> {
              seen.add(search.constraints().bounds().upper());
              for (double[] x : new double[][] {FEASIBLE, {3, 3, 3, 3}, {1, 1, 1, 1}}) {
                search.value(x);
                seen.add(search.constraints().values(x));
              }
              assertThatThrownBy(() -> search.constraints().jacobian(FEASIBLE))
                  .hasMessageContaining("has none");
            });
    assertThat(seen).containsExactly(new double[][] {{0, 0}, {0, 0}, {0, 1}, {1, 1}});
    assertThat(outcome.trace()).last().extracting(TraceRow::violation).isEqualTo(36.0);
  }

  @Test
  void noisyConstraintsAreDrawnAfreshAndCounted() {
    DescriptiveStatistics squares = new DescriptiveStatistics();
    Outcome outcome =
        run(
            "HS71",
            "noisy:constraints=true",
            search -> {
              search.value(FEASIBLE);
              for (int k = 0; k < 2000; k++) {
                squares.addValue(search.constraints().values(FEASIBLE)[1]);
              }
            });
    assertThat(squares.getMean()).isCloseTo(40, within(0.05));
    assertThat(squares.getStandardDeviation()).isCloseTo(0.4, within(0.03));
    assertThat(outcome.run().counts().get(Measure.C_EVALS)).isEqualTo(2000);
    assertThat(outcome.run().violation()).isLessThan(1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nonquantifiable", "noisy:constraints=true"})
  void linearRowsStayAsTheyAre(String form) {
    List<List<Double>> seen = new ArrayList<>();
    for (String each : List.of("smooth", form)) {
      run(
          "CUTEST/ROWS",
          each,
          search -> {
            ConstraintCalls c = search.constraints();
            double[] values = c.values(search.start());
            seen.add(
                DoubleStream.concat(
                        Arrays.stream(c.linearRows().matrix().values()),
                        IntStream.range(0, c.size())
                            .filter(c::isLinear)
                            .mapToDouble(i -> values[i]))
                    .boxed()
                    .toList());
          });
    }
    assertThat(seen.get(1)).isNotEmpty().isEqualTo(seen.get(0));
  }
}
