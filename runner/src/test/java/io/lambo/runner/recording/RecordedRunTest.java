package io.lambo.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Reference;
import io.lambo.runner.execution.batch.Batches;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.NewtonRow;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.TraceRow;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordedRunTest {

  static Stream<Arguments> firstIterations() {
    return Reference.rows("first-iterations.csv").stream()
        .collect(
            Collectors.groupingBy(
                row -> row.getField("problem") + " " + row.getField("solver"),
                TreeMap::new,
                Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> Arguments.of(group.getKey(), group.getValue()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("firstIterations")
  void firstIterationsMatchTheNumPyImplementation(String name, List<NamedCsvRecord> rows) {
    NamedCsvRecord first = rows.get(0);
    Outcome outcome =
        Reference.solve(
            first.getField("problem"),
            Integer.parseInt(first.getField("n")),
            "smooth",
            first.getField("solver"),
            "max-iterations",
            "8");
    for (NamedCsvRecord row : rows) {
      int iteration = Integer.parseInt(row.getField("iteration"));
      assertThat(outcome.trace().get(iteration).f())
          .as("iteration %d", iteration)
          .isCloseTo(Double.parseDouble(row.getField("f")), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource({"s2, s10", "s2, s14", "s4, s11", "s4, s12", "s9, s13", "s15, s16"})
  void subspacesThatCoincideGiveTheSameTraces(String one, String other) {
    for (String options : List.of("", ":step=cubic", ":derivatives=none")) {
      for (String form : List.of("smooth", "nondiff", "relnormal")) {
        assertThat(Reference.untimed(Reference.solve("CUBE", 10, form, one + options)))
            .isEqualTo(Reference.untimed(Reference.solve("CUBE", 10, form, other + options)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"s1", "s3", "s8", "s16:step=cubic", "s6:derivatives=none"})
  void measuringNewtonErrorsChangesNothing(String solver) {
    Outcome plain = Reference.solve("ROSENBR", 10, "relnormal", solver);
    Outcome measured = Reference.solve("ROSENBR", 10, "relnormal", solver, "newton-errors", "true");
    assertThat(Reference.untimed(measured)).isEqualTo(Reference.untimed(plain));
    assertThat(plain.newtonErrors()).isEmpty();
    assertThat(measured.newtonErrors()).extracting(NewtonRow::iteration).startsWith(0, 1, 3, 7, 15);
    assertThat(measured.newtonErrors())
        .allMatch(row -> row.error() >= 0 && row.error() <= 2)
        .anyMatch(row -> row.error() > 0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"s6", "s9", "s16"})
  void theNewtonErrorOfAQuadraticIsZero(String solver) {
    assertThat(
            Reference.solve("ARGLALE", 10, "smooth", solver, "newton-errors", "true")
                .newtonErrors())
        .isNotEmpty()
        .allMatch(row -> row.error() < 1e-9);
  }

  @Test
  void aRunRowSumsUpItsTrace() {
    Outcome outcome = Reference.solve("ROSENBR", 10, "absnormal", "s6", "max-iterations", "30");
    List<TraceRow> trace = outcome.trace();
    assertThat(trace)
        .extracting(TraceRow::iteration)
        .isEqualTo(IntStream.rangeClosed(0, 30).boxed().toList());
    assertThat(trace.get(0).trueValue()).isEqualTo(9 * 404.0).isNotEqualTo(trace.get(0).f());
    assertThat(outcome.run().status()).isEqualTo("max_iterations");
    assertThat(outcome.run().startValue()).isEqualTo(9 * 404.0);
    assertThat(outcome.run().leastValue())
        .isEqualTo(trace.stream().mapToDouble(TraceRow::trueValue).min().orElseThrow());
    assertThat(outcome.run().calls()).isEqualTo(trace.get(30).counts().calls());
  }

  @Property(tries = 100, seed = "1")
  void batchesHoldEachRunOnceAndShareEachProblemEvenly(@ForAll long seed) {
    Random random = new Random(seed);
    List<RunKey> runs =
        new Grid(
                new TreeMap<>(Map.of("A", List.of(2), "SLOW", List.of(2), "Z", List.of(2))),
                List.of("f", "g"),
                List.of("s"),
                1 + random.nextInt(200))
            .runs();
    List<List<RunKey>> batches =
        Batches.distribute(runs, Batches.count(runs.size(), 1 + random.nextInt(16)));
    assertThat(new HashSet<>(batches.stream().flatMap(List::stream).toList()))
        .hasSize(batches.stream().mapToInt(List::size).sum())
        .isEqualTo(new HashSet<>(runs));
    double share = runs.size() / 3.0 / batches.size();
    for (List<RunKey> batch : batches) {
      assertThat(batch).isNotEmpty();
      assertThat((double) batch.stream().filter(key -> key.problem().equals("SLOW")).count())
          .isCloseTo(share, within(2.0));
    }
  }
}
