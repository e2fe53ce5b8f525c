package io.lambo.runner.solvers.baselines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Installed;
import io.lambo.runner.PlugInJar;
import io.lambo.runner.Reference;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.PlugIns;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.text.Words;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PeersTest {
  static Stream<String> methods() {
    Stream<String> withMethods =
        Stream.of("scipy", "nlopt", "prima", "ipopt")
            .flatMap(
                peer -> {
                  Parameters parameters = new Parameters(peer);
                  Reference.CATALOG.solvers().get(peer).item().configure(parameters);
                  Map.Entry<String, String> choice =
                      parameters.declared().entrySet().iterator().next();
                  return Stream.of(choice.getValue().split("\\|"))
                      .map(method -> peer + ":" + choice.getKey() + "=" + method);
                });
    return Stream.concat(withMethods, Stream.of("cmaes"));
  }

  static Stream<String> onValuesAlone() {
    return methods()
        .filter(
            name ->
                !Reference.CATALOG
                    .solvers()
                    .get(Words.stem(name))
                    .item()
                    .configure(new Parameters(name))
                    .needsGradient());
  }

  private static void need(String solver) {
    Installed.need(solver.contains("cobyqa") ? "cobyqa" : Words.stem(solver));
  }

  private static Catalog withScript(String text) {
    return new Catalog(
        PeersTest.class.getClassLoader(),
        SifFolder.none(),
        new Scripts(Map.of("plain.py", text.getBytes(UTF_8))));
  }

  @ParameterizedTest
  @MethodSource("onValuesAlone")
  void eachOnValuesAloneUsesItsWholeBudget(String solver) {
    need(solver);
    RunRow run = Reference.solve("MW18", 3, "smooth", solver, "max-evaluations", "150(n+1)").run();
    assertThat(run.calls()).as(run.message()).isEqualTo(600);
  }

  /** The plain call reports nothing, and its trace has a row wherever the value falls. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nelder-mead | options=dict(xatol=0, fatol=0, maxfev=10**9, maxiter=10**9)",
        "trust-krylov | jac=p.gradient, hessp=p.hessian_product, options=dict(gtol=0)",
        "cg | jac=p.gradient, options=dict(gtol=0, maxiter=10**9)"
      })
  void aPeerPaysWhatPlainScipyPays(String method, String arguments) {
    Installed.need("scipy");
    Catalog catalog =
        withScript(
            "import scipy.optimize as o\ndef minimize(p): o.minimize(p.value, p.x0, method='"
                + method
                + "', "
                + arguments
                + ")");
    for (String form : List.of("smooth", "relnormal")) {
      Outcome plain = Contest.run(new RunKey("ROSENBR", 10, form, "plain", 0), catalog);
      Outcome peer =
          Contest.run(new RunKey("ROSENBR", 10, form, "scipy:method=" + method, 0), catalog);
      assertThat(peer.run().calls()).isEqualTo(plain.run().calls());
      assertThat(peer.run().leastValue()).isEqualTo(plain.run().leastValue());
      assertThat(Contest.rows(peer))
          .containsAll(Contest.rows(plain).subList(1, plain.trace().size()));
    }
  }

  /** With SciPy's largest radius of 1,000, the way to 1e6 takes a thousand steps. */
  @Test
  void trustRegionsGrowAsFarAsBrownsBadlyScaledFunctionNeeds(@TempDir Path temp)
      throws IOException {
    Installed.need("scipy");
    Path jar =
        PlugInJar.of(
            temp,
            Problem.class,
            "brown",
            """
            public double[] start(int n) { return new double[] {1, 1}; }
            public Vec residuals(Vec x) {
              return Vec.concat(x.at(0).minus(1e6), x.at(1).minus(2e-6), x.at(0).times(x.at(1)).minus(2));
            }
            """);
    Catalog catalog = new Catalog(PlugIns.loader(List.of(jar), getClass().getClassLoader()));
    RunKey key = new RunKey("BROWN", 2, "smooth", "scipy:method=trust-ncg", 0);
    assertThat(Contest.run(key, catalog, "max-iterations", "60").run().leastValue())
        .isLessThan(1e-9);
  }

  /** Its first line search fails on MW18, and NLopt throws. */
  @Test
  void aFailureInsideNloptIsAnEndingAndNoError() {
    Installed.need("nlopt");
    RunRow run = Reference.solve("MW18", 3, "smooth", "nlopt:algorithm=l-bfgs").run();
    assertThat(run.status() + ": " + run.message()).startsWith("stalled: NLopt gave up");
  }

  /** The minimum is 0. By their own rules most would stop far above these values. */
  @ParameterizedTest
  @MethodSource("methods")
  void eachGoesOnToTheMinimumAndSurvivesValuesThatAreNotFinite(String solver) {
    need(solver);
    RunRow run =
        Contest.run(new RunKey("BROYDN3D", 4, "smooth", solver, 0), Reference.CATALOG).run();
    assertThat(run.leastValue()).as(run.message()).isLessThan(1e-12);
    assertThat(run.gradients() + run.counts().get(Measure.J_EVALS) > 0)
        .isEqualTo(Reference.CATALOG.solver(solver).needsGradient());
    if (Reference.CATALOG.solver(solver).needsResiduals()) {
      return;
    }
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
