package io.lambo.runner.solvers.scripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.Installed;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.costs.Measure;
import io.lambo.runner.recording.rows.MetricRow;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.solver.ProblemType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each solver reports sums of all that it is told at x = v = (1, 2, ...), with y = (1, 2, ...). */
class ConstrainedClientsTest {
  private static final String JAVA =
      """
      static double total(double[] a) { double t = 0; for (int i = 0; i < a.length; i++) if (Double.isFinite(a[i])) t += (i + 1) * a[i]; return t; }
      static double[] ramp(int n) { return java.util.stream.IntStream.rangeClosed(1, n).asDoubleStream().toArray(); }
      public static class SolverTwin implements Solver {
        public String name() { return "twin"; }
        public void minimize(Search s) {
          double[] x = ramp(s.size()), out = new double[x.length];
          ConstraintCalls c = s.constraints();
          c.lagrangianProduct(x, 2, ramp(c.size()), x, out);
          s.metric("a", total(s.bounds().lower()) + 10 * total(s.bounds().upper()));
          s.metric("b", total(c.bounds().lower()) + 10 * total(c.bounds().upper()));
          s.metric("c", java.util.stream.IntStream.range(0, c.size()).filter(c::isLinear).count());
          s.metric("d", total(c.values(x)));
          s.metric("e", total(c.jacobian(x).times(x)));
          s.metric("f", total(out));
          s.metric("g", s.offers(Objective.Residuals.class) ? total(s.residuals(x)) + total(s.sparseJacobian(x).times(x)) : 0);
          s.metric("h", s.hasHessian() ? total(c.lagrangianHessian(x, 2, ramp(c.size())).times(x)) + 10 * total(s.hessian(x).times(x)) : 0);
          s.report(s.start());
          s.end(Status.STALLED, s.name() + " " + s.type().label()); } }
      """;

  private static final Map<String, String> SCRIPTS =
      Map.of(
          "py",
          """
          import numpy as np
          takes = ["least-squares", "linear"]
          def total(a): return sum((i + 1) * e for i, e in enumerate(a) if np.isfinite(e))
          def minimize(p):
              x = np.arange(1, p.n + 1)
              p.report(p.x0, a=total(p.lower) + 10 * total(p.upper),
                  b=total(p.constraint_lower) + 10 * total(p.constraint_upper), c=p.linear.sum(),
                  d=total(p.constraints(x)), e=total(p.constraint_jacobian(x) @ x),
                  f=total(p.lagrangian_product(x, np.arange(1, p.m + 1), x, 2)),
                  g=total(p.residuals(x)) + total(p.jacobian(x) @ x) if p.has_residuals else 0,
                  h=total(p.lagrangian_hessian(x, np.arange(1, p.m + 1), 2) @ x) + 10 * total(p.hessian(x) @ x) if p.has_hessian else 0)
              return p.name + " " + p.type
          """,
          "R",
          """
          takes <- c("least-squares", "linear")
          total <- function(a) { a <- as.vector(a); sum((seq_along(a) * a)[is.finite(a)]) }
          minimize <- function(p) {
            x <- seq_len(p$n)
            p$report(p$x0, a = total(p$lower) + 10 * total(p$upper),
              b = total(p$constraint_lower) + 10 * total(p$constraint_upper), c = sum(p$linear),
              d = total(p$constraints(x)), e = total(p$constraint_jacobian(x) %*% x),
              f = total(p$lagrangian_product(x, seq_len(p$m), x, 2)),
              g = if (p$has_residuals) total(p$residuals(x)) + total(p$jacobian(x) %*% x) else 0,
              h = if (p$has_hessian) total(p$lagrangian_hessian(x, seq_len(p$m), 2) %*% x) + 10 * total(p$hessian(x) %*% x) else 0)
            paste(p$name, p$type)
          }
          """,
          "m",
          """
          function out = mine(problem, options)
            out = struct('takes', {{'least-squares', 'linear'}});
            if ischar(problem), return; end
            p = problem; x = (1:p.n)'; g = 0; h = 0;
            total = @(a) sum(find(isfinite(a)) .* a(isfinite(a)));
            if p.has_hessian, h = total(p.lagrangian_hessian(x, 1:p.m, 2) * x) + 10 * total(p.hessian(x) * x); end
            if p.has_residuals, g = total(p.residuals(x)) + total(p.jacobian(x) * x); end
            p.report(p.x0, 'a', total(p.lower) + 10 * total(p.upper), ...
              'b', total(p.constraint_lower) + 10 * total(p.constraint_upper), 'c', sum(p.linear), ...
              'd', total(p.constraints(x)), 'e', total(p.constraint_jacobian(x) * x), ...
              'f', total(p.lagrangian_product(x, 1:p.m, x, 2)), 'g', g, 'h', h);
            out = [p.name, ' ', p.type];
          end
          """);

  @TempDir static Path temp;
  private static Path jar;

  @BeforeAll
  static void build() throws IOException {
    jar = ConstrainedProblems.jar(temp, JAVA);
  }

  private static void assertSameAsJava(Catalog catalog) {
    for (String problem :
        List.of("BOX", "PLANE", "HS71", "LONG", "CUTEST/LINEFIT", "CUTEST/ROWS")) {
      Outcome script = ConstrainedProblems.run(catalog, problem, "smooth", "mine");
      Outcome twin = ConstrainedProblems.run(catalog, problem, "smooth", "twin");
      assertThat(script.metrics()).as(problem).hasSize(8).isEqualTo(twin.metrics());
      assertThat(script.run().message()).isEqualTo(twin.run().message());
      assertThat(script.run().counts()).isEqualTo(twin.run().counts());
    }
  }

  @Test
  void javaGetsWhatIsWorkedOutByHand() {
    Outcome outcome =
        ConstrainedProblems.run(ConstrainedProblems.catalog(jar), "PLANE", "smooth", "twin");
    assertThat(outcome.metrics())
        .extracting(MetricRow::value)
        .containsExactly(0.0, 46.0, 2.0, 5.0, 4.0, 56.0, 28.0, 336.0);
    assertThat(outcome.run().message()).isEqualTo("PLANE linear");
    assertThat(
            Stream.of(
                    Measure.R_EVALS,
                    Measure.J_EVALS,
                    Measure.C_EVALS,
                    Measure.CJ_EVALS,
                    Measure.LV_EVALS)
                .map(outcome.run().counts()::get))
        .as("linear constraints cost nothing")
        .containsExactly(1L, 1L, 0L, 0L, 1L);
    assertThat(
            List.of(
                outcome.run().values(),
                outcome.run().gradients(),
                outcome.run().products(),
                outcome.run().calls()))
        .containsExactly(0L, 0L, 0L, 5L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"py", "R", "m"})
  void eachLanguageGetsWhatJavaDoes(String ending) {
    Installed.need(ending);
    Catalog catalog = ConstrainedProblems.catalog(jar, "mine." + ending, SCRIPTS.get(ending));
    assertThat(catalog.solver("mine").takes())
        .containsOnly(ProblemType.LEAST_SQUARES, ProblemType.LINEAR);
    assertSameAsJava(catalog);
  }

  @Test
  void pythonNeedsNoScipyForALargeJacobian() {
    Installed.need("py");
    assertSameAsJava(
        ConstrainedProblems.catalog(
            jar, "mine.py", "import sys\nsys.modules['scipy'] = None\n" + SCRIPTS.get("py")));
  }

  @Test
  void theManualsExampleConvergesOnABound() throws IOException {
    Installed.need("py");
    String example = Files.readString(Path.of("../docs/constraints.md")).split("```(python)?")[1];
    Outcome outcome =
        ConstrainedProblems.run(
            ConstrainedProblems.catalog(jar, "mine.py", example),
            "BOX",
            "smooth",
            "mine:step=0.25");
    assertThat(outcome.run().status()).isEqualTo("converged");
    assertThat(outcome.point()).containsExactly(2, 0);
  }

  @Test
  void aMistypedTypeIsRefused() {
    Installed.need("py");
    Catalog catalog =
        ConstrainedProblems.catalog(jar, "mine.py", "takes = 'bound'\ndef minimize(p): pass");
    assertThatThrownBy(() -> catalog.solver("mine")).hasMessageContaining("did you mean 'bounds'?");
  }

  /** PLANE has x + y + z + 1 and x − y. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "py | A, b = problem.linear_rows(); return ' '.join(f'{x:g}' for x in A @ [1, 2, 4] + b)",
        "R | rows <- problem$linear_rows(); paste(rows$A %*% c(1, 2, 4) + rows$b, collapse = ' ')",
        "m | [A, b] = problem.linear_rows(); x = sprintf('%g ', A * [1; 2; 4] + b);"
      })
  void theLinearRowsComeAsAMatrixAndCostNothing(String ending, String body) {
    Catalog catalog =
        ConstrainedProblems.catalog(jar, "mine." + ending, ScriptRuns.script(ending, body));
    RunRow run = ConstrainedProblems.run(catalog, "PLANE", "smooth", "mine").run();
    assertThat(run.message()).isEqualToIgnoringWhitespace("8 -1");
    assertThat(run.calls()).isZero();
  }
}
