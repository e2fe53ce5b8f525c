package io.lambo.runner.baselines;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Installed;
import io.lambo.runner.Reference;
import io.lambo.runner.execution.RunRow;
import io.lambo.runner.experiment.Names;
import io.lambo.runner.experiment.RunKey;
import io.lambo.solver.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PeersTest {
  static Stream<String> methods() {
    return Stream.of("scipy", "nlopt")
        .flatMap(
            peer -> {
              Parameters parameters = new Parameters(peer);
              Reference.CATALOG.solvers().get(peer).item().configure(parameters);
              Map.Entry<String, String> choice = parameters.declared().entrySet().iterator().next();
              return Stream.of(choice.getValue().split("\\|"))
                  .map(method -> peer + ":" + choice.getKey() + "=" + method);
            });
  }

  /** The minimum is 0. By their own rules most would stop far above these values. */
  @ParameterizedTest
  @MethodSource("methods")
  void eachGoesOnToTheMinimumAndSurvivesValuesThatAreNotFinite(String solver) {
    Installed.need(Names.stem(solver));
    RunRow run =
        Contest.run(new RunKey("BROYDN3D", 4, "smooth", solver, 0), Reference.CATALOG).run();
    assertThat(run.leastValue()).as(run.message()).isLessThan(1e-12);
    assertThat(run.gradients() > 0).isEqualTo(Reference.CATALOG.solver(solver).needsGradient());
    assertThat(
            Contest.run(
                    new RunKey("BROYDN3D", 4, "random-nan", solver, 0),
                    Reference.CATALOG,
                    "max-evaluations",
                    "200",
                    "max-iterations",
                    "50")
                .run()
                .values())
        .isBetween(1L, 200L);
  }

  @Test
  void lbfgsbComesCloseToItsReferenceTraces() {
    Installed.need("scipy");
    Map<RunKey, List<Contest.Row>> reference =
        Reference.rows("scipy-traces.csv.gz").stream()
            .filter(
                row ->
                    row.getField("form").equals("smooth")
                        && row.getField("solver").equals("scipy-l-bfgs-b"))
            .collect(
                Collectors.groupingBy(
                    row ->
                        new RunKey(
                            row.getField(0),
                            Integer.parseInt(row.getField(1)),
                            "smooth",
                            "scipy:method=l-bfgs-b",
                            0),
                    Collectors.mapping(
                        row ->
                            new Contest.Row(
                                Double.parseDouble(row.getField("f_true")),
                                Double.parseDouble(row.getField("calls"))),
                        Collectors.toList())));
    List<Contest> contests =
        reference.entrySet().stream()
            .map(
                each -> new Contest(Contest.run(each.getKey(), Reference.CATALOG), each.getValue()))
            .toList();
    assertThat(contests).hasSize(38);
    double[] ratios =
        contests.stream()
            .filter(each -> each.isSolved(1e-6) && each.isSolvedByThem(1e-6))
            .mapToDouble(
                each ->
                    Math.log(
                        each.calls(Contest.rows(each.outcome()), 1e-6)
                            / each.calls(each.theirs(), 1e-6)))
            .toArray();
    double ratio = Math.exp(Arrays.stream(ratios).average().orElseThrow());
    System.out.println(
        "L-BFGS-B: both solve " + ratios.length + " of 38, with calls in the ratio " + ratio);
    assertThat(ratios.length).isGreaterThanOrEqualTo(36);
    assertThat(ratio).isBetween(0.95, 1.05);
  }
}
