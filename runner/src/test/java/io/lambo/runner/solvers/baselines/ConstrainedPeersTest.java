package io.lambo.runner.solvers.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.Installed;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.Words;
import io.lambo.solver.ProblemType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each least value lies on a bound or a constraint, so a peer that ignored those would miss it. */
class ConstrainedPeersTest {
  @TempDir static Path temp;
  private static Catalog catalog;

  @BeforeAll
  static void build() throws IOException {
    catalog = ConstrainedProblems.catalog(ConstrainedProblems.jar(temp, ""));
  }

  static Stream<String> methods() {
    return Stream.concat(PeersTest.methods(), Stream.of("bobyqa"));
  }

  private static RunRow run(String problem, String solver) {
    return ConstrainedProblems.run(catalog, problem, "smooth", solver).run();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void eachSolvesEveryTypeThatItTakes(String solver) {
    if (!solver.equals("bobyqa")) {
      Installed.need(solver.contains("cobyqa") ? "cobyqa" : Words.stem(solver));
    }
    Set<ProblemType> takes = catalog.solver(solver).takes();
    assertThat(run("CUTEST/LINEFIT", solver).leastValue()).isCloseTo(1 / 6.0, within(1e-6));
    if (!takes.contains(ProblemType.UNCONSTRAINED)) {
      RunRow run = run("BOX", solver);
      assertThat(run.startValue()).isEqualTo(13);
      assertThat(run.violation()).isLessThan(1e-6);
      // PRAXIS only refuses the points outside, and can stick in a corner.
      assertThat(run.leastValue()).isBetween(2 - 1e-3, solver.endsWith("praxis") ? 10 : 2 + 1e-3);
    }
    // MMA is not made for equalities.
    if (solver.endsWith("mma")) {
      assertThat(run("PLANE", solver).violation()).isLessThan(1e-6);
      return;
    }
    if (takes.contains(ProblemType.LINEAR) || takes.contains(ProblemType.NONLINEAR)) {
      assertThat(run("PLANE", solver).leastValue()).isCloseTo(3.5, within(1e-6));
    }
    if (takes.contains(ProblemType.NONLINEAR)) {
      assertThat(run("HS71", solver).leastValue()).isCloseTo(17.0140173, within(1e-6));
    }
  }

  @Test
  void slsqpConvergesOnHs71AndPaysOnceForAllRows() {
    Installed.need("scipy");
    RunRow run = run("HS71", "scipy:method=slsqp");
    assertThat(run.status()).isEqualTo("converged");
    assertThat(run.leastValue()).isCloseTo(17.0140173, within(5e-8));
    assertThat(run.counts().get(Measure.C_EVALS)).isEqualTo(run.values());
  }

  @Test
  void aSparseJacobianReachesIpopt() {
    Installed.need("ipopt");
    assertThat(run("LONG", "ipopt").leastValue()).isCloseTo(0, within(1e-6));
  }

  @Test
  void aSparseJacobianReachesTrustConstr() {
    Installed.need("scipy");
    assertThat(
            ConstrainedProblems.run(
                    catalog, "LONG", "smooth", "scipy:method=trust-constr", "max-iterations", "40")
                .run()
                .leastValue())
        .isCloseTo(0, within(1e-2));
  }
}
